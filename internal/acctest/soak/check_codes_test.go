package soak_test

import (
	"maps"
	"regexp"
	"slices"
)

// announcesNewCount matches a warning that a text's uses come back.
var announcesNewCount = regexp.MustCompile(`(?i)count restarts|from 0|uses? (comes? )?back|in full again`)

func (h *history) checkApply(r *round) {
	h.checkWrites(r)
	if !r.killed {
		h.checkCounts(r)
	}
	if !r.succeeded {
		return
	}
	h.adoptManaged(r)
	for _, w := range r.wants {
		h.checkWanted(r, w)
	}
	for _, code := range r.atEnd.filter(func(code record) bool { return code.isCode() && code.active() }) {
		if live := r.atEnd.withText(code.text()).filter(record.active); len(live) > 1 {
			h.fail(failLiveTwice, "%s", live)
		}
		switch {
		case h.mayBeLive(r, code):
		case r.revokes(code.text()):
			h.fail(failRevokedLive, "%s", code)
		case slices.ContainsFunc(r.wants, func(w want) bool { return w.text == code.text() && w.active }):
			h.fail(failLiveEarly, "%s", code)
		default:
			h.fail(failNotWanted, "%s", code)
		}
	}
}

// checkCounts compares with the account at the time of the plan, which is all that a provider can warn of.
func (h *history) checkCounts(r *round) {
	for _, old := range r.atPlan.filter(record.isCode) {
		text := old.text()
		now := r.atEnd.current(text)
		takesItsPlace := now.exists() && (now.active() || r.atApply.byID(now.id).text() != text)
		if old.id != r.atPlan.current(text).id || !takesItsPlace || now.uses >= old.uses {
			continue
		}
		warned := slices.ContainsFunc(r.diagnostics, func(d diagnostic) bool {
			// Terraform gives no address to what the provider says about a destroy.
			aboutText := d.Address == "" || r.involves(r.changeAt(d.Address), text)
			return !d.isError() && aboutText && announcesNewCount.MatchString(d.text())
		})
		switch {
		case r.shifts(text):
			h.fail(failCountShifted, "%s is now %s", old, now)
		case !warned:
			h.fail(failCountDropped, "%s is now %s", old, now)
		}
	}
}

// shifts reports whether a text goes from one index of a list to another.
func (r *round) shifts(text string) bool {
	return slices.ContainsFunc(r.wants, func(w want) bool {
		from, moves := r.formerAddress(w)
		return w.text == text && w.block.form == formCount && moves && r.changeAt(from).Name == w.block.name && !r.changeAt(w.address).textsUnknown()
	})
}

func (h *history) checkWanted(r *round, w want) {
	if !w.active || r.changedByHand.text() == w.text || w.scheduled(r.plannedAt) {
		return
	}
	code := r.atEnd.current(w.text)
	if !code.active() {
		if !h.mayBeOff(r, w) {
			h.fail(failNotLive, "%s wants %s, and the account has %s", w.address, w.text, r.atEnd.withText(w.text))
		}
		return
	}
	// Of a pair that was applied unseen, only one can have its way.
	if h.unmanaged[code.id] || slices.ContainsFunc(r.wants, func(other want) bool { return h.clash(w, other) }) {
		return
	}
	if term := h.differingTerm(w, code, sortedKeys(h.codeTerms)); term != "" {
		h.fail(failWrongTerms, "%s wants %s = %q, and the account has %s", w.address, term, w.block.terms[term], code)
	}
}

// differingTerm returns the first of the terms in which a code is not as configured, or "".
func (h *history) differingTerm(w want, code record, terms []string) string {
	for _, term := range terms {
		value := w.block.terms[term]
		if term == h.parentField {
			value = h.parentID(value)
		}
		if term != w.block.ignores && code.terms[term] != value {
			return term
		}
	}
	return ""
}

// mayBeOff has the reasons for which a code that is wanted active need not be.
func (h *history) mayBeOff(r *round, w want) bool {
	c, codes := r.changeAt(w.address), r.atEnd.withText(w.text)
	// A stopped code may have got a new text since.
	wasStopped := h.switchedOff[w.text] || h.switchedOff[r.atPlan.byID(r.atEnd.current(w.text).id).text()]
	// Setting active to false and then to true again switches a stopped code on.
	if h.config.keepStopped && wasStopped && (!c.updates() || !c.shows("active")) {
		h.switchedOff[w.text] = true
		return true
	}
	if !w.block.isBatch() {
		return r.atEnd.byID(h.instance(w.address).attributes["id"]).usedUp()
	}
	wasOff := !r.atPlan.current(w.text).active()
	if w.block.ignores == "active" && wasOff && !c.creates() && slices.Contains(c.Change.Before.texts(), w.text) {
		return true
	}
	// A batch never issues a redeemed text again, so its place stays empty if that code cannot be revived.
	announced := slices.ContainsFunc(r.diagnostics, func(d diagnostic) bool { return d.Address == w.address })
	return slices.ContainsFunc(codes, func(code record) bool {
		cannotRevive := code.uses > 0 && h.sharesTexts && h.differingTerm(w, code, h.fixedTerms) != ""
		return code.usedUp() || cannotRevive && (wasOff || announced)
	})
}

// mayBeLive reports whether someone wants a code live, or the provider could not know of it.
func (h *history) mayBeLive(r *round, code record) bool {
	if h.unmanaged[code.id] {
		return true
	}
	wanted := slices.ContainsFunc(r.wants, func(w want) bool {
		keptAsItWas := w.block.ignores == "active" && r.atPlan.byID(code.id).active()
		return w.text == code.text() && (w.active && !w.scheduled(r.appliedAt) || keptAsItWas)
	})
	inPlan := slices.ContainsFunc(r.changes, func(c change) bool { return r.involves(c, code.text()) })
	leftOut := slices.ContainsFunc(h.cli.state(), func(in instance) bool {
		return r.changeAt(in.address).Address == "" && slices.Contains(h.possibleTexts(in.resource), code.text())
	})
	return wanted || r.targeted && (!inPlan || leftOut)
}

// adoptManaged ends the allowance for codes that are off, or that the state holds again.
func (h *history) adoptManaged(r *round) {
	state := h.cli.state()
	maps.DeleteFunc(h.unmanaged, func(id string, _ bool) bool {
		code := r.atEnd.byID(id)
		inState := slices.ContainsFunc(state, func(in instance) bool { return in.attributes["id"] == id })
		inBatch := slices.ContainsFunc(r.wants, func(w want) bool {
			return (w.block.form == formSeeded || w.block.adopts) && w.text == code.text() && h.differingTerm(w, code, h.fixedTerms) == ""
		})
		return !code.active() || inState || inBatch
	})
}

// trackEndedTexts notes the wanted codes that a failed apply ended. Following the advice must bring them back.
func (h *history) trackEndedTexts(r *round) {
	maps.DeleteFunc(h.endedByFailure, func(text string, _ bool) bool {
		stillWanted := slices.ContainsFunc(r.configured, func(w want) bool { return w.text == text && w.active })
		return !stillWanted || r.atEnd.current(text).active()
	})
	for _, w := range r.wants {
		if !r.succeeded && w.active && !w.scheduled(r.plannedAt) && r.atApply.current(w.text).active() && !r.atEnd.current(w.text).active() {
			h.endedByFailure[w.text] = true
		}
	}
}

// checkBatchesResume checks the round after a kill. A batch whose parent was being made cannot know that parent's id.
func (h *history) checkBatchesResume(killed, next *round) {
	if slices.ContainsFunc(killed.changes, func(c change) bool { return c.Type == h.parentType && c.creates() }) {
		return
	}
	for _, c := range killed.changes {
		resumes := killed.blockOf(c).form == formSeeded || killed.blockOf(c).adopts
		// A value that was unknown may turn out to be one that the batch cannot take.
		resumes = resumes && killed.blockOf(c).unknown == ""
		if d, failed := next.errorAt(c.Address); failed && resumes && !c.deletes() && !killed.isContested(c.Address) {
			h.fail(failNoResume, "%s", d)
		}
	}
}
