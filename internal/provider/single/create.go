package single

import (
	"context"
	"errors"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// obstacle is the record that weighs most against a create.
type obstacle struct {
	holder   *promo.Record
	standing kind.Standing
}

// generate fills in the text or id that the user left open. The platform could do
// that, but only one that is known beforehand can be looked up after a lost reply.
func (r *Resource) generate(plan values.Object) values.Object {
	for _, a := range r.Kind.Attributes {
		if a.Use == kind.Generated && !plan.Known(a.Field) {
			plan[a.Field] = values.String(promo.RandomText())
		}
	}
	return plan
}

// establish creates the planned record or revives a dormant one. A record returned with an error exists.
func (r *Resource) establish(ctx context.Context, backend *kind.Backend, plan values.Object) (*promo.Record, promo.Findings, error) {
	want, _ := plan.Draft()
	records := backend.Records
	defer records.Lock(catalog.Key(&want.Terms))()

	o, err := r.obstacle(ctx, backend, want, records.Find)
	if err == nil && o.standing >= kind.Dormant {
		// The listing may be minutes old.
		if _, err = records.Fresh(ctx, o.holder.ID); err == nil || errors.Is(err, api.ErrNotFound) {
			o, err = r.obstacle(ctx, backend, want, records.Find)
		}
	}
	if err != nil {
		return nil, nil, err
	}

	if o.standing < kind.Dormant || o.standing == kind.Dormant && !plan.Revives() {
		record, createErr := records.Create(ctx, &want.Terms, want.Fields)
		if record != nil || !api.MayBeTaken(createErr) {
			return record, nil, createErr
		}
		if o, err = r.obstacle(ctx, backend, want, records.FindFresh); err != nil || o.standing == kind.Clear {
			return nil, nil, advise(createErr)
		}
	}
	if o.standing != kind.Dormant || !plan.Revives() {
		return nil, r.refusal(o), nil
	}

	findings := r.revival(o.holder, want)
	if findings.HasError() {
		return nil, findings, nil
	}
	changes := o.holder.Changes(&want.Terms, want.Fields, r.Session.Now())
	if former := records.Former(o.holder.ID); former != nil {
		// In a replacement, unseen terms that the configuration leaves as they were stay as they are.
		changes = changes.Without(o.holder.Unreported...).With(promo.Diff(former, &want.Terms, o.holder.Unreported)...)
	}
	records.Claim(o.holder.ID)
	if len(changes) == 0 {
		return o.holder, findings, nil
	}
	record, err := records.Update(ctx, o.holder, &want.Terms, changes)
	if record == nil && !api.Refused(err) {
		// The code may be live now, so it must not be forgotten.
		record = o.holder
	}
	return record, findings, err
}

func (r *Resource) keyField() promo.Field {
	if r.Kind.IsCode() {
		return promo.FieldCode
	}
	return promo.FieldCustomID
}

func (r *Resource) obstacle(ctx context.Context, backend *kind.Backend, want *promo.Draft,
	find func(context.Context, string) ([]*promo.Record, error),
) (o obstacle, _ error) {
	if r.Kind.Standing == nil {
		return o, nil
	}
	holders, err := find(ctx, catalog.Key(&want.Terms))
	for _, holder := range holders {
		standing := r.Kind.Standing(holder, want, r.Session.Now())
		switch fate := backend.Records.Fate(holder.ID); {
		case fate == catalog.Retired && standing == kind.Taken:
			// Kept for a reservation, which no count shows.
			standing = kind.Dormant
		case fate == catalog.Claimed && standing == kind.Dormant && r.Kind.SharesText:
			standing = kind.Clear
		case fate == catalog.Claimed && standing == kind.Dormant:
			standing = kind.Taken
		}
		if standing >= o.standing {
			o = obstacle{holder: holder, standing: standing}
		}
	}
	return o, err
}

// revival judges taking a dormant code back into use.
func (r *Resource) revival(holder *promo.Record, want *promo.Draft) promo.Findings {
	now := r.Session.Now()
	fs := r.Kind.Judge(&promo.Change{Before: holder, After: want, Changed: holder.Drift(&want.Terms, want.Fields.Without(want.Unknown...), now), Now: now})
	if fs.HasError() || !r.Kind.Has(promo.FieldReactivateExisting) {
		return fs
	}
	fs.Warnf(promo.FieldCode, "A deleted code is revived",
		"A deactivated code (id %s) has this text, and is revived with the new terms. Its count of %s carries over, and counts against usage_limit. "+
			"For a fresh count, choose another text. To refuse revivals, set reactivate_existing = false.",
		holder.ID, promo.Plural(holder.Redemptions, "redemption"))
	if limit := want.UsageLimit; want.Active && limit.Valid && limit.N <= holder.Redemptions {
		fs.CapReached(limit.N, holder.Redemptions)
	}
	return fs
}

// refusal explains why an obstacle stops a create. It leaves out the text, which may be sensitive.
func (r *Resource) refusal(o obstacle) promo.Findings {
	var fs promo.Findings
	what := "text"
	if !r.Kind.IsCode() {
		what = "id"
	}
	summary := "The " + what + " is taken"
	switch o.standing {
	case kind.Dormant:
		fs.Errorf(promo.FieldCode, summary, "A deactivated code (id %s) has this text, and reactivate_existing is false. "+
			"Choose another text, set reactivate_existing = true, or import it:\n\n%s", o.holder.ID, r.Kind.ImportBlock(o.holder))
	case kind.Stranded:
		fs.Errorf(promo.FieldCode, summary, "A deactivated code (id %s) has this text for good, with %s = %q, and cannot be moved. "+
			"Point at that %s and edit the %[4]s, or choose a new text.", o.holder.ID, r.Kind.Scope, o.holder.Scope(), r.Kind.Parent.Noun)
	default:
		fs.Errorf(r.keyField(), summary, "A %s with this %s already exists, and is never taken over unasked. "+
			"Choose another %[2]s or, to manage that %[1]s, add this with the resource's name:\n\n%[3]s\n\n"+
			"If it is the one being replaced, remove create_before_destroy: two cannot have one %[2]s at once.",
			r.Kind.Noun, what, r.Kind.ImportBlock(o.holder))
	}
	return fs
}

// advise explains a text that the platform refuses although no visible code has it.
func advise(err error) error {
	if refusal, ok := errors.AsType[*api.Error](err); ok && api.RefusedFor(err, promo.FieldCode) {
		refusal.Advice = "The text may be taken by another code, even a deleted one that no request shows. Choose another text"
	}
	return err
}
