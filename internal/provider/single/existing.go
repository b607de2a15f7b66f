package single

import (
	"context"
	"errors"
	"fmt"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

var errUnread = errors.New("the state has not been read from the platform yet. Plan without -refresh=false, and with provider settings that are known")

// locate returns the record in the state. It returns api.ErrNotFound only when that is safe to believe.
func (r *Resource) locate(ctx context.Context, backend *kind.Backend, prior values.Object, memory *planning.Memory) (record *promo.Record, err error) {
	if id := prior.String(promo.FieldID); id != "" {
		record, err = backend.Records.Get(ctx, id)
	} else if memory.Others == nil {
		return nil, errUnread
	} else if record, err = backend.Records.Recover(ctx, &prior.Record().Terms, r.Kind.Terms(), memory.Others); record == nil && err == nil {
		err = api.ErrNotFound
	}
	// Ids that users choose can exist in two accounts.
	namesake := err == nil && prior.Has(promo.FieldCreatedAt) && prior.String(promo.FieldCreatedAt) != promo.FormatTime(record.CreatedAt)
	if !memory.SeenBy(backend) && (namesake || errors.Is(err, api.ErrNotFound)) {
		return nil, planning.Stranger(r.Kind, r.Kind.Noun)
	}
	if err == nil {
		memory.Witness(backend)
	}
	return record, err
}

func (r *Resource) update(ctx context.Context, backend *kind.Backend, prior values.Object, memory *planning.Memory, c *promo.Change) (*promo.Record, error) {
	if !memory.SeenBy(backend) {
		if _, err := r.locate(ctx, backend, prior, memory); err != nil {
			return nil, err
		}
	}
	record, err := backend.Records.Update(ctx, c.Before, &c.After.Terms, c.Changed)
	if !errors.Is(err, api.ErrNotFound) {
		return record, advise(err)
	}
	// A platform may still show a deleted record, as inactive. Only a write tells the difference.
	memory.Orphaned = true
	return nil, fmt.Errorf("the %s was deleted outside Terraform. Plan again to create it anew", r.Kind.Noun)
}

func (r *Resource) delete(ctx context.Context, backend *kind.Backend, prior values.Object, memory *planning.Memory) (*promo.Record, error) {
	known := prior.Record()
	if known.ID == "" || !memory.SeenBy(backend) {
		record, err := r.locate(ctx, backend, prior, memory)
		if err != nil {
			return nil, err
		}
		known.ID = record.ID
	}
	return backend.Records.Delete(ctx, known)
}
