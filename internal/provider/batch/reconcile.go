package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
)

// reconcile makes the platform match the batch. The slots stay true whenever it stops.
func (r *codeSet) reconcile(ctx context.Context) error {
	if err := r.retireAll(ctx); err != nil {
		return err
	}
	if err := r.updateAll(ctx); err != nil {
		return err
	}
	return r.createAll(ctx)
}

// retireAll works downwards and ends with the lowest slot alone, which read relies on.
func (r *codeSet) retireAll(ctx context.Context) error {
	todo := r.pick(func(i int, s *slot) bool { return len(r.surplus(i, s)) > 0 || i >= r.quantity() && s.ID != "" })
	slices.Reverse(todo)
	last := max(len(todo)-1, 0)
	if err := each(ctx, "retired", todo[:last], r.retire); err != nil {
		return err
	}
	return each(ctx, "", todo[last:], r.retire)
}

func (r *codeSet) retire(ctx context.Context, i int) error {
	s := &r.slots[i]
	for _, c := range r.surplus(i, s) {
		if r.owners.Taken(c.ID) {
			continue
		}
		kept, err := r.records.Delete(ctx, c.ID)
		if err != nil && !errors.Is(err, api.ErrNotFound) {
			return err
		}
		r.owners.MarkDestroyed(c)
		if kept != nil {
			s.Used = max(s.Used, kept.Redemptions)
		}
	}
	if i >= r.quantity() {
		s.record = nil
	}
	if s.stale = nil; s.record == nil {
		s.ID, s.Unsure = "", false
	}
	return nil
}

func (r *codeSet) updateAll(ctx context.Context) error {
	return each(ctx, "updated", r.pick(func(i int, s *slot) bool { return len(r.edits(i, s)) > 0 }), r.update)
}

func (r *codeSet) update(ctx context.Context, i int) error {
	s := &r.slots[i]
	record, err := r.records.Update(ctx, s.record, r.termsOf(s), r.edits(i, s))
	switch {
	case errors.Is(err, api.ErrNotFound):
		// Deleted since the read, so it is missing like any other.
		s.record, s.ID, s.Unsure, s.adopted = nil, "", false, false
		return nil
	case record != nil:
		s.record, s.Unsure, s.Used = record, false, max(s.Used, record.Redemptions)
	}
	return s.conceal(err)
}

// createAll starts with the first slot past the known codes alone, which read relies on.
func (r *codeSet) createAll(ctx context.Context) error {
	var mu sync.Mutex
	var refused []int
	var refusal error
	create := func(ctx context.Context, i int) error {
		err := r.create(ctx, i)
		if !api.RefusedFor(err, promo.FieldCode) || r.slots[i].exists() {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		refused = append(refused, i)
		refusal = err
		if r.kind.HidesDeleted {
			return nil
		}
		return r.taken(err)
	}

	todo := r.pick(r.missing)
	first, _ := slices.BinarySearch(todo, r.entries().end())
	next := min(first+1, len(todo))
	if err := each(ctx, "", todo[first:next], create); err != nil {
		return err
	}
	if err := each(ctx, "created", slices.Delete(todo, first, next), create); err != nil || len(refused) == 0 {
		return err
	}

	// One new listing tells which of the refused texts belong to codes that no request shows.
	if err := r.records.Reload(ctx); err != nil {
		return err
	}
	if err := each(ctx, "", refused, r.resolve); err != nil {
		return err
	}
	if r.count((*slot).exists) == 0 {
		return r.taken(refusal)
	}
	for _, i := range refused {
		r.slots[i].Lost = !r.slots[i].exists()
	}
	return r.updateAll(ctx)
}

func (r *codeSet) create(ctx context.Context, i int) error {
	s := &r.slots[i]
	record, err := r.records.Create(ctx, r.termsOf(s), r.fields, s.existing)
	if record != nil {
		r.owners.MarkTaken(record.ID)
		s.record, s.ID = record, record.ID
	}
	return s.conceal(err)
}

// conceal takes the code's text out of what the platform says about it.
func (s *slot) conceal(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok {
		hide := strings.NewReplacer(s.text, "[code]").Replace
		refusal.Message = hide(refusal.Message)
		for i := range refusal.Problems {
			refusal.Problems[i].Message = hide(refusal.Problems[i].Message)
		}
	}
	return err
}

func (r *codeSet) taken(err error) error {
	return fmt.Errorf("%w. An earlier batch with the same seed and prefix may hold the text for good. Choose a new seed or prefix", err)
}
