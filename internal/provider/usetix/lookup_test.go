package usetix_test

import (
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
)

func TestEventAndPromoterFeedACode(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	summer := env.Usetix.Events()[1]
	env.Steps(resource.TestStep{
		Config: `
data "promo_event" "summer" { slug = "summer-festival" }
data "promo_event" "gala" { slug = "winter-gala" }
data "promo_event" "past" { slug = "spring-opening" }
data "promo_promoter" "crew" { email = "Promoter@Example.com" }
` + code("crew", "event_id = data.promo_event.summer.id", "promoter_membership_id = data.promo_promoter.crew.id"),
		Check: inspect.Then(func() { holds(t, env, "CREW 10% event=7 promoter=3") }, inspect.State(map[string]inspect.Attributes{
			"data.promo_event.summer": {
				"id": "7", "title": "Summer Festival", "published": "true", "capacity": "2000",
				"starts_at": summer.StartsAt.Format(time.RFC3339), "ends_at": summer.EndsAt.Format(time.RFC3339),
				"tickets.#": "3", "tickets.0.id": "71", "tickets.0.title": "Day Pass", "tickets.0.price": "21",
				"tickets.0.currency": "eur", "tickets.0.stock": "1500", "tickets.2.price": "5",
			},
			"data.promo_event.gala":    {"id": "8", "ends_at": "", "capacity": "", "tickets.0.price": "80", "tickets.0.stock": ""},
			"data.promo_event.past":    {"id": "5"},
			"data.promo_promoter.crew": {"id": "3", "membership_id": "3", "name": "Street Team"},
		})),
	})
}

func TestCodesAreFoundAndFiltered(t *testing.T) {
	t.Parallel()
	acctest.NewStarter(t).Steps(resource.TestStep{
		Config: `
data "promo_code" "by_text" { code = "streetteam" }
data "promo_code" "by_id" { id = 3 }
data "promo_codes" "all" {}
data "promo_codes" "off" { status = "inactive" }
data "promo_codes" "narrow" {
  event_id = 7
  prefix   = "five"
}`,
		Check: inspect.State(map[string]inspect.Attributes{
			"data.promo_code.by_text": {"id": "4", "promoter_membership_id": "3", "redemptions_count": "12", "event_title": "Summer Festival"},
			"data.promo_code.by_id":   {"code": "FIVEOFF", "discount_type": "fixed", "discount_amount": "5", "usage_limit": "100"},
			"data.promo_codes.all":    {"codes.#": "5", "codes.0.code": "EARLYBIRD", "codes.3.code": "STREETTEAM"},
			"data.promo_codes.off":    {"codes.#": "1", "codes.0.code": "EARLYBIRD"},
			"data.promo_codes.narrow": {"codes.#": "1", "codes.0.code": "FIVEOFF"},
		}),
	})
}

func TestLookupsSayWhatIsMissing(t *testing.T) {
	t.Parallel()
	w := acctest.New(t).Workspace(`
data "promo_event" "typo" { slug = "sumer-festival" }
data "promo_promoter" "nobody" { email = "nobody@example.com" }
data "promo_promoter" "invited" { email = "invited@example.com" }
data "promo_code" "typo" { code = "SUMER" }`)
	inspect.Plan(t, w).Are(
		inspect.Error("data.promo_event.typo", `no event with the slug "sumer-festival"`),
		inspect.Error("data.promo_promoter.nobody", `no promoter with the email address "nobody@example.com"`),
		inspect.Error("data.promo_promoter.invited", "has not accepted the invitation"),
		inspect.Error("data.promo_code.typo", `no code with this text`))
}
