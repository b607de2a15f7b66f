package single

import (
	"context"
	"errors"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/creation"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// generateKey fills in the text or id that the user left open. The platform could do
// that, but only one that is known beforehand can be looked up after a lost reply.
func (r *Resource) generateKey(plan values.Object) {
	for _, a := range r.Kind.Attributes {
		if a.Use == kind.Generated && !plan.Known(a.Field) {
			plan[a.Field] = values.String(promo.RandomText())
		}
	}
}

// create looks up the key, decides, and writes. The catalog confirms the write. A record returned with an error exists.
func (r *Resource) create(ctx context.Context, backend *kind.Backend, plan values.Object) (*promo.Record, promo.Findings, error) {
	request := r.createRequest(plan)
	key := r.Kind.KeyOf(&request.Want.Terms)
	defer backend.Records.Lock(key)()

	existing, err := r.lookUp(ctx, backend, request.Want)
	if err != nil {
		return nil, nil, err
	}
	request.Existing = creation.InRun(&backend.Owners, existing)
	decision := creation.Decide(request)

	if decision.Action == creation.Create {
		record, createErr := backend.Records.Create(ctx, &request.Want.Terms, r.Kind.Terms(), existing)
		if record != nil {
			backend.Owners.MarkTaken(record.ID)
			return record, nil, createErr
		}
		if !api.MayBeTaken(createErr) {
			return nil, nil, createErr
		}
		// The platform knows of a record that was not listed, or that has not freed its key.
		existing, err = backend.Records.FindFresh(ctx, key)
		request.Existing = creation.InRun(&backend.Owners, existing)
		request.KeyRefused = true
		decision = creation.Decide(request)
		if err != nil || decision.Action == creation.Create {
			return nil, nil, explainRefusedText(createErr)
		}
	}
	if decision.Action == creation.Refuse {
		return nil, r.refusal(decision), nil
	}
	return r.revive(ctx, backend, decision.Record, request.Want)
}

func (r *Resource) createRequest(plan values.Object) creation.Request {
	want, _ := plan.Draft() // Validation has reported what cannot be read.
	return creation.Request{Kind: r.Kind, Want: want, MayRevive: plan.Revives(), Now: r.Session.Now()}
}

// lookUp returns the records with the wanted key. The listing may be minutes old, so those in the way are read again.
func (r *Resource) lookUp(ctx context.Context, backend *kind.Backend, want *promo.Draft) ([]*promo.Record, error) {
	listed, err := backend.Records.Find(ctx, r.Kind.KeyOf(&want.Terms))
	if err != nil || r.Kind.CreateConflict == nil {
		return listed, err
	}
	var existing []*promo.Record
	for _, record := range listed {
		if r.Kind.CreateConflict(record, want, r.Session.Now()) >= kind.Revivable {
			record, err = backend.Records.Fresh(ctx, record.ID)
			if errors.Is(err, api.ErrNotFound) {
				continue
			}
			if err != nil {
				return nil, err
			}
		}
		if r.Kind.KeyOf(&record.Terms) == r.Kind.KeyOf(&want.Terms) {
			existing = append(existing, record)
		}
	}
	return existing, nil
}

// revive gives an inactive code the wanted terms.
func (r *Resource) revive(ctx context.Context, backend *kind.Backend, inactive *promo.Record, want *promo.Draft) (*promo.Record, promo.Findings, error) {
	findings := r.validateRevival(inactive, want)
	if findings.HasError() {
		return nil, findings, nil
	}
	unseen := r.Kind.UnseenTerms(inactive, &want.Terms)
	if before := backend.Owners.Destroyed(inactive.ID); before != nil {
		// In a replacement, unseen terms that the configuration leaves as they were stay as they are.
		unseen = promo.Diff(before, &want.Terms, inactive.Unreported)
	}
	changes := inactive.Drift(&want.Terms, r.Kind.Terms(), r.Session.Now()).With(unseen...)
	backend.Owners.MarkTaken(inactive.ID)
	if len(changes) == 0 {
		return inactive, findings, nil
	}
	record, err := backend.Records.Update(ctx, inactive, &want.Terms, changes)
	if record == nil && !api.Refused(err) {
		// The code may be live now, so it must not be forgotten.
		record = inactive
	}
	return record, findings, err
}
