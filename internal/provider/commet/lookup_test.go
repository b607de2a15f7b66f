package commet_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

func TestDataSourcesFindAndFeedQuote(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	// These fill the first page, so that the starter codes are on the second.
	for i := range 100 {
		env.Commet.AddCode(commet.Code{Code: fmt.Sprint("BULK", i), OfferID: commet.IntroOfferID, Active: true})
	}
	env.Steps(resource.TestStep{
		Config: `
data "promo_commet_plan" "pro" { code = "pro" }
data "promo_commet_plan" "team" { id = "pln_team" }
data "promo_commet_offer" "five" { id = "ofr_five_off" }
data "promo_commet_offer" "half" { id = data.promo_commet_plan.team.prices[0].offer_id }
data "promo_commet_code" "by_text" { code = "fiveoff" }
data "promo_commet_code" "by_id" { id = "prm_partner" }
data "promo_commet_codes" "off" { status = "inactive" }
data "promo_commet_codes" "narrow" {
  offer_id = "ofr_welcome"
  prefix   = "wel"
}
output "total" {
  value = tostring(provider::promo::quote(data.promo_commet_offer.half, [data.promo_commet_plan.pro.prices[0]]).total)
}`,
		Check: resource.ComposeAggregateTestCheckFunc(resource.TestCheckOutput("total", "49.5"), inspect.State(map[string]inspect.Attributes{
			"data.promo_commet_plan.pro": {"id": "pln_pro", "name": "Pro", "prices.#": "2", "prices.0.price": "99",
				"prices.0.currency": "usd", "prices.0.offer_id": "", "prices.1.billing_interval": "yearly"},
			"data.promo_commet_plan.team": {"code": "team", "prices.0.offer_id": "ofr_intro"},
			"data.promo_commet_offer.five": {"phases.0.discount_type": "fixed", "phases.0.discount_amount": "5",
				"phases.0.currency": "usd", "phases.0.duration": "repeating", "phases.0.duration_in_cycles": "3"},
			"data.promo_commet_code.by_text": {"id": "prm_fiveoff", "offer_id": "ofr_five_off", "usage_limit": "100", "billing_interval": "monthly"},
			"data.promo_commet_code.by_id":   {"code": "PARTNER", "managed_by": "affiliates"},
			"data.promo_commet_codes.off":    {"codes.#": "1", "codes.0.code": "LAUNCH", "codes.0.redemptions_count": "25"},
			"data.promo_commet_codes.narrow": {"codes.#": "1", "codes.0.code": "WELCOME10"},
		})),
	})
}

func TestLookupsSayWhatIsMissing(t *testing.T) {
	t.Parallel()
	w := acctest.New(t).Workspace(`
data "promo_commet_plan" "typo" { code = "por" }
data "promo_commet_offer" "typo" { id = "ofr_none" }
data "promo_commet_code" "typo" { code = "SUMER" }`)
	inspect.Plan(t, w).Are(
		inspect.Error("data.promo_commet_plan.typo", `no plan with the id or code "por"`),
		inspect.Error("data.promo_commet_offer.typo", `no offer with the id "ofr_none"`),
		inspect.Error("data.promo_commet_code.typo", `no code with this text`))
}
