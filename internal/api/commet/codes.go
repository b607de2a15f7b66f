package commet

import (
	"context"
	"net/http"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

var (
	codesRoute = route{path: "/promo-codes", missing: "promo_code_not_found"}
	plansOnly  = promo.Fields{promo.FieldPlanIDs}
	// creatable lacks active: a new code is always on.
	creatable = promo.Fields{
		promo.FieldCode, promo.FieldOfferID, promo.FieldPlanIDs, promo.FieldBillingInterval,
		promo.FieldFirstPurchaseOnly, promo.FieldExpiresAt, promo.FieldUsageLimit,
	}
)

type codes struct{ client *Client }

func (c codes) Get(ctx context.Context, id string) (*promo.Record, error) {
	return one[codeJSON](ctx, c.client, http.MethodGet, codesRoute, id, nil)
}

func (c codes) List(ctx context.Context, cursor string) (api.Page, error) {
	return page[codeJSON](ctx, c.client, codesRoute, cursor)
}

func (c codes) Create(ctx context.Context, want *promo.Terms) (*promo.Record, error) {
	set := promo.Diff(want, &promo.Terms{}, creatable)
	if len(want.PlanIDs) == 0 {
		set = set.Without(promo.FieldPlanIDs)
	}
	return one[codeJSON](ctx, c.client, http.MethodPost, codesRoute, "", newCodeBody(want, set))
}

func (c codes) Update(ctx context.Context, before *promo.Record, want *promo.Terms, changed promo.Fields) (*promo.Record, error) {
	// A code that has ended may only read as off, and would then go live with its new expiry or limit.
	if changed.HasAny(promo.FieldExpiresAt, promo.FieldUsageLimit) && !want.Active {
		changed = changed.With(promo.FieldActive)
	}
	return one[codeJSON](ctx, c.client, http.MethodPatch, codesRoute, before.ID, newCodeBody(want, changed))
}

// Delete deactivates, which is all that Commet allows.
func (c codes) Delete(ctx context.Context, id string) (*promo.Record, error) {
	return c.Update(ctx, &promo.Record{ID: id}, &promo.Terms{}, promo.Fields{promo.FieldActive})
}

type codeJSON struct {
	ID                string    `json:"id"`
	Code              string    `json:"code"`
	OfferID           string    `json:"offerId"`
	BillingInterval   string    `json:"billingInterval"`
	MaxRedemptions    *int64    `json:"maxRedemptions"`
	ExpiresAt         time.Time `json:"expiresAt"`
	FirstPurchaseOnly bool      `json:"firstPurchaseOnly"`
	IsActive          *bool     `json:"isActive"`
	RedemptionCount   int64     `json:"redemptionCount"`
	ManagedBy         string    `json:"managedBy"`
	Livemode          bool      `json:"livemode"`
	CreatedAt         time.Time `json:"createdAt"`
}

func (j codeJSON) record() (*promo.Record, error) {
	if j.ID == "" || j.Code == "" || j.IsActive == nil {
		return nil, api.Garbled("a promo code lacks its id, its text or its switch")
	}
	return &promo.Record{
		ID: j.ID,
		Terms: promo.Terms{
			Code:              j.Code,
			OfferID:           j.OfferID,
			BillingInterval:   j.BillingInterval,
			FirstPurchaseOnly: j.FirstPurchaseOnly,
			ExpiresAt:         promo.Instant(j.ExpiresAt),
			UsageLimit:        promo.CountFrom(j.MaxRedemptions),
			Active:            *j.IsActive,
		},
		Redemptions: j.RedemptionCount,
		ManagedBy:   j.ManagedBy,
		Livemode:    j.Livemode,
		CreatedAt:   promo.Instant(j.CreatedAt),
		Unreported:  plansOnly,
		SwitchesOff: true,
	}, nil
}

type codeBody struct {
	Code              transport.Optional[string]    `json:"code,omitzero"`
	OfferID           transport.Optional[string]    `json:"offerId,omitzero"`
	PlanIDs           transport.Optional[*[]string] `json:"planIds,omitzero"`
	BillingInterval   transport.Optional[string]    `json:"billingInterval,omitzero"`
	FirstPurchaseOnly transport.Optional[*bool]     `json:"firstPurchaseOnly,omitzero"`
	ExpiresAt         transport.Optional[string]    `json:"expiresAt,omitzero"`
	MaxRedemptions    transport.Optional[*int64]    `json:"maxRedemptions,omitzero"`
	Active            transport.Optional[*bool]     `json:"active,omitzero"`
}

func newCodeBody(t *promo.Terms, send promo.Fields) *codeBody {
	return &codeBody{
		Code:              transport.Member(send.Has(promo.FieldCode), promo.Upper(t.Code)),
		OfferID:           transport.Member(send.Has(promo.FieldOfferID), t.OfferID),
		PlanIDs:           transport.Member(send.Has(promo.FieldPlanIDs), new(append([]string{}, t.PlanIDs...))),
		BillingInterval:   transport.Member(send.Has(promo.FieldBillingInterval), t.BillingInterval),
		FirstPurchaseOnly: transport.Member(send.Has(promo.FieldFirstPurchaseOnly), &t.FirstPurchaseOnly),
		ExpiresAt:         transport.Member(send.Has(promo.FieldExpiresAt), promo.FormatTime(t.ExpiresAt)),
		MaxRedemptions:    transport.Member(send.Has(promo.FieldUsageLimit), t.UsageLimit.Pointer()),
		Active:            transport.Member(send.Has(promo.FieldActive), &t.Active),
	}
}
