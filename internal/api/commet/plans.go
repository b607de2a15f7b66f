package commet

import (
	"context"
	"net/http"
	"net/url"
	"slices"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
)

// PlanCurrency is the currency of every plan's base price.
const PlanCurrency promo.Currency = "usd"

var plansRoute = route{path: "/plans", missing: "plan_not_found"}

// Plan is something to subscribe to.
type Plan struct {
	ID     string  `json:"id"`
	Code   string  `json:"code"`
	Name   string  `json:"name"`
	Prices []Price `json:"prices"`
}

// Price is what a plan costs at one billing interval.
type Price struct {
	ID              string `json:"id"`
	BillingInterval string `json:"billingInterval"`
	Cents           int64  `json:"price"`
	// OfferID is the introductory offer, if there is one.
	OfferID string `json:"offerId"`
	// InheritsFrom is the base price that a variant is derived from.
	InheritsFrom string `json:"inheritsFromPriceId"`
}

// BasePrices returns the prices that a code discounts, which leaves out their variants.
func (p *Plan) BasePrices() []Price {
	return slices.DeleteFunc(slices.Clone(p.Prices), func(price Price) bool { return price.InheritsFrom != "" })
}

// Amount returns the price in major units.
func (p Price) Amount() decimal.Decimal { return decimal.New(p.Cents, -PlanCurrency.Decimals()) }

// Plan returns the plan with an id or a code, or api.ErrNotFound.
func (c *Client) Plan(ctx context.Context, idOrCode string) (*Plan, error) {
	plan, err := call[Plan](ctx, c, http.MethodGet, plansRoute, idOrCode, nil)
	if err == nil && plan.ID == "" {
		return nil, api.Garbled("the plan has no id")
	}
	return plan, err
}

// Plans returns all plans, private ones too.
func (c *Client) Plans(ctx context.Context) ([]Plan, error) {
	return c.plans.Do(ctx, "", func(ctx context.Context) ([]Plan, error) {
		return api.Walk(func(cursor string) ([]Plan, string, error) {
			return list[Plan](ctx, c, plansRoute, url.Values{"includePrivate": {"true"}}, cursor)
		})
	})
}
