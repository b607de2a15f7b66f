package commet

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

const null = "null"

var offersRoute = route{path: "/offers", missing: "offer_not_found"}

type offers struct{ client *Client }

func (o offers) Get(ctx context.Context, id string) (*promo.Record, error) {
	return one[offerJSON](ctx, o.client, http.MethodGet, offersRoute, id, nil)
}

func (o offers) List(ctx context.Context, cursor string) (api.Page, error) {
	return page[offerJSON](ctx, o.client, offersRoute, cursor)
}

func (o offers) Create(ctx context.Context, want *promo.Terms) (*promo.Record, error) {
	var body offerBody
	body.set(&promo.Terms{}, want, offerFields)
	return one[offerJSON](ctx, o.client, http.MethodPost, offersRoute, "", &body)
}

// Update sends the offer as it is now with the changed fields, because a PATCH needs the unchanged ones too.
func (o offers) Update(ctx context.Context, before *promo.Record, want *promo.Terms, changed promo.Fields) (*promo.Record, error) {
	current, err := call[offerJSON](ctx, o.client, http.MethodGet, offersRoute, before.ID, nil)
	if err != nil {
		return nil, err
	}
	if _, err := current.record(); err != nil {
		return nil, err
	}
	body := current.body()
	body.set(&before.Terms, want, changed)
	if phaseType := unwritableType(body.Phases); phaseType != "" {
		return nil, fmt.Errorf("the offer has a %q phase, which an edit must repeat and the provider cannot write. "+
			"Edit the offer in the dashboard, or plan again to replace its phases", phaseType)
	}
	updated, err := one[offerJSON](ctx, o.client, http.MethodPatch, offersRoute, before.ID, body)
	if err != nil {
		return nil, err
	}
	return o.clearLeftoverKeys(ctx, updated, current, body), nil
}

// clearLeftoverKeys sets to null the metadata keys that an update left out and Commet kept, as it would if it merges metadata.
// If that fails it returns the offer as the update left it, where the caller sees the keys.
func (o offers) clearLeftoverKeys(ctx context.Context, updated *promo.Record, previous *offerJSON, sent *offerBody) *promo.Record {
	leftover := false
	for key := range updated.Metadata {
		if previous.Metadata[key] != nil && sent.Metadata[key] == nil {
			sent.Metadata[key] = json.RawMessage(null)
			leftover = true
		}
	}
	if !leftover {
		return updated
	}
	cleared, err := one[offerJSON](ctx, o.client, http.MethodPatch, offersRoute, updated.ID, sent)
	if err != nil {
		return updated
	}
	return cleared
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
	if phaseType := unwritableType(j.Phases); phaseType != "" {
		r.Unsupported = fmt.Sprintf("it has a %q phase, which can only be read", phaseType)
	}
	for key, value := range j.Metadata {
		if string(value) != null {
			r.Metadata[key] = plain(value)
		}
	}
	return r, nil
}

// exactTime repeats a time that Commet sent, with its fraction of a second. It is absent if the time is not set.
func exactTime(t time.Time) transport.Optional[string] {
	return transport.Member(!t.IsZero(), t.UTC().Format(time.RFC3339Nano))
}
