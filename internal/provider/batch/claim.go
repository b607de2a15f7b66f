package batch

import (
	"context"
	"sync"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/ownership"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// planDestroy says what the destroy will end, and tells the run.
func (r *Resource) planDestroy(ctx context.Context, prior values.Object, stored *private.State) promo.Findings {
	backend, err := r.Session.Backend(r.Kind)
	if err != nil {
		return nil // The apply reports it.
	}
	c, err := r.inState(backend, prior, stored)
	if err != nil {
		return nil
	}
	// Terraform plans a deleted block from the state as it was before the refresh.
	wasRead := c.open(ctx, stored) == nil
	var fs promo.Findings
	if r.Kind.DestroyWarnings != nil {
		fs = r.Kind.DestroyWarnings(&promo.Record{Terms: *c.terms, Redemptions: c.redemptions()})
	}
	c.wantNone()
	fs.Add(c.warnOfEnding(wasRead))
	fs.Add(r.Claim(&ownership.Claim{Batch: true, Changes: true, Items: c.items(nil)}, nil))
	return fs
}

// reservation returns the texts of a seed that a plan leaves unwanted. It derives them only once another resource's text looks like one.
func (p *plan) reservation() *ownership.Reservation {
	after, entries := p.after, p.entries
	if after.seeded == nil || !after.textsKnown {
		return nil
	}
	if p.Creates() {
		entries = nil
	}
	unwanted := sync.OnceValue(func() map[string]bool {
		all := arrange(after, entries, int(after.terms.Quantity.N)+maxGap, noneRevoked)
		return all[len(all.wanted()):].texts()
	})
	return &ownership.Reservation{Terms: p.After, Has: func(text string) bool { return after.seeded.Resembles(text) && unwanted()[text] }}
}

// isStopped asks the code itself where it can, since a deleted block's entries are older than the refresh.
func (c *codeSet) isStopped(s *slot) bool {
	switch {
	case !c.terms.Active, s.Waiting, s.Revoked:
		return false
	case s.exists():
		return !s.record.Active && !s.record.Status(c.now).Ended()
	}
	return s.Stopped || s.Deleted
}

// wantNone turns the set into that of a destroy.
func (c *codeSet) wantNone() {
	for i := range c.slots {
		c.slots[i].wanted = false
	}
}

// items says what becomes of each code. after are the terms of those that stay.
func (c *codeSet) items(after *promo.Draft) []ownership.Item {
	before := &promo.Draft{Terms: *c.terms}
	items := make([]ownership.Item, 0, len(c.slots))
	for i := range c.slots {
		s := &c.slots[i]
		item := ownership.Item{Role: ownership.GivesUp, Key: s.text, ID: s.ID, Terms: before, Redemptions: s.Redemptions, Line: s.line}
		if s.Revoked && s.line > 0 && after != nil {
			items = append(items, ownership.Item{Role: ownership.Reserves, Key: s.text, Terms: before, Line: s.line})
		}
		item.Stopped = !s.wanted && c.isStopped(s)
		for _, record := range c.surplus(s) {
			if record.ID != s.ID {
				items = append(items, ownership.Item{Role: ownership.GivesUp, ID: record.ID, Terms: before})
			}
		}
		switch {
		case s.wanted && s.inState && c.before[s.text]:
			item.Role = ownership.Keeps
			item.Terms = after
		case s.wanted:
			item.Role = ownership.Wants
			item.Terms = after
		case s.ID == "" && (!item.Stopped || !c.before[s.text]):
			continue
		}
		items = append(items, item)
	}
	return items
}
