package single

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// switchFields are the fields whose change can make a record redeemable.
var switchFields = promo.Fields{promo.FieldActive, promo.FieldStartsAt, promo.FieldStatus, promo.FieldExpiresAt, promo.FieldUsageLimit}

// update writes what the plan showed, and nothing else. A record returned with an error is as the platform holds it.
func (r *Resource) update(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State, c *promo.Change) (*promo.Record, error) {
	defer lock(backend, r.Kind.KeyOf(&c.After.Terms))()
	if !stored.KnowsCredentials(backend) {
		if _, err := r.locate(ctx, backend, prior, stored); err != nil {
			return nil, err
		}
	}
	if c.Changed.HasAny(promo.DiscountFields...) {
		backend.Owners.Repriced.Add(c.Before.ID)
	}

	var record *promo.Record
	var err error
	if c.Changed.HasAny(switchFields...) {
		record, err = r.updateAndSwitch(ctx, backend, stored, c)
	} else {
		record, err = backend.Records.Update(ctx, c.Before, &c.After.Terms, c.Changed)
	}
	if errors.Is(err, api.ErrNotFound) {
		// A platform may still show a deleted record, as inactive. Only a write tells the difference.
		stored.Orphaned = true
		return nil, fmt.Errorf("the %s was deleted outside Terraform. Plan again to create it anew", r.Kind.Noun)
	}
	return record, explainRefusedText(err)
}

// updateAndSwitch reads the record first, so that it neither undoes a pause nor goes live with terms that are newer than the plan.
func (r *Resource) updateAndSwitch(ctx context.Context, backend *kind.Backend, stored *private.State, c *promo.Change) (*promo.Record, error) {
	current, err := backend.Records.Fresh(ctx, c.Before.ID)
	if err != nil {
		return nil, err
	}
	want := r.Kind.OnPlatform(&c.After.Terms, c.Now)
	fields := c.Changed.Among(r.Kind.Terms()...).Without(promo.FieldActive)
	result := *current
	result.Terms = *current.With(want, promo.WholePaths(fields...))

	switch {
	case setsSwitch(stored, c, want.Active):
		// A platform refuses to switch on a code that has ended.
		want.Active = want.Active && (current.Active || !result.SwitchesOff || !result.Ended(c.Now))
		if want.Active != current.Active || c.Changed.Has(promo.FieldActive) && want.Active != c.Before.Active {
			fields = fields.With(promo.FieldActive)
		}
	case current.SwitchesOff && current.Ended(c.Now) && !stored.Stopped && !stored.Waiting:
		// It is off only because it ended. The catalog switches it on again if the change allows.
	default:
		want.Active = current.Active
	}

	result.Active = want.Active
	if isRedeemable(&result, c) && !isRedeemable(current, c) {
		if err := planning.CheckUnplanned(current.Drift(want, r.Kind.Terms().Without(fields...), c.Now)); err != nil {
			return nil, err
		}
		if err := r.CheckParentDiscount(ctx, want, stored.ParentDiscount); err != nil {
			return nil, err
		}
	}

	record := current
	if len(fields) > 0 {
		record, err = backend.Records.Update(ctx, c.Before, want, fields)
	}
	if record != nil && r.Kind.HoldsBack() {
		noteWrite(stored, c, record)
	}
	return record, err
}

func isRedeemable(r *promo.Record, c *promo.Change) bool { return r.Active && !r.Ended(c.Now) }

// setsSwitch reports whether the plan showed the record being switched on or off, with live as the result.
func setsSwitch(stored *private.State, c *promo.Change, live bool) bool {
	switch {
	case c.Changed.Has(promo.FieldActive), c.Changed.Has(promo.FieldStatus):
		return true
	case stored.Waiting && c.Before.Ended(c.Now) && c.Changed.HasAny(promo.EndFields...):
		// It did not start because it had ended, and this change may undo that.
		return true
	case !c.Changed.Has(promo.FieldStartsAt) || !c.After.Active || stored.Stopped:
		return false
	default:
		// A new start holds a code back, or lets a waiting one go. It does not undo a pause.
		return !live || stored.Waiting
	}
}

// noteWrite is noteSwitch for a code that an update has just written.
func noteWrite(stored *private.State, c *promo.Change, record *promo.Record) {
	if c.Changed.Has(promo.FieldActive) {
		stored.Stopped = false
	}
	switch {
	case record.Active, !c.After.Active, stored.Stopped:
		stored.Waiting = false
	case c.Changed.HasAny(promo.FieldActive, promo.FieldStartsAt, promo.FieldStatus) && c.After.Scheduled(c.Now):
		stored.Waiting = true
	}
	stored.NextStatus = ""
}
