package batch

import (
	"context"
	"errors"
	"slices"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// maxGap is how far past its last code a batch looks for another. An interrupted apply leaves a gap of one for each worker at most.
const maxGap = 1000

// roster sets what a batch should be beside what the platform holds.
type roster struct {
	kind    *kind.Kind
	records *catalog.Catalog
	batch   promo.Batch
	// want is the terms of every code. Its Code is empty.
	want *promo.Terms
	// fields are the terms of the single kind.
	fields promo.Fields
	now    time.Time
	// issued is the quantity before this change. An expired batch is not refilled under it.
	issued int

	// slots go on past the quantity as far as there is anything to know.
	slots []slot
	// owned has the ids in the ledger, which no other slot may find by text.
	owned map[string]bool
}

// slot is one index of a batch.
type slot struct {
	entry
	text string
	// record is the code that serves the slot, if any.
	record *promo.Record
	// adopted is set when record was found by its text, not by the ledger.
	adopted bool
	// orphaned is set when one of its codes has lost its coupon.
	orphaned bool
	// stale are live codes of the slot that no update can give the wanted terms.
	stale []*promo.Record
}

func (r *roster) quantity() int { return int(r.want.Quantity.N) }

func (r *roster) termsOf(s *slot) *promo.Terms {
	terms := *r.want
	terms.Code = s.text
	return &terms
}

// survey fills the slots. It writes nothing.
func (r *roster) survey(ctx context.Context, known ledger) error {
	r.owned = make(map[string]bool, len(known))
	for _, e := range known {
		r.owned[e.ID] = true
	}
	strays, err := r.strays(ctx, known.horizon())
	if err != nil {
		return err
	}
	size := max(r.quantity(), len(known))
	r.slots = make([]slot, 0, size)
	for i, text := range r.batch.Codes(promo.MaxQuantity) {
		if i >= size && (len(strays) == 0 || i >= size+maxGap) {
			break
		}
		if r.slots = append(r.slots, slot{text: text}); strays[text] {
			delete(strays, text)
			size = max(size, i+1)
		}
	}
	r.slots = slices.Clone(r.slots[:size])
	for i, e := range known {
		r.slots[i].entry = e
	}
	listed, horizon := r.records.Listed(ctx), known.horizon()
	return each(ctx, "", r.pick(func(i int, _ *slot) bool { return i < max(r.quantity(), horizon) || listed }), r.resolve)
}

// strays returns the texts of codes that an interrupted apply may have left beyond the ledger. Codes are created from
// the horizon on and retired down to it, so where texts can be searched, an empty horizon spares the whole listing.
func (r *roster) strays(ctx context.Context, horizon int) (map[string]bool, error) {
	var sentinel string
	for _, text := range r.batch.Codes(horizon + 1) {
		sentinel = text
	}
	holders, err := r.records.Find(ctx, sentinel)
	inUse := slices.ContainsFunc(holders, func(h *promo.Record) bool { return h.Redemptions > 0 || h.Status(r.now) != promo.StatusInactive })
	if err != nil || !inUse && !r.records.Listed(ctx) {
		return nil, err
	}
	alike, err := r.records.Select(ctx, func(c *promo.Record) bool { return !r.owned[c.ID] && r.batch.Resembles(c.Code) && r.removable(c) })
	texts := make(map[string]bool, len(alike))
	for _, c := range alike {
		texts[promo.Upper(c.Code)] = true
	}
	return texts, err
}

// resolve finds the slot's code by its id or, failing that, by its text.
func (r *roster) resolve(ctx context.Context, i int) error {
	s := &r.slots[i]
	s.record, s.stale = nil, nil
	if s.ID != "" {
		record, err := r.records.Get(ctx, s.ID)
		if err == nil {
			r.consider(s, record)
		} else if !errors.Is(err, api.ErrNotFound) {
			return err
		}
	}
	// Where texts are shared, another code may have been used while this one was off.
	if s.record != nil && (s.record.Active || !r.kind.SharesText) {
		return nil
	}
	holders, err := r.records.Find(ctx, s.text)
	for _, holder := range holders {
		if !r.owned[holder.ID] {
			r.consider(s, holder)
		}
	}
	if s.record != nil && !s.record.Active && s.record.Redemptions < s.Used {
		s.record = nil // Reviving it would give back what another code with its text has used.
	}
	switch {
	case err != nil:
		return err
	case s.record != nil && s.record.ID == s.ID:
	case s.record != nil && (i < r.quantity() || s.record.Active):
		s.ID, s.adopted, s.Lost = s.record.ID, true, false
		s.Unsure = len(s.record.Changes(r.want, s.record.Unreported, r.now)) > 0
	case !slices.ContainsFunc(s.stale, func(c *promo.Record) bool { return c.ID == s.ID }):
		s.ID, s.Unsure = "", false
	}
	return nil
}

// consider takes the candidates oldest first, and prefers a live one, then a used one, then the newest.
func (r *roster) consider(s *slot, c *promo.Record) {
	s.Used, s.orphaned = max(s.Used, c.Redemptions), s.orphaned || c.Orphaned
	// A text that cannot be edited is the slot's own, and one that can is mended.
	terms := *r.want
	terms.Code = c.Code
	switch {
	case r.kind.Unfit(c, &terms, r.now):
		if c.Active {
			s.stale = append(s.stale, c)
		}
	case s.record == nil, c.Active, !s.record.Active && c.Redemptions >= s.record.Redemptions:
		s.record = c
	}
}

// pick returns the indexes of the slots that keep picks, in order.
func (r *roster) pick(keep func(i int, s *slot) bool) []int {
	var indexes []int
	for i := range r.slots {
		if keep(i, &r.slots[i]) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (r *roster) ledger() ledger {
	l := make(ledger, len(r.slots))
	for i, s := range r.slots {
		l[i] = s.entry
	}
	return l
}
