package soak_test

import (
	"maps"
	"net/http"
	"regexp"
	"slices"
)

// This file checks the reasons for which a code has to stay off: its start, revoked, and keep_stopped.

var announcesRestart = regexp.MustCompile(`keep_stopped`)

// checkGoingLive checks a write that makes a text redeemable, whether or not the apply succeeded.
func (h *history) checkGoingLive(r *round, w write) {
	text := w.after.text()
	wants := slices.DeleteFunc(slices.Clone(r.wants), func(w want) bool { return w.text != text })
	// Such a code is switched off by the next request, which checkWanted sees.
	unavoidable := h.createsActive && w.method == http.MethodPost
	switch {
	case len(wants) == 0 && r.revokes(text):
		h.fail(failRevokedLive, "%s", w)
	case len(wants) != 1, unavoidable && (!wants[0].active || wants[0].scheduled(r.appliedAt)):
	case wants[0].scheduled(r.appliedAt):
		h.fail(failLiveEarly, "%s", w)
	case h.stoppedAt[text] != wants[0].address || r.changedByHand.text() == text:
	case !h.config.keepStopped:
		if c := r.changeAt(wants[0].address); !c.deletes() && !r.says(announcesRestart) {
			h.fail(failSilentRestart, "%s", w)
		}
	case !r.changeAt(wants[0].address).deletes():
		h.fail(failStoppedLive, "%s", w)
	}
}

// revokes reports whether a batch in the plan has revoked a text.
func (r *round) revokes(text string) bool {
	return slices.ContainsFunc(r.wants, func(w want) bool { return w.block.isRevoked(text) })
}

// noteStopped notes that a code was switched off or deleted by hand.
func (h *history) noteStopped(code record) {
	h.switchedOff[code.text()] = true
	for _, in := range h.cli.state() {
		holds := in.attributes["id"] == code.id || in.typeName != h.codeType && slices.Contains(in.texts(), code.text())
		if holds && code.active() && h.upToDate && !h.unmanaged[code.id] {
			h.stoppedAt[code.text()] = in.address
		}
	}
}

// trackStopped forgets a stop once the code is live again, or once its resource has been told to pause it, or has let it go.
func (h *history) trackStopped(r *round) {
	for _, w := range r.writes {
		if !r.succeeded && w.before.active() && !w.after.active() {
			h.switchedOff[w.before.text()] = true
		}
	}
	maps.DeleteFunc(h.switchedOff, func(text string, _ bool) bool {
		code := r.atEnd.current(text)
		return r.succeeded && code.active() && !h.unmanaged[code.id]
	})
	maps.DeleteFunc(h.stoppedAt, func(text, address string) bool {
		stillWanted := slices.ContainsFunc(r.configured, func(w want) bool { return w.text == text && w.address == address && w.active })
		// Without keep_stopped, the warning is due only in the first plan that is applied.
		warned := !h.config.keepStopped && r.changedByHand.text() != text
		return !stillWanted || warned || r.changeAt(address).deletes() || r.atEnd.current(text).active()
	})
}

// followsStart reports whether a change shows that a code is switched on or off because of its start.
func (r *round) followsStart(c change, on bool) bool {
	start := r.blockOf(c).start
	if on {
		return c.after("active") == "true" && !start.After(r.appliedAt) && (c.shows("starts_at") || !start.IsZero() && !start.After(r.plannedAt) && c.wasWaiting())
	}
	return start.After(r.plannedAt) && (c.shows("starts_at") || c.shows("status") || c.repairs())
}
