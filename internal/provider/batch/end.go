package batch

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/provider/ownership"
	"terraform-provider-promo/internal/provider/planning"
)

// endAll ends the surplus codes of the slots that mayEnd picks.
// It works downwards and ends with the lowest alone, which mayHaveUnrecorded relies on.
func (c *codeSet) endAll(ctx context.Context, mayEnd func(*slot) bool) error {
	todo := c.pick(func(s *slot) bool { return mayEnd(s) && (len(c.surplus(s)) > 0 || !s.wanted && s.ID != "") })
	slices.SortStableFunc(todo, func(a, b int) int { return cmp.Compare(c.slots[b].index, c.slots[a].index) })
	for _, i := range todo {
		if id := c.slots[i].ID; c.backend.Owners.Wanted.Has(id) {
			return planning.StillWantedError(c.kind, id)
		}
	}
	last := max(len(todo)-1, 0)
	if err := each(ctx, "ended", todo[:last], c.end); err != nil {
		return err
	}
	return each(ctx, "", todo[last:], c.end)
}

func (c *codeSet) end(ctx context.Context, i int) error {
	s := &c.slots[i]
	owners := &c.backend.Owners
	for _, record := range c.surplus(s) {
		if owners.Taken.Has(record.ID) {
			continue // Another resource has it now, as under create_before_destroy.
		}
		kept, err := c.records.Delete(ctx, record.ID)
		if err != nil && !errors.Is(err, api.ErrNotFound) {
			return err
		}
		if kept != nil {
			s.Redemptions = max(s.Redemptions, kept.Redemptions)
		}
		owners.Destroyed.Put(record.ID, c.terms)
	}
	s.unfit = nil
	if !s.wanted {
		s.record = nil
		c.noteEnded(s)
	}
	if s.Revoked && c.seeded == nil {
		s.RevokedID = cmp.Or(s.ID, s.RevokedID)
	}
	if !s.exists() {
		s.ID = ""
		s.Unconfirmed = false
	}
	return nil
}

// noteEnded leaves what is known of a text for whichever resource of this run wants it next.
func (c *codeSet) noteEnded(s *slot) {
	c.backend.Owners.Ended.Put(s.text, ownership.Ended{Redemptions: s.Redemptions, Stopped: s.Stopped || s.Deleted, Revoked: s.Revoked})
}
