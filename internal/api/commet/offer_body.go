package commet

import (
	"encoding/json"
	"maps"

	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

type offerBody struct {
	Name     string                     `json:"name"`
	Phases   []phaseJSON                `json:"phases"`
	Metadata map[string]json.RawMessage `json:"metadata,omitzero"`
	StartsAt transport.Optional[string] `json:"startsAt,omitzero"`
	EndsAt   transport.Optional[string] `json:"endsAt,omitzero"`
	Active   bool                       `json:"active"`
}

// offerFields are the terms of an offer.
var offerFields = promo.Fields{
	promo.FieldName, promo.FieldPhases, promo.FieldMetadata, promo.FieldStartsAt, promo.FieldExpiresAt, promo.FieldActive,
}

// body returns the request that leaves the offer as it is. It has every field, since one that is left out may be reset.
func (j *offerJSON) body() *offerBody {
	body := &offerBody{
		Name:     j.Name,
		Metadata: maps.Clone(j.Metadata),
		StartsAt: exactTime(j.StartsAt),
		EndsAt:   exactTime(j.EndsAt),
		Active:   *j.Active,
	}
	for _, phase := range j.Phases {
		// Every type of phase returns an interval, but only a price can set one.
		if phase.Type != typeFixedPrice {
			phase.DurationInterval = ""
		}
		body.Phases = append(body.Phases, phase)
	}
	return body
}

// set gives the changed fields the values of want.
func (b *offerBody) set(before, want *promo.Terms, changed promo.Fields) {
	if changed.Has(promo.FieldName) {
		b.Name = want.Name
	}
	if changed.Has(promo.FieldPhases) {
		b.Phases = nil
		for _, phase := range want.Phases {
			b.Phases = append(b.Phases, newPhase(phase))
		}
	}
	if changed.Has(promo.FieldMetadata) {
		b.setMetadata(before.Metadata, want.Metadata)
	}
	// A time that is not set is left out, unless the offer has one to clear.
	if changed.Has(promo.FieldStartsAt) {
		b.StartsAt = transport.Member(b.StartsAt.Present || !want.StartsAt.IsZero(), promo.FormatTime(want.StartsAt))
	}
	if changed.Has(promo.FieldExpiresAt) {
		b.EndsAt = transport.Member(b.EndsAt.Present || !want.ExpiresAt.IsZero(), promo.FormatTime(want.ExpiresAt))
	}
	if changed.Has(promo.FieldActive) {
		b.Active = want.Active
	}
}

// setMetadata touches only the keys that differ. The others keep what the offer holds, which need not be a string.
func (b *offerBody) setMetadata(before, want map[string]string) {
	for key := range before {
		if _, kept := want[key]; !kept {
			delete(b.Metadata, key)
		}
	}
	for key, text := range want {
		if old, found := before[key]; found && old == text {
			continue
		}
		if b.Metadata == nil {
			b.Metadata = map[string]json.RawMessage{}
		}
		b.Metadata[key], _ = json.Marshal(text) // A string always encodes.
	}
}
