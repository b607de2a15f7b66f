package single

import (
	"context"
	"errors"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

var errUnread = errors.New("the state has not been read from the platform yet. Plan without -refresh=false, and with provider settings that are known")

// read returns the refreshed state, or nil if the resource is gone.
func (r *Resource) read(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (values.Object, error) {
	before := prior.Record()
	record, err := r.locate(ctx, backend, prior, stored)
	if errors.Is(err, api.ErrNotFound) {
		return r.gone(backend, prior, stored), nil
	}
	if err != nil {
		return nil, err
	}
	remember(stored, record)
	if r.Kind.IsCode() && wasRead(prior) {
		noteSwitch(stored, &before.Terms, record, r.Session.Now())
	}
	stored.ParentDiscount = ""
	if !record.Orphaned && (!record.Active || record.Ended(r.Session.Now())) {
		stored.ParentDiscount = r.ParentDiscount(ctx, &record.Terms)
	}
	return r.refreshed(prior, record, stored), nil
}

// gone returns the state of a record that was deleted outside Terraform, which only keep_stopped keeps.
func (r *Resource) gone(backend *kind.Backend, prior values.Object, stored *private.State) values.Object {
	if !r.Kind.IsCode() || !canPlan(prior) {
		return nil
	}
	if !r.Session.KeepStopped {
		backend.Owners.Vanished.Add(r.Kind.KeyOf(&prior.Record().Terms))
		return nil
	}
	state := prior.Clone()
	if stored.Stopped {
		state[promo.FieldActive] = values.Bool(true)
		state.Summarize()
	}
	state[promo.FieldStatus] = values.String(string(promo.StatusInactive))
	stored.Deleted = true
	stored.NextStatus = ""
	return state
}

// locate returns the record in the state. It returns api.ErrNotFound only when that is safe to believe.
func (r *Resource) locate(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (*promo.Record, error) {
	record, err := r.fetch(ctx, backend, prior, stored)
	if !stored.KnowsCredentials(backend) {
		// Ids that users choose can exist in two accounts.
		isAnother := err == nil && prior.Has(promo.FieldCreatedAt) && prior.String(promo.FieldCreatedAt) != promo.FormatTime(record.CreatedAt)
		if isAnother || errors.Is(err, api.ErrNotFound) {
			return nil, private.OtherAccountError(r.Kind, r.Kind.Noun)
		}
	}
	if err != nil {
		return nil, err
	}
	stored.AddCredentials(backend)
	return record, nil
}

func (r *Resource) fetch(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (*promo.Record, error) {
	if id := prior.String(promo.FieldID); id != "" {
		return backend.Records.In(prior.String(r.Kind.Scope)).Get(ctx, id)
	}
	if stored.EarlierIDs == nil {
		return nil, errUnread
	}
	record, err := backend.Records.FindCreated(ctx, &prior.Record().Terms, r.Kind.Terms(), stored.EarlierIDs)
	if record == nil && err == nil {
		return nil, api.ErrNotFound
	}
	return record, err
}
