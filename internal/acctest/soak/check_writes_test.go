package soak_test

import (
	"cmp"
	"regexp"
	"slices"
)

// announcesSpread matches the warning that stands in for a difference which Terraform cannot show.
var announcesSpread = regexp.MustCompile(`gives the value to every code`)

// checkWrites holds each write of an apply against the plan, whether or not the apply succeeded.
func (h *history) checkWrites(r *round) {
	for _, w := range r.writes {
		for _, term := range w.changedTerms() {
			if !slices.ContainsFunc(r.changes, func(c change) bool { return h.allows(r, c, w, term) }) {
				h.fail(failUnplannedWrite, "%s", w)
			}
		}
		if w.before.exists() && !w.before.active() && w.after.active() {
			h.checkSwitchOn(r, w)
		}
		if w.after.isCode() && w.after.active() && !w.before.active() {
			h.checkGoingLive(r, w)
		}
	}
}

// allows reports whether a change shows that a write sets a term.
func (h *history) allows(r *round, c change, w write, term string) bool {
	ends := !w.after.exists() || term == "active" && !w.after.active()
	switch isCode := w.before.isCode() || w.after.isCode(); {
	case isCode == (c.Type == h.parentType):
		return false
	case c.isBatch():
		return h.batchAllows(r, c, w, term, ends)
	case c.deletes() && ends && holds(c, w.before):
		return true
	case c.updates():
		shown := c.shows(term) && plans(c, term, w.after) || term == "active" && r.followsStart(c, w.after.active())
		return holds(c, w.before) && w.after.exists() && shown
	case !c.creates() || !w.after.exists():
		return false
	case !isCode:
		return !r.atApply.byID(w.after.id).exists()
	}
	// A create may revive a code, or take the one that the same plan gives up, but no other live one.
	givenUp := slices.ContainsFunc(r.changes, func(other change) bool { return r.givesUp(other, w.before) })
	return slices.Contains(r.wantedTexts(c), w.after.text()) && (givenUp || !r.atApply.byID(w.after.id).active())
}

// holds reports whether a single resource has the record in its state. After a lost reply it may know only the text.
func holds(c change, target record) bool {
	if c.before("id") == "" {
		return slices.Contains(c.Change.Before.texts(), target.text())
	}
	return c.before("id") == target.id
}

// givesUp reports whether a change ends its resource's hold on a code's text.
func (r *round) givesUp(c change, target record) bool {
	dropsText := c.updates() && !slices.Contains(r.wantedTexts(c), target.text())
	return slices.Contains(c.Change.Before.texts(), target.text()) && (c.deletes() || dropsText)
}

// plans reports whether a record has a term as a change plans it. Texts differ in case, and have checks of their own.
func plans(c change, term string, target record) bool {
	return term == "code" || c.unknown(term) || c.after(term) == target.terms[term]
}

func (h *history) batchAllows(r *round, c change, w write, term string, ends bool) bool {
	text := cmp.Or(w.after.text(), w.before.text())
	had, wanted := slices.Contains(c.Change.Before.texts(), text), slices.Contains(r.wantedTexts(c), text)
	seen := r.atPlan.current(text)
	if w.before.exists() {
		seen = r.atPlan.byID(w.before.id)
	}
	// A code with other fixed terms than its batch, such as another coupon, has to make way for a new one.
	misfit := slices.ContainsFunc(h.fixedTerms, func(fixed string) bool { return !plans(c, fixed, seen) })
	switch {
	case c.deletes() && ends && slices.Contains(h.possibleTexts(c.Change.Before), text):
		return true
	case !had && h.isForeign(r, c, w.before):
		return false
	case c.creates():
		// A new batch takes over the codes of its seed, and ends those past its quantity.
		return wanted || ends && slices.Contains(allTextsOf(r.blockOf(c).seed, r.blockOf(c).prefix), text)
	case !c.updates():
		return false
	case !wanted:
		return ends && (had || r.blockOf(c).isRevoked(text) || c.repairs() && seen.exists() && slices.Contains(h.possibleTexts(c.Change.Before), text))
	case !had:
		return true
	case !r.atApply.byID(w.after.id).exists() && w.after.exists():
		// The apply made this code, which is right only if the plan found none that works.
		return c.repairs() && (!seen.active() || misfit)
	case term == "active" && r.followsStart(c, w.after.active()):
		return true
	case c.shows(term), r.says(announcesSpread) && plans(c, term, w.after):
		return plans(c, term, w.after)
	case !c.repairs():
		return false
	case ends && misfit, term == "code" && seen.text() != text:
		return true
	}
	return term != r.blockOf(c).ignores && !plans(c, term, seen)
}

func (r *round) blockOf(c change) *block {
	for _, w := range r.wants {
		if w.address == c.Address {
			return w.block
		}
	}
	return &block{}
}

// isForeign reports whether a code is live, and is someone else's for all that a list without adopt_existing knows.
func (h *history) isForeign(r *round, c change, code record) bool {
	b := r.blockOf(c)
	givenUp := slices.ContainsFunc(r.changes, func(other change) bool { return r.givesUp(other, code) })
	leftByFailure := c.repairs() && h.listedInFailure[code.text()]
	return b.form == formList && !b.adopts && r.atApply.byID(code.id).active() && !givenUp && !leftByFailure
}

// checkSwitchOn compares what goes live with what was planned. Metadata is no term of a discount.
func (h *history) checkSwitchOn(r *round, w write) {
	terms := slices.DeleteFunc(append(sortedKeys(h.codeTerms), h.parentDiscount), func(term string) bool { return term == "metadata.note" })
	asPlanned := func(c change) bool {
		isOwner := slices.Contains(r.wantedTexts(c), w.after.text()) || c.before("id") == w.after.id
		return isOwner && !slices.ContainsFunc(terms, func(term string) bool { return !plans(c, term, w.after) })
	}
	if !slices.ContainsFunc(r.changes, asPlanned) {
		h.fail(failUnseenTerms, "%s", w.after)
	}

	// The discount of such a code is its parent's. A create keeps nothing from its plan to compare that with.
	parent := w.after.terms[h.parentField]
	updated := slices.ContainsFunc(r.changes, func(c change) bool { return c.updates() && c.shows("active") && r.involves(c, w.after.text()) })
	planned, found := r.atPlan.byID(parent).terms[h.parentDiscount], r.atApply.byID(parent).terms[h.parentDiscount]
	if updated && planned != found && r.atEnd.byID(parent).terms[h.parentDiscount] == found {
		h.fail(failUnseenDiscount, "%s went live at %s%%, and the plan saw %s%%", w.after.text(), found, planned)
	}
}
