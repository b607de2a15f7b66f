package planning

import (
	"slices"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/ownership"
)

// clash is what two resources' plans for one key or record come to.
type clash int

const (
	noClash clash = iota
	// endsKept: one destroys a record that the other keeps.
	endsKept
	// reserved: one wants a text of the other's seed, or one that it has revoked, which the other would end.
	reserved
	// duplicate: both want it.
	duplicate
	// appliedDuplicate: both have it already, and neither changes.
	appliedDuplicate
	// shift: it passes from one to the other, and one of them swaps its key for another.
	shift
	// stoppedHandover: it passes from one to the other, which cannot learn that it was stopped by hand.
	stoppedHandover
	// handover: it passes from one to the other.
	handover
)

// Claim tells the run what a resource keeps, wants and gives up, and returns its clashes with the resources planned so far.
// For the second call of a replacement, firstCall is the claim of the first.
func (b *Base) Claim(claim, firstCall *ownership.Claim) promo.Findings {
	backend, err := b.Session.Backend(b.Kind)
	if err != nil {
		return nil // The apply plans again, with the settings known.
	}
	if firstCall != nil {
		backend.Owners.Replace(firstCall, claim)
	}
	found := map[clash][]ownership.Pair{}
	for _, pair := range backend.Owners.Register(claim) {
		c := classify(b.Kind, claim, pair)
		// An item can match another by its key and again by its record.
		if pairs := found[c]; len(pairs) == 0 || pairs[len(pairs)-1].Own != pair.Own {
			found[c] = append(pairs, pair)
		}
	}
	if pairs := found[reserved]; len(pairs) > 0 {
		// The advice for the clashes that follow from this one would mislead.
		return describe(b.Kind, reserved, claim, pairs)
	}
	var fs promo.Findings
	for _, c := range []clash{endsKept, duplicate, appliedDuplicate, shift, stoppedHandover, handover} {
		if pairs := found[c]; len(pairs) > 0 {
			findings := describe(b.Kind, c, claim, pairs)
			if c == stoppedHandover && !b.Session.KeepStopped {
				findings = AsWarnings(findings)
			}
			fs.Add(findings)
		}
	}
	return fs
}

// FirstCall returns the claim of the first plan call, if this one is the second of a replacement.
// The second looks like a create, but has the private state, and with it the salt, that a create lacks.
func (b *Base) FirstCall(isCreate bool, salt string) *ownership.Claim {
	backend, err := b.Session.Backend(b.Kind)
	if err != nil || !isCreate {
		return nil
	}
	return backend.Owners.FirstCall(salt)
}

func classify(k *kind.Kind, claim *ownership.Claim, p ownership.Pair) clash {
	roles := []ownership.Role{p.Own.Role, p.Other.Role}
	switch {
	case slices.Contains(roles, ownership.Reserves):
		isWanted := slices.Contains(roles, ownership.Keeps) || slices.Contains(roles, ownership.Wants)
		if isWanted && (claim.Changes || p.OtherClaim.Changes) && k.Overlap(&p.Own.Terms.Terms, &p.Other.Terms.Terms) {
			return reserved
		}
		return noClash
	case p.Own.Role == ownership.GivesUp && p.Other.Role == ownership.GivesUp:
		return noClash
	case slices.Contains(roles, ownership.GivesUp) && slices.Contains(roles, ownership.Keeps):
		if p.SameRecord() {
			return endsKept
		}
		return noClash
	case slices.Contains(roles, ownership.GivesUp):
		if !k.Overlap(&p.Own.Terms.Terms, &p.Other.Terms.Terms) {
			return noClash
		}
		if claim.Shifts || p.OtherClaim.Shifts {
			return shift
		}
		if p.Own.Stopped && p.Other.Terms.Active || p.Other.Stopped && p.Own.Terms.Active {
			return stoppedHandover
		}
		return handover
	case !p.SameRecord() && mayShare(k, p, claim.Batch && p.OtherClaim.Batch):
		return noClash
	case claim.Changes || p.OtherClaim.Changes:
		return duplicate
	default:
		return appliedDuplicate
	}
}

// mayShare reports whether two records can have one key, or whether that is not known until apply.
// Two batches would take over each other's inactive codes, so for them it is not enough that one is switched off.
func mayShare(k *kind.Kind, p ownership.Pair, bothBatches bool) bool {
	a, b := p.Own.Terms, p.Other.Terms
	switch {
	case !k.SharesText:
		return false
	case !a.Known(k.CustomerFields...) || !b.Known(k.CustomerFields...), !k.Overlap(&a.Terms, &b.Terms):
		return true
	case bothBatches:
		return false
	default:
		return !a.Active || !b.Active || !a.Known(promo.FieldActive) || !b.Known(promo.FieldActive)
	}
}
