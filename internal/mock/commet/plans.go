package commet

import (
	"net/http"

	"terraform-provider-promo/internal/mock/wire"
)

type planJSON struct {
	header
	Code     string      `json:"code"`
	Name     string      `json:"name"`
	IsPublic bool        `json:"isPublic"`
	Prices   []priceJSON `json:"prices"`
}

type priceJSON struct {
	ID              string  `json:"id"`
	BillingInterval string  `json:"billingInterval"`
	Price           int64   `json:"price"`
	OfferID         *string `json:"offerId"`
	InheritsFrom    *string `json:"inheritsFromPriceId"`
}

func renderPlan(plan Plan) planJSON {
	prices := wire.Map(plan.Prices, func(p Price) priceJSON {
		return priceJSON{
			ID: p.ID, BillingInterval: p.BillingInterval, Price: p.Price, OfferID: wire.OrNull(p.OfferID), InheritsFrom: wire.OrNull(p.InheritsFrom),
		}
	})
	return planJSON{header: header{Object: "plan", ID: plan.ID}, Code: plan.Code, Name: plan.Name, IsPublic: !plan.Private, Prices: prices}
}

func (a *Account) listPlans(_ string, request wire.Request) wire.Reply {
	includePrivate := request.Query.Get("includePrivate") == "true"
	return list(request, a.readings(), a.plans, func(plan Plan) bool { return includePrivate || !plan.Private }, renderPlan)
}

func (a *Account) showPlan(idOrCode string, _ wire.Request) wire.Reply {
	plan, found := a.plans.Get(idOrCode)
	for _, candidate := range a.plans.WithText(idOrCode) {
		if !found && candidate.Code == idOrCode {
			plan = candidate
			found = true
		}
	}
	if !found {
		return a.readings().notFound("plan", idOrCode)
	}
	return wire.JSON(http.StatusOK, renderPlan(plan))
}
