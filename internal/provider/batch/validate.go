package batch

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/ownership"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
)

// validatePlan returns a plan's errors and warnings, and tells the run what the batch keeps, wants and gives up.
func (r *Resource) validatePlan(ctx context.Context, p *plan, stored *private.State, firstCall *ownership.Claim) promo.Findings {
	if fs := r.validateReplacement(p, stored); fs.HasError() {
		return fs
	}
	var fs promo.Findings
	if p.Writes() {
		fs = r.validateTerms(ctx, p)
	}
	if p.Before != nil {
		fs.Add(p.warnOfStopped())
		fs.Add(p.warnOfUnrevoked())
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

// validateReplacement refuses a replacement that would end printed vouchers for no good reason.
func (r *Resource) validateReplacement(p *plan, stored *private.State) promo.Findings {
	const harm = "end every code of the batch"
	var fs promo.Findings
	if unknown := p.notYetKnown.Among(seedFields...); len(unknown) > 0 {
		return planning.NotYetKnown(unknown[0], harm)
	}
	// A parent that this plan replaces would take the codes with it before the batch could refuse.
	if p.notYetKnown.Has(r.Kind.Scope) && r.ParentMayBeNew() {
		return planning.NotYetKnown(r.Kind.Scope, harm)
	}
	if !p.Replaces {
		return nil
	}
	if before, after := p.before.seeded, p.after.seeded; before != nil && after != nil && before.Seed != after.Seed && promo.Trim(before.Seed) == promo.Trim(after.Seed) {
		fs.Errorf(promo.FieldSeed, "The seed differs only in white space",
			"The seed is the applied one but for the white space around it, such as a file's line end. It would give other codes, and %s. "+
				"%s To replace the codes, choose a really new seed.", harm, restoreSeedAdvice(before.Seed))
		return fs
	}
	// Codes that lost their parent are dead already, and refusing would stop even a destroy.
	if p.Changed.HasAny(seedFields...) || stored.Orphaned || p.replacesEveryListedText() {
		return nil
	}
	newTexts := "Choose a new seed or prefix"
	if p.after.seeded == nil {
		newTexts = "List only new texts"
	}
	fs.Errorf(p.RequiresReplace[0], "A fixed term of the batch changes",
		"%s cannot change %s on a code, and a batch never reissues a redeemed text, which would give its uses back. "+
			"%s, or undo the change and edit the %s instead.", r.Kind.Platform, p.RequiresReplace, newTexts, r.Kind.Parent.Noun)
	return fs
}

// restoreSeedAdvice gives the expression for the applied seed. It shows only the white space.
func restoreSeedAdvice(applied string) string {
	core := promo.Trim(applied)
	if core == applied {
		return "Write trimspace(…) around it, which gives the applied seed on every system."
	}
	leading, trailing, _ := strings.Cut(applied, core)
	escape := func(space string) string { return strings.Trim(strconv.QuoteToASCII(space), `"`) }
	return fmt.Sprintf(`Write "%s${trimspace(…)}%s" around it, which gives the applied seed on every system.`, escape(leading), escape(trailing))
}

func (p *plan) replacesEveryListedText() bool {
	before := p.before.listed()
	return p.after.seeded == nil && p.after.textsKnown && !slices.ContainsFunc(p.after.lines, func(line promo.ListLine) bool { return before[line.Text] })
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

// preview looks at the platform where the plan adds or ends codes, and says what the apply will find.
func (c *codeSet) preview(ctx context.Context, p *plan, stored *private.State) promo.Findings {
	refills := c.seeded == nil && p.slots.count(func(s *slot) bool { return s.Drift.is(missing) }) > 0
	endsLeftovers := p.slots.count(func(s *slot) bool { return s.Drift.is(leftOver) }) > 0
	if !p.changesTexts() && !refills && !endsLeftovers {
		return nil
	}
	if p.Creates() {
		stored = &private.State{}
	}
	// During an apply, a destroy that frees these texts may be under way.
	defer c.backend.Owners.LockShared()()
	wasRead := c.open(ctx, stored) == nil // The apply looks again.
	var fs promo.Findings
	if !p.Creates() {
		fs.Add(c.warnOfEnding(wasRead))
		fs.Add(c.warnOfSuccessors())
	}
	// A term that is not known yet would make every code look unfit.
	if !wasRead || len(p.notYetKnown) > 0 {
		return fs
	}
	// The codes of a batch that this plan replaces are still live. If it keeps them instead, the claims clash.
	fs.Add(c.checkForeign(func(r *promo.Record) bool { return !c.backend.Owners.InBatch.Has(r.ID) }))
	if p.Before == nil {
		fs.Add(c.checkCreate())
	}
	fs.Add(c.warnOfTakeover())
	return fs
}

// checkForeign refuses listed texts that belong to codes which the batch may not or cannot take over.
// It tells the run, so that no destroy ends those codes with nothing to take their place.
func (c *codeSet) checkForeign(counts func(*promo.Record) bool) promo.Findings {
	var fs promo.Findings
	inTheWay := c.pick(func(s *slot) bool { return s.foreign != nil && counts(s.foreign) })
	if len(inTheWay) == 0 {
		return nil
	}
	for _, i := range inTheWay {
		if foreign := c.slots[i].foreign; foreign.Active {
			c.backend.Owners.Wanted.Add(foreign.ID)
		}
	}
	first := &c.slots[inTheWay[0]]
	found := fmt.Sprintf("The account has %s with a text from codes, the first on line %d (id %s).", promo.Plural(int64(len(inTheWay)), "code"), first.line, first.foreign.ID)
	if c.adopt {
		fixed := kind.RequiresReplace(c.kind.Attributes, &first.foreign.Terms, c.terms, first.foreign.Drift(c.termsOf(first), c.fields, c.now))
		fs.Errorf(promo.FieldCodes, "An existing code cannot be given the batch's terms",
			"%s It differs in %s, which %s cannot change, so adopt_existing cannot take it over. Give the batch the same value, or take the line out.",
			found, fixed, c.kind.Platform)
		return fs
	}
	fs.Errorf(promo.FieldCodes, "A listed text is taken",
		"%s A list is no proof that they are the batch's, so they stay untouched.\n\n"+
			"If they are, as after an interrupted apply, set adopt_existing = true to take them over with the batch's terms. "+
			"If you renamed the batch, add a `moved` block. Otherwise take those lines out.", found)
	return fs
}

// checkCreate refuses a create that must fail. If it is half of a replacement, the old codes would be switched off by then.
func (c *codeSet) checkCreate() promo.Findings {
	var fs promo.Findings
	if unfit := c.wanted().count(func(s *slot) bool { return len(s.unfit) > 0 || s.foreign != nil && !c.fits(s.foreign) }); unfit > 0 && !c.kind.SharesText {
		fs.Errorf(c.kind.Scope, "A text cannot move to another "+c.kind.Parent.Noun,
			"The account has %s of this batch on another %s, or this one is not yet known. Point at that %[2]s and edit it, or %s.",
			promo.Plural(unfit, "live code"), c.kind.Parent.Noun, c.newTextsAdvice())
	}
	isKept := func(s *slot) bool {
		record := cmp.Or(s.record, s.foreign)
		return record != nil && (record.Redemptions > 0 || c.kind.Deactivates) && (!c.adopt || !record.Active)
	}
	if kept := c.wanted().count(isKept); kept > 0 && !c.revive {
		fs.Errorf(promo.FieldReactivateExisting, "Codes of this batch already exist",
			"The account keeps %s of this batch for good, and reactivate_existing is false. Set it to true, or %s.", promo.Plural(kept, "code"), c.newTextsAdvice())
	}
	return fs
}

func (c *config) newTextsAdvice() string {
	if c.seeded == nil {
		return "list other texts"
	}
	return "choose a new seed or prefix"
}
