package batch

import (
	"context"
	"errors"
	"slices"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/creation"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/ownership"
)

// maxGap is how far past its last code a batch looks for another. An interrupted apply leaves a gap of one for each worker at most.
const maxGap = 1000

// codeSet sets what a batch should be beside what the platform holds.
type codeSet struct {
	kind    *kind.Kind
	records *catalog.Catalog
	owners  *ownership.Registry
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
	// owned has the ids in the entries, which no other slot may find by text.
	owned map[string]bool
}

// slot is one index of a batch.
type slot struct {
	entry
	text string
	// record is the code that serves the slot, if any.
	record *promo.Record
	// adopted is set when record was found by its text, not by the entries.
	adopted bool
	// orphaned is set when one of its codes has lost its coupon.
	orphaned bool
	// stale are live codes of the slot that no update can give the wanted terms.
	stale []*promo.Record
	// existing are all records that the slot's id or text led to.
	existing []*promo.Record
}

func (r *codeSet) quantity() int { return int(r.want.Quantity.N) }

func (r *codeSet) termsOf(s *slot) *promo.Terms {
	terms := *r.want
	terms.Code = s.text
	return &terms
}

// read fills the slots. It writes nothing.
func (r *codeSet) read(ctx context.Context, known entries) error {
	r.owned = make(map[string]bool, len(known))
	for _, e := range known {
		r.owned[e.ID] = true
	}
	leftovers, err := r.leftovers(ctx, known.end())
	if err != nil {
		return err
	}
	size := max(r.quantity(), len(known))
	r.slots = make([]slot, 0, size)
	for i, text := range r.batch.Codes(promo.MaxQuantity) {
		if i >= size && (len(leftovers) == 0 || i >= size+maxGap) {
			break
		}
		if r.slots = append(r.slots, slot{text: text}); leftovers[text] {
			delete(leftovers, text)
			size = max(size, i+1)
		}
	}
	r.slots = slices.Clone(r.slots[:size])
	for i, e := range known {
		r.slots[i].entry = e
	}
	listed, end := r.records.Listed(ctx), known.end()
	return each(ctx, "", r.pick(func(i int, _ *slot) bool { return i < max(r.quantity(), end) || listed }), r.resolve)
}

// leftovers returns the texts of codes that an interrupted apply may have left beyond the entries. Codes are created from
// the end on and retired down to it, so where texts can be searched, an empty end spares the whole listing.
func (r *codeSet) leftovers(ctx context.Context, end int) (map[string]bool, error) {
	var sentinel string
	for _, text := range r.batch.Codes(end + 1) {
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
func (r *codeSet) resolve(ctx context.Context, i int) error {
	s := &r.slots[i]
	existing, err := r.lookUp(ctx, s)
	if err != nil {
		return err
	}
	s.existing = existing
	s.stale = nil
	for _, c := range existing {
		s.Used = max(s.Used, c.Redemptions)
		s.orphaned = s.orphaned || c.Orphaned
		if c.Active && !creation.Fits(r.kind, c, r.want, r.now) {
			s.stale = append(s.stale, c)
		}
	}
	s.record = creation.Decide(creation.Request{
		Kind: r.kind, Want: &promo.Draft{Terms: *r.want}, Existing: creation.InRun(r.owners, existing), Now: r.now,
		Owned: true, Redemptions: s.Used,
	}).Record

	switch {
	case s.record != nil && s.record.ID == s.ID:
	case s.record != nil && (i < r.quantity() || s.record.Active):
		s.ID, s.adopted, s.Lost = s.record.ID, true, false
		s.Unsure = len(r.kind.UnseenTerms(s.record, r.want)) > 0
	case !slices.ContainsFunc(s.stale, func(c *promo.Record) bool { return c.ID == s.ID }):
		s.ID, s.Unsure = "", false
	}
	return nil
}

func (r *codeSet) lookUp(ctx context.Context, s *slot) ([]*promo.Record, error) {
	var existing []*promo.Record
	if s.ID != "" {
		record, err := r.records.Get(ctx, s.ID)
		if err != nil && !errors.Is(err, api.ErrNotFound) {
			return nil, err
		}
		if err == nil {
			existing = append(existing, record)
			// Where texts are shared, another code may have been used while this one was off.
			if creation.Fits(r.kind, record, r.want, r.now) && (record.Active || !r.kind.SharesText) {
				return existing, nil
			}
		}
	}
	found, err := r.records.Find(ctx, s.text)
	for _, record := range found {
		if !r.owned[record.ID] {
			existing = append(existing, record)
		}
	}
	return existing, err
}

// pick returns the indexes of the slots that keep picks, in order.
func (r *codeSet) pick(keep func(i int, s *slot) bool) []int {
	var indexes []int
	for i := range r.slots {
		if keep(i, &r.slots[i]) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (r *codeSet) entries() entries {
	l := make(entries, len(r.slots))
	for i, s := range r.slots {
		l[i] = s.entry
	}
	return l
}
