package batch

import (
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

const (
	stoppedSummary = "Codes that were stopped by hand will be live again"
	stoppedAdvice  = "If that was done on purpose, as for a leaked code, add the text to revoked. " +
		"To leave all such codes as they are, set keep_stopped = true in the provider block."
)

// warnOfEnding counts the live codes that a plan ends. If the platform could not be read, it goes by the state.
func (c *codeSet) warnOfEnding(wasRead bool) promo.Findings {
	var fs promo.Findings
	ending := c.count(func(s *slot) bool {
		if !wasRead {
			return !s.wanted && s.ID != ""
		}
		return !s.wanted && s.isLive(c.now)
	})
	if ending > 0 {
		fs.Warnf("", promo.Plural(ending, "live code")+" will end",
			"This plan ends %s of the batch. Printed or sent vouchers with those texts stop working.", promo.Plural(ending, "live code"))
	}
	return fs
}

// warnOfSuccessors says that the code which replaces a redeemed one counts from 0.
func (c *codeSet) warnOfSuccessors() promo.Findings {
	var fs promo.Findings
	var codes, redemptions int64
	for _, i := range c.pick(func(s *slot) bool { return s.Revoked && c.before[s.text] && s.Redemptions > 0 }) {
		if int64(c.slots[i].index) < c.terms.Quantity.N {
			codes++
			redemptions += c.slots[i].Redemptions
		}
	}
	if codes > 0 && c.seeded != nil {
		fs.Warnf(promo.FieldRevoked, "A successor gives redeemed uses again",
			"This plan revokes %s with %s. Each successor counts from 0, and so gives those uses again.", promo.Plural(codes, "code"), promo.Plural(redemptions, "redemption"))
	}
	return fs
}

// warnOfStopped warns before the apply undoes what someone did by hand, perhaps to stop abuse.
func (p *plan) warnOfStopped() promo.Findings {
	if p.Replaces || !p.LeavesActive() || !p.Writes() {
		return nil
	}
	stays := p.slots.wanted().texts()
	if p.after.textsKnown && p.changesTexts() {
		stays = arrange(p.after, p.entries, 0, noneRevoked).wanted().texts()
	}
	switchedOn := p.slots.count(func(s *slot) bool {
		return stays[s.text] && s.Drift.is(stopped) && !slices.Contains(p.ignored, activePath)
	})
	recreated := p.slots.count(func(s *slot) bool { return stays[s.text] && s.Drift.is(missing) && s.Deleted })
	var undone []string
	if switchedOn > 0 {
		undone = append(undone, "switches "+promo.Plural(switchedOn, "stopped code")+" back on")
	}
	if recreated > 0 {
		undone = append(undone, "creates "+promo.Plural(recreated, "deleted code")+" again")
	}
	var fs promo.Findings
	if len(undone) > 0 {
		fs.Warnf("", stoppedSummary, "This plan %s. %s", strings.Join(undone, " and "), stoppedAdvice)
	}
	return fs
}

// warnOfUnrevoked says that taking a text out of revoked has no effect.
func (p *plan) warnOfUnrevoked() promo.Findings {
	var fs promo.Findings
	if p.Replaces || !p.Values.Known(promo.FieldRevoked) {
		return nil
	}
	listed := p.after.listed()
	var count int64
	for text := range p.before.revoked {
		if !p.after.revoked[text] && (p.after.seeded != nil || listed[text]) {
			count++
		}
	}
	wasListed := p.before.listed()
	if relisted := p.slots.count(func(s *slot) bool { return s.Revoked && listed[s.text] && !wasListed[s.text] }); relisted > 0 {
		fs.Warnf(promo.FieldCodes, "A revoked code stays revoked",
			"This plan lists %s that the batch has revoked. That brings no code back. List another text instead.", promo.Plural(relisted, "text"))
	}
	if count > 0 {
		fs.Warnf(promo.FieldRevoked, "A revoked code stays revoked",
			"This plan takes %s out of revoked. That brings no code back, because the state remembers it. "+
				"Keep the text in revoked all the same, so that it stays ended if the batch is ever created anew.", promo.Plural(count, "text"))
	}
	return fs
}

// warnOfSpread shows a change that the plan's own difference hides.
func (p *plan) warnOfSpread() promo.Findings {
	var fs promo.Findings
	if len(p.spread) > 0 && !p.Replaces {
		fs.Warnf(p.spread[0], "Every code gets a value that one was given by hand",
			"The configuration's %s differs from the applied one, and equals an edit that was made to a code outside Terraform. "+
				"The plan shows no difference there, but gives the value to every code of the batch, even under ignore_changes. "+
				"To avoid that, write the applied value again.", p.spread)
	}
	return fs
}

// warnOfUnknown says what the plan cannot show.
func (p *plan) warnOfUnknown() promo.Findings {
	var fs promo.Findings
	if len(p.notYetKnown) > 0 {
		fs.Warnf(p.notYetKnown[0], "A fixed term is not yet known",
			"The value of %s is not yet known. If it turns out the same, nothing changes. If it differs, the apply stops before it touches a code.", p.notYetKnown)
	}
	if !p.after.textsKnown {
		fs.Warnf("", "The batch's texts are not yet known",
			"This plan cannot show which codes are added, or how many live codes will end. To see that, apply what they depend on first, with -target.")
	}
	return fs
}

// warnOfSpent warns of slots that stay empty.
func (c *codeSet) warnOfSpent() promo.Findings {
	var fs promo.Findings
	if spent := c.wanted().count(func(s *slot) bool { return !s.exists() && s.spent() }); spent > 0 {
		fs.Warnf("", "Some codes of the batch are spent",
			"%d of %d codes were redeemed and then ended, and cannot be revived. They are not issued again, which would give their uses back. "+
				"They keep their rows in csv. To make up for them, add more codes.", spent, len(c.wanted()))
	}
	return fs
}

// warnOfKept says after a destroy that redeemed codes remain.
func (c *codeSet) warnOfKept() promo.Findings {
	var fs promo.Findings
	if used := c.count(func(s *slot) bool { return s.Redemptions > 0 }); used > 0 && !c.kind.Deactivates {
		fs.Warnf("", "Redeemed codes were deactivated and kept", "%s keeps %s of the batch for the history of their orders. Nobody can redeem them.",
			c.kind.Platform, promo.Plural(used, "code"))
	}
	return fs
}
