package batch

import (
	"context"
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-framework/diag"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// maxProbes is how many of a batch's codes must be missing for new credentials to count as another account's.
const maxProbes = 25

func (r *Resource) roster(backend *kind.Backend, o values.Object, issued int64) *roster {
	return &roster{
		kind: r.Kind, records: backend.Records, batch: batchOf(o), want: &o.Record().Terms,
		fields: r.Kind.Terms(), now: r.Session.Now(), issued: int(issued),
	}
}

// lock puts the destroy and the create of one batch in an order, as when its resource is renamed.
func (r *roster) lock() (unlock func()) { return r.records.Lock("batch " + r.batch.ID()) }

// open surveys the batch, once it is sure to be in the right account.
func (r *roster) open(ctx context.Context, backend *kind.Backend, memory *planning.Memory) error {
	known, err := unpack(memory.Ledger)
	if err == nil && !memory.SeenBy(backend) {
		err = r.recognize(ctx, known)
	}
	if err != nil {
		return err
	}
	memory.Witness(backend)
	return r.survey(ctx, known)
}

func (r *roster) recognize(ctx context.Context, known ledger) error {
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
	return planning.Stranger(r.kind, "batch")
}

// claim marks the existing codes, so that destroying a predecessor of the batch in this run spares them.
func (r *roster) claim() error {
	for _, i := range r.pick(func(i int, s *slot) bool { return i < r.quantity() && s.exists() }) {
		if r.records.Fate(r.slots[i].ID) == catalog.Claimed {
			return errors.New("another batch in this configuration has the same seed, prefix and length, and so the same codes. Give each batch its own seed or prefix")
		}
		r.records.Claim(r.slots[i].ID)
	}
	return nil
}

func (r *roster) mayRevive(plan values.Object) func() error {
	return func() error {
		if dormant := r.count((*slot).dormant); dormant > 0 && !plan.Revives() {
			return fmt.Errorf("%s of this batch had been retired, and reactivate_existing is false. Set it to true, or choose a new seed or prefix",
				promo.Plural(dormant, "code"))
		}
		return nil
	}
}

// distrust marks the codes on which a change cannot be seen, so that each is sent it.
func (r *roster) distrust(changed promo.Fields) {
	for _, i := range r.pick(func(_ int, s *slot) bool { return s.exists() && s.record.Unreported.HasAny(changed...) }) {
		r.slots[i].Unsure = true
	}
}

func (r *roster) results() values.Object {
	return values.Object{
		promo.FieldID:          values.String(r.batch.ID()),
		promo.FieldCSV:         values.String(r.csv()),
		promo.FieldRedemptions: values.Int(r.redemptions()),
		promo.FieldOutOfSync:   values.Int(r.outOfSync()),
	}
}

func (r *roster) save(ctx context.Context, memory *planning.Memory, private planning.Private, diagnostics *diag.Diagnostics) {
	memory.Ledger = r.ledger().pack()
	memory.Orphaned = r.count((*slot).exists) == 0 && r.count(func(s *slot) bool { return s.orphaned }) > 0
	memory.Save(ctx, private, diagnostics)
}
