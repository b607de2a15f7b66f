package single

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

var errUnread = errors.New("the state has not been read from the platform yet. Plan without -refresh=false, and with provider settings that are known")

// locate returns the record in the state. It returns api.ErrNotFound only when that is safe to believe.
func (r *Resource) locate(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (record *promo.Record, err error) {
	if id := prior.String(promo.FieldID); id != "" {
		record, err = backend.Records.Get(ctx, id)
	} else if stored.EarlierIDs == nil {
		return nil, errUnread
	} else if record, err = backend.Records.FindCreated(ctx, &prior.Record().Terms, r.Kind.Terms(), stored.EarlierIDs); record == nil && err == nil {
		err = api.ErrNotFound
	}
	// Ids that users choose can exist in two accounts.
	sameIDOtherRecord := err == nil && prior.Has(promo.FieldCreatedAt) && prior.String(promo.FieldCreatedAt) != promo.FormatTime(record.CreatedAt)
	if !stored.KnowsCredentials(backend) && (sameIDOtherRecord || errors.Is(err, api.ErrNotFound)) {
		return nil, private.OtherAccountError(r.Kind, r.Kind.Noun)
	}
	if err == nil {
		stored.AddCredentials(backend)
	}
	return record, err
}

func (r *Resource) update(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State, c *promo.Change) (*promo.Record, error) {
	if !stored.KnowsCredentials(backend) {
		if _, err := r.locate(ctx, backend, prior, stored); err != nil {
			return nil, err
		}
	}
	record, err := backend.Records.Update(ctx, c.Before, &c.After.Terms, c.Changed)
	if !errors.Is(err, api.ErrNotFound) {
		return record, explainRefusedText(err)
	}
	// A platform may still show a deleted record, as inactive. Only a write tells the difference.
	stored.Orphaned = true
	return nil, fmt.Errorf("the %s was deleted outside Terraform. Plan again to create it anew", r.Kind.Noun)
}

func (r *Resource) delete(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (*promo.Record, error) {
	known := prior.Record()
	if known.ID == "" || !stored.KnowsCredentials(backend) {
		record, err := r.locate(ctx, backend, prior, stored)
		if err != nil {
			return nil, err
		}
		known.ID = record.ID
	}
	// Under create_before_destroy, the new resource can have revived the old one's record.
	if backend.Owners.Taken(known.ID) {
		return nil, nil
	}
	kept, err := backend.Records.Delete(ctx, known.ID)
	if err == nil {
		backend.Owners.MarkDestroyed(known)
	}
	return kept, err
}
