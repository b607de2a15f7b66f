package batch

import (
	"context"
	"slices"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/ownership"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
)

// validatePlan returns a plan's errors and warnings, and tells the run what the batch keeps, wants and gives up.
func (r *Resource) validatePlan(ctx context.Context, p *plan, stored *private.State, firstCall *ownership.Claim) promo.Findings {
	if fs := r.validateReplacement(ctx, p, stored); fs.HasError() {
		return fs
	}
	var fs promo.Findings
	if p.Writes() {
		fs = r.validateTerms(ctx, p)
	}
	if p.Before != nil {
		fs.Add(p.warnOfStopped())
		fs.Add(p.warnOfUnrevoked())
		fs.Add(p.warnOfSpread())
	}
	if (!p.Writes() || p.onlyStarts()) && p.slots.count(func(s *slot) bool { return s.Waiting }) > 0 {
		fs.Add(r.CheckWaiting(p.After))
	}
	backend, err := r.Session.Backend(r.Kind)
	if err != nil {
		return fs
	}
	if firstCall != nil {
		for _, item := range firstCall.Items {
			backend.Owners.InBatch.Add(item.ID)
		}
	}

	claim := &ownership.Claim{Owner: stored.Salt, Batch: true, Creates: p.Creates(), Changes: p.Writes() && !p.onlyStarts(), Reservation: p.reservation()}
	if p.Before != nil && (p.Replaces || !p.after.textsKnown || !p.Writes()) {
		old := r.newCodeSet(backend, p.before, p.entries)
		old.before = old.wanted().texts()
		if p.Replaces {
			wasRead := old.open(ctx, stored) == nil
			old.wantNone()
			fs.Add(old.warnOfEnding(wasRead))
		}
		claim.Items = old.items(p.After)
	}
	if p.Writes() && p.after.textsKnown {
		c := r.planned(backend, p)
		if firstCall == nil {
			fs.Add(c.checkRevoked())
		}
		if !fs.HasError() {
			fs.Add(c.preview(ctx, p, stored))
		}
		claim.Items = append(claim.Items, c.items(p.After)...)
	}
	fs.Add(r.Claim(claim, firstCall))
	return fs
}

// validateTerms holds the batch to the rules and the policy of a single code.
func (r *Resource) validateTerms(ctx context.Context, p *plan) promo.Findings {
	var fs promo.Findings
	if !p.Creates() {
		for _, e := range p.entries {
			p.MostRedemptions = max(p.MostRedemptions, e.Redemptions)
		}
		if p.addsCodes() && p.LeavesActive() && !p.Changed.Has(promo.FieldExpiresAt) && p.After.Expired(p.Now) {
			fs.PastExpiry(&p.After.Terms)
		}
		fs.Add(p.warnOfUnknown())
	}
	_, findings := planning.ValidatePlan(ctx, r.Session, r.Kind, &p.Change)
	fs.Add(findings)
	switch {
	case !p.after.textsKnown || !p.LeavesActive():
	case p.after.seeded != nil:
		fs.Add(r.Session.Policy.CheckBatch(*p.after.seeded, int(p.After.Quantity.N)))
	default:
		fs.Add(r.Session.Policy.CheckList(p.after.lines))
	}
	if p.onlyStarts() {
		return planning.AsWarnings(fs)
	}
	return fs
}

func (p *plan) addsCodes() bool {
	if p.after.seeded != nil {
		return p.After.Quantity.N > p.Before.Quantity.N
	}
	before := p.before.listed()
	return slices.ContainsFunc(p.after.lines, func(line promo.ListLine) bool { return !before[line.Text] })
}

// checkRevoked refuses a revoked text that the batch has never had. It may be a typo, and the leaked code still live.
func (c *codeSet) checkRevoked() promo.Findings {
	var fs promo.Findings
	texts := c.texts()
	var unknown int64
	for text := range c.revoked {
		if !texts[text] && !c.backend.Owners.Ended.Get(text).Revoked {
			unknown++
		}
	}
	if unknown > 0 {
		fs.Errorf(promo.FieldRevoked, "A revoked text is not the batch's",
			"revoked has %s that this batch does not have, so nothing would be ended. Check the spelling against csv, or remove it.", promo.Plural(unknown, "text"))
	}
	return fs
}
