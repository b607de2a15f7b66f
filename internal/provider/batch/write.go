package batch

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/planning"
)

// writer makes the platform match a batch, as far as its plan showed. The slots stay true whenever it stops.
type writer struct {
	*codeSet
	// changed are the terms that the plan changes on every code, and paths the same, key by key.
	changed promo.Fields
	paths   promo.Paths
	ignored promo.Paths
}

func newWriter(c *codeSet, p *plan) *writer {
	w := &writer{codeSet: c, changed: p.Changed, ignored: p.ignored}
	if p.Before == nil {
		return w
	}
	w.paths = promo.DiffPaths(p.before.terms, p.after.terms, c.fields.Without(promo.FieldActive))
	if w.changed.Has(promo.FieldActive) && c.terms.Active {
		// Switching the batch on is how a user takes back what was stopped by hand.
		for i := range c.entries {
			c.entries[i].Stopped = false
			c.entries[i].Deleted = false
		}
		c.arrange(0, nil)
	}
	return w
}

// prepare refuses what must not be written, and tells the run which codes are taken, so that no destroy in it ends them.
func (w *writer) prepare() promo.Findings {
	owners := &w.backend.Owners
	if fs := w.checkForeign(func(*promo.Record) bool { return true }); fs.HasError() {
		return fs
	}
	var fs promo.Findings
	if revivals := w.count((*slot).isRevival); revivals > 0 && !w.revive {
		fs.Errorf(promo.FieldReactivateExisting, "Codes of this batch already exist", "%s of this batch had been ended, and reactivate_existing is false. Set it to true, or %s.",
			promo.Plural(revivals, "code"), w.newTextsAdvice())
		return fs
	}
	existing := w.wanted().pick((*slot).exists)
	if slices.ContainsFunc(existing, func(i int) bool { return owners.Taken.Has(w.slots[i].ID) }) {
		fs.Errorf("", "Two resources want the same text", "Another resource in this configuration has taken a code of this batch, "+
			"as a batch with the same seed, prefix and length would. Remove one of them, or %s.", w.newTextsAdvice())
		return fs
	}
	for _, i := range existing {
		s := &w.slots[i]
		owners.Taken.Add(s.ID)
		// A change to what the platform does not report cannot be seen, so each code is sent it.
		s.Unconfirmed = s.Unconfirmed || s.record.Unreported.HasAny(w.paths.Fields()...)
		// Set before the write, so that a code which stays off is not taken for one that was stopped by hand.
		isHeld := w.terms.Scheduled(w.now) && s.record.Active || !s.record.Active && (s.isNew || w.changed.Has(promo.FieldActive))
		s.Waiting = w.terms.Active && (s.Waiting || isHeld && !s.Stopped)
	}
	return nil
}

// write ends codes first, so that a revoked one goes even if the rest fails. checkParent runs before any code is switched on.
func (w *writer) write(ctx context.Context, checkParent func() error) error {
	if err := w.endAll(ctx, func(s *slot) bool { return s.inState || s.isNew || s.Revoked || len(w.before) == 0 }); err != nil {
		return err
	}
	goingLive := w.pick(w.goesLive)
	for _, i := range goingLive {
		s := &w.slots[i]
		unplanned := w.differences(s).Without(w.edits(s)...).Without(w.ignored...)
		if err := planning.CheckUnplanned(unplanned.Fields()); err != nil {
			return fmt.Errorf("on the code with the id %s, %w", s.ID, err)
		}
	}
	if len(goingLive) > 0 {
		if err := checkParent(); err != nil {
			return err
		}
	}
	if err := w.updateAll(ctx); err != nil {
		return err
	}
	return w.createAll(ctx)
}

// edits returns what to write to a slot's code: where it differs, and the plan showed that.
func (w *writer) edits(s *slot) promo.Paths {
	if !s.wanted || !s.exists() {
		return nil
	}
	differences := w.differences(s)
	if s.isNew && s.Stopped && w.keepStopped {
		return differences.Without(activePath)
	}
	if s.isNew {
		return differences
	}
	planned := slices.Concat(w.paths, promo.WholePaths(s.record.Unreported...))
	if s.Drift != nil {
		planned = append(planned, s.Drift.Paths.Without(w.ignored...)...)
	}
	// A new start holds a code back, or lets a waiting one go. It does not undo a pause.
	followsStart := w.changed.Has(promo.FieldStartsAt) && (s.record.Active || s.Waiting) || s.Drift != nil && s.Drift.Due
	// A code that had ended did not start, and this change may undo that.
	startsLate := s.Waiting && s.record.Ended(w.now) && w.changed.HasAny(promo.EndFields...)
	if followsStart || startsLate || w.changed.Has(promo.FieldActive) {
		planned = append(planned, activePath)
	}
	return differences.Among(planned...)
}

// target returns the terms that a slot's code has after its edits.
func (w *writer) target(s *slot, edits promo.Paths) *promo.Terms {
	want := w.termsOf(s)
	target := s.record.With(want, edits)
	// The platform switched it off when it ended, and the catalog switches it on again if the edits allow.
	if s.record.SwitchesOff && s.record.Ended(w.now) && !s.Stopped {
		target.Active = want.Active
	}
	return target
}

func (w *writer) goesLive(s *slot) bool {
	edits := w.edits(s)
	if len(edits) == 0 || s.record.Status(w.now) == promo.StatusActive {
		return false
	}
	result := *s.record
	result.Terms = *w.target(s, edits)
	return result.Status(w.now) == promo.StatusActive
}

func (w *writer) updateAll(ctx context.Context) error {
	return each(ctx, "updated", w.pick(func(s *slot) bool { return len(w.edits(s)) > 0 }), w.update)
}

func (w *writer) update(ctx context.Context, i int) error {
	s := &w.slots[i]
	edits := w.edits(s)
	record, err := w.records.Update(ctx, s.record, w.target(s, edits), edits.Fields())
	if errors.Is(err, api.ErrNotFound) {
		// It was deleted a moment ago, and so is missing like any other.
		s.record = nil
		s.ID = ""
		s.adopted = false
		s.Unconfirmed = false
		s.Deleted = true
		return nil
	}
	if record != nil {
		s.record = record
		s.Unconfirmed = false
		s.Redemptions = max(s.Redemptions, record.Redemptions)
	}
	switch {
	case api.RefusedFor(err, promo.FieldCode) && edits.Fields().Has(promo.FieldCode):
		return fmt.Errorf("%w. Someone renamed %s (id %s), and another code has its text now. Rename or delete that one", err, s.place(), s.ID)
	case api.Refused(err):
		return fmt.Errorf("%w. This is %s (id %s)", err, s.place(), s.ID)
	}
	return err
}

// finish leaves in the entries the drift that the plan left in out_of_sync_count. The next refresh finds what is newer.
func (w *writer) finish() {
	for i := range w.slots {
		s := &w.slots[i]
		w.noteSwitch(s)
		if !s.Drift.within(w.ignored) {
			s.Drift = nil
		}
	}
}
