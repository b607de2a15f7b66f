package commet

import (
	"context"
	"encoding/json"
	"net/http"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

var offersRoute = route{path: "/offers", missing: "offer_not_found"}

type offers struct{ client *Client }

func (o offers) Get(ctx context.Context, id string) (*promo.Record, error) {
	return one[offerJSON](ctx, o.client, http.MethodGet, offersRoute, id, nil)
}

func (o offers) List(ctx context.Context, cursor string) (api.Page, error) {
	return page[offerJSON](ctx, o.client, offersRoute, cursor)
}

func (o offers) Create(ctx context.Context, want *promo.Terms) (*promo.Record, error) {
	return one[offerJSON](ctx, o.client, http.MethodPost, offersRoute, "", newOfferBody(want, nil))
}

// Update sends every field, since one that is left out may be reset.
func (o offers) Update(ctx context.Context, before *promo.Record, want *promo.Terms, _ promo.Fields) (*promo.Record, error) {
	current, err := call[offerJSON](ctx, o.client, http.MethodGet, offersRoute, before.ID, nil)
	if err != nil {
		return nil, err
	}
	return one[offerJSON](ctx, o.client, http.MethodPatch, offersRoute, before.ID, newOfferBody(want, current))
}

func (o offers) Delete(ctx context.Context, id string) (*promo.Record, error) {
	answer, err := call[struct {
		Deleted bool `json:"deleted"`
	}](ctx, o.client, http.MethodDelete, offersRoute, id, nil)
	if err == nil && !answer.Deleted {
		err = api.Garbled("it does not say that the offer was deleted")
	}
	return nil, err
}

type offerJSON struct {
	ID        string                     `json:"id"`
	Name      string                     `json:"name"`
	Phases    []phaseJSON                `json:"phases"`
	Metadata  map[string]json.RawMessage `json:"metadata"`
	StartsAt  time.Time                  `json:"startsAt"`
	EndsAt    time.Time                  `json:"endsAt"`
	Active    *bool                      `json:"active"`
	ManagedBy string                     `json:"managedBy"`
	Livemode  bool                       `json:"livemode"`
	CreatedAt time.Time                  `json:"createdAt"`
}

func (j offerJSON) record() (*promo.Record, error) {
	if j.ID == "" || j.Phases == nil || j.Active == nil {
		return nil, api.Garbled("an offer lacks its id, its phases or its switch")
	}
	r := &promo.Record{
		ID: j.ID,
		Terms: promo.Terms{
			Name:      j.Name,
			StartsAt:  promo.Instant(j.StartsAt),
			ExpiresAt: promo.Instant(j.EndsAt),
			Active:    *j.Active,
			Metadata:  make(map[string]string, len(j.Metadata)),
		},
		ManagedBy: j.ManagedBy,
		Livemode:  j.Livemode,
		CreatedAt: promo.Instant(j.CreatedAt),
	}
	for _, phase := range j.Phases {
		r.Phases = append(r.Phases, phase.discount())
	}
	for key, value := range j.Metadata {
		r.Metadata[key] = plain(value)
	}
	return r, nil
}

type offerBody struct {
	Name     string                     `json:"name"`
	Phases   []phaseJSON                `json:"phases"`
	Metadata map[string]json.RawMessage `json:"metadata,omitzero"`
	StartsAt transport.Optional[string] `json:"startsAt,omitzero"`
	EndsAt   transport.Optional[string] `json:"endsAt,omitzero"`
	Active   bool                       `json:"active"`
}

// newOfferBody leaves out what is not set, unless it has to be cleared on the current offer.
func newOfferBody(t *promo.Terms, current *offerJSON) *offerBody {
	clears := current != nil
	body := &offerBody{
		Name:     t.Name,
		StartsAt: transport.Member(clears && !current.StartsAt.IsZero() || !t.StartsAt.IsZero(), promo.FormatTime(t.StartsAt)),
		EndsAt:   transport.Member(clears && !current.EndsAt.IsZero() || !t.ExpiresAt.IsZero(), promo.FormatTime(t.ExpiresAt)),
		Active:   t.Active,
	}
	for _, phase := range t.Phases {
		body.Phases = append(body.Phases, newPhase(phase))
	}
	if clears || len(t.Metadata) > 0 {
		body.Metadata = make(map[string]json.RawMessage, len(t.Metadata))
	}
	for key, text := range t.Metadata {
		body.Metadata[key], _ = json.Marshal(text) // A string always encodes.
		// Terraform holds metadata as text, which must not turn someone else's number into a string.
		if clears && current.Metadata[key] != nil && plain(current.Metadata[key]) == text {
			body.Metadata[key] = current.Metadata[key]
		}
	}
	return body
}
