package batch

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// maxProbes is how many of a batch's codes must be missing for new credentials to count as another account's.
const maxProbes = 25

func (r *Resource) codeSet(backend *kind.Backend, o values.Object, issued int64) *codeSet {
	return &codeSet{
		kind: r.Kind, records: backend.Records, owners: &backend.Owners, batch: batchOf(o), want: &o.Record().Terms,
		fields: r.Kind.Terms(), now: r.Session.Now(), issued: int(issued),
	}
}

// lock puts the destroy and the create of one batch in an order, as when its resource is renamed.
func (r *codeSet) lock() (unlock func()) { return r.records.Lock("batch " + r.batch.ID()) }

// open surveys the batch, once it is sure to be in the right account.
func (r *codeSet) open(ctx context.Context, backend *kind.Backend, stored *private.State) error {
	known, err := unpack(stored.Codes)
	if err == nil && !stored.KnowsCredentials(backend) {
		err = r.recognize(ctx, known)
	}
	if err != nil {
		return err
	}
	stored.AddCredentials(backend)
	return r.read(ctx, known)
}

func (r *codeSet) recognize(ctx context.Context, known entries) error {
	var ids []string
	for _, e := range known {
		if e.ID != "" {
			ids = append(ids, e.ID)
		}
	}
	for i := 0; i < len(ids); i += len(ids)/maxProbes + 1 {
		if _, err := r.records.Get(ctx, ids[i]); !errors.Is(err, api.ErrNotFound) {
			return err
		}
	}
	if len(ids) == 0 {
		return nil
	}
	return private.OtherAccountError(r.kind, "batch")
}

// claim marks the existing codes, so that destroying a predecessor of the batch in this run spares them.
func (r *codeSet) claim() error {
	for _, i := range r.pick(func(i int, s *slot) bool { return i < r.quantity() && s.exists() }) {
		if r.owners.Taken(r.slots[i].ID) {
			return errors.New("another batch in this configuration has the same seed, prefix and length, and so the same codes. Give each batch its own seed or prefix")
		}
		r.owners.MarkTaken(r.slots[i].ID)
	}
	return nil
}

func (r *codeSet) mayRevive(plan values.Object) func() error {
	return func() error {
		if dormant := r.count((*slot).dormant); dormant > 0 && !plan.Revives() {
			return fmt.Errorf("%s of this batch had been retired, and reactivate_existing is false. Set it to true, or choose a new seed or prefix",
				promo.Plural(dormant, "code"))
		}
		return nil
	}
}

// markUnsure marks the codes on which a change cannot be seen, so that each is sent it.
func (r *codeSet) markUnsure(changed promo.Fields) {
	for _, i := range r.pick(func(_ int, s *slot) bool { return s.exists() && s.record.Unreported.HasAny(changed...) }) {
		r.slots[i].Unsure = true
	}
}

func (r *codeSet) results() values.Object {
	return values.Object{
		promo.FieldID:          values.String(r.batch.ID()),
		promo.FieldCSV:         values.String(r.csv()),
		promo.FieldRedemptions: values.Int(r.redemptions()),
		promo.FieldOutOfSync:   values.Int(r.outOfSync()),
	}
}

func (r *codeSet) save(ctx context.Context, stored *private.State, store private.Store, diagnostics *diag.Diagnostics) {
	stored.Codes = r.entries().pack()
	stored.Orphaned = r.count((*slot).exists) == 0 && r.count(func(s *slot) bool { return s.orphaned }) > 0
	stored.Save(ctx, store, diagnostics)
}
