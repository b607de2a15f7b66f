package single

import (
	"context"
	"errors"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/ownership"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// delete ends the record, and returns it if the platform keeps it.
func (r *Resource) delete(ctx context.Context, backend *kind.Backend, prior values.Object, stored *private.State) (*promo.Record, error) {
	record := prior.Record()
	key := r.Kind.KeyOf(&record.Terms)
	// The lock lasts through all retries, so that none of them can land after another resource has revived the record.
	defer lock(backend, key)()

	if record.ID == "" || !stored.KnowsCredentials(backend) {
		located, err := r.locate(ctx, backend, prior, stored)
		if errors.Is(err, api.ErrNotFound) {
			return nil, nil
		}
		if err != nil {
			return nil, err
		}
		record.ID = located.ID
	}
	if backend.Owners.Taken.Has(record.ID) {
		return nil, nil // Another resource has it now, as under create_before_destroy.
	}
	if backend.Owners.Wanted.Has(record.ID) {
		return nil, planning.StillWantedError(r.Kind, record.ID)
	}

	kept, err := backend.Records.Delete(ctx, record.ID)
	if err != nil && !errors.Is(err, api.ErrNotFound) {
		return nil, err
	}
	ended := ownership.Ended{Redemptions: record.Redemptions, Stopped: record.Active && (stored.Stopped || stored.Deleted)}
	if kept != nil {
		ended.Redemptions = max(ended.Redemptions, kept.Redemptions)
	}
	backend.Owners.Destroyed.Put(record.ID, &record.Terms)
	backend.Owners.Ended.Put(key, ended)
	return kept, nil
}

// lock keeps batches, and other writers of the key, waiting.
func lock(backend *kind.Backend, key string) (unlock func()) {
	unlockShared := backend.Owners.LockShared()
	unlockKey := backend.Records.Lock(key)
	return func() {
		unlockKey()
		unlockShared()
	}
}
