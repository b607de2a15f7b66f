package commet_test

import (
	"net/http"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
)

const (
	introductory = "A plan has an introductory offer"
	underMinimum = "A price falls under the card minimum"
	// The hobby plan costs 2.00.
	steep = `offer_id = "ofr_eighty"` + "\n" + `plan_ids = ["pln_hobby", "pln_pro"]`
	team  = `plan_ids = ["pln_team"]`
)

func TestWarningsComeOnlyWithTheirRisk(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	env.Commet.AddPlan(commet.Plan{ID: "pln_secret", Name: "Secret", Private: true, Prices: []commet.Price{{BillingInterval: "weekly", Price: 100}}})
	const free = `offer_id = "ofr_free"`
	unchanged := offer("gift", "phases = ["+percent("100")+"]") + code("free", free) + code("private", `offer_id = "ofr_eighty"`, `plan_ids = ["pln_secret"]`) +
		code("plain", `plan_ids = ["pln_hobby"]`) + code("comps", free, "usage_limit = 5", `plan_ids = ["pln_hobby"]`) + code("yearly", team, `billing_interval = "yearly"`)
	w := env.Workspace(unchanged + code("team", team) + code("steep", steep) + code("draft", steep, "active = false") + code("used"))
	inspect.Applies(t, w).Are(
		inspect.Warning("promo_commet_offer.gift", "100% off with no total cap", "Set usage_limit on each of its codes"),
		inspect.Warning("promo_commet_code.free", "100% off with no total cap"),
		inspect.Warning("promo_commet_code.private", underMinimum, "leaves 0.20 USD"),
		inspect.Warning("promo_commet_code.team.plan_ids", introductory, `"Team" (monthly)`, "ofr_intro"),
		inspect.Warning("promo_commet_code.steep", underMinimum, `"Hobby" (monthly) costs 2.00 USD`, "leaves 0.40 USD", "0.50 USD"))

	env.Must(env.Commet.Redeem("USED"))
	w.Write(unchanged + code("team", team, "usage_limit = 5") + code("steep", steep, "first_purchase_only = true") + code("draft", steep) + code("used", "usage_limit = 1"))
	inspect.Plan(t, w).Are(
		inspect.Warning("promo_commet_code.draft", underMinimum),
		inspect.Warning("promo_commet_code.used.usage_limit", "The cap is already reached"))
}

func TestCodeOnANewOfferIsCheckedOnceTheOfferExists(t *testing.T) {
	t.Parallel()
	w := acctest.New(t).Workspace(offer("sale", `phases = [`+percent("10")+`, { discount_type = "price", discount_amount = 0.3, currency = "usd" }]`) +
		code("cents", on("sale"), team))
	planned, applied := inspect.Apply(t, w)
	intro := inspect.Warning("promo_commet_code.cents.plan_ids", introductory)
	planned.Are(intro)
	applied.Are(intro, inspect.Warning("promo_commet_code.cents", underMinimum, "leaves 0.30 USD"))
}

func TestFailedLookupSkipsOnlyItsWarning(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	w := env.Workspace(code("team", team) + code("steep", steep) + code("free", `offer_id = "ofr_free"`))
	const unread = "The offer could not be read"
	for path, left := range map[string][]inspect.Want{
		"/api/v1/plans": {inspect.Warning("promo_commet_code.free", "100% off")},
		"/api/v1/offers": {
			inspect.Warning("promo_commet_code.team.plan_ids", introductory),
			inspect.Warning("promo_commet_code.team.offer_id", unread),
			inspect.Warning("promo_commet_code.steep.offer_id", unread),
			inspect.Warning("promo_commet_code.free.offer_id", unread),
		},
	} {
		env.ClearFaults()
		env.Inject(mock.Fault{PathPrefix: path, Status: http.StatusForbidden})
		inspect.Plan(t, w).Are(left...)
	}
}
