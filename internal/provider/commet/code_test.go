package commet_test

import (
	"net/http"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
)

const allTerms = `plan_ids = ["pln_pro"]
billing_interval = "monthly"
first_purchase_only = true
usage_limit = 5
expires_at = "2090-01-01T01:00:00+01:00"`

func TestCodeSendsOnlyWhatIsSetOrChanged(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	env.Steps(resource.TestStep{
		Config: code("full", allTerms) + code("bare") + code("draft", "active = false"),
		Check: inspect.Then(func() {
			inspect.Sent(t, env, `POST {"code":"BARE","offerId":"ofr_ten"}`, `POST {"code":"DRAFT","offerId":"ofr_ten"}`, `PATCH {"active":false}`,
				`POST {"code":"FULL","offerId":"ofr_ten","planIds":["pln_pro"],"billingInterval":"monthly","firstPurchaseOnly":true,"expiresAt":"2090-01-01T00:00:00Z","maxRedemptions":5}`)
			holds(t, env, "FULL on ten monthly pln_pro first limit=5 until=2090-01-01T00:00:00Z", "BARE on ten", "DRAFT on ten off")
		}, inspect.State(map[string]inspect.Attributes{
			"promo_commet_code.full": {"status": "active", "plan_ids.0": "pln_pro",
				"summary": "the offer's discount, on 1 plan, monthly billing only, first purchase only, 5 uses, until 2090-01-01 00:00 UTC"},
			"promo_commet_code.draft": {"status": "inactive"},
		})),
	}, resource.TestStep{
		Config: code("full") + code("bare", `code = "Bare"`, "usage_limit = 7") + code("draft"),
		Check: inspect.Then(func() {
			inspect.Sent(t, env, `PATCH {"maxRedemptions":7}`, `PATCH {"active":true}`,
				`PATCH {"planIds":[],"billingInterval":null,"firstPurchaseOnly":false,"expiresAt":null,"maxRedemptions":null}`)
			holds(t, env, "FULL on ten", "BARE on ten limit=7", "DRAFT on ten")
		}),
	})
}

func TestFailedSwitchOffLeavesALiveCodeInState(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	w := env.Workspace(code("draft", "active = false"))
	env.Inject(mock.Fault{Method: http.MethodPatch, Status: http.StatusForbidden})
	inspect.Run(t, w).Are(inspect.Error("promo_commet_code.draft", "The code exists and is live"))
	holds(t, env, "DRAFT on ten")
	inspect.Stored(t, w, "promo_commet_code", "id", `draft="`+env.Commet.Codes()[0].ID+`"`)
	inspect.Stored(t, w, "promo_commet_code", "active", "draft=true")

	env.ClearFaults()
	w.Apply().OK()
	holds(t, env, "DRAFT on ten off")
	w.PlansEmpty()
}

func TestEndedCodePlansEmptyAndCanBeExtended(t *testing.T) {
	t.Parallel()
	for name, switchesOff := range map[string]bool{"it stays on": false, "it reads as inactive": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := organization(t, commet.Readings{InactiveOnExpiry: switchesOff})
			soon := env.Now().Add(time.Hour).UTC().Format(time.RFC3339)
			expiry := `expires_at = "` + soon + `"`
			env.Steps(resource.TestStep{
				Config: code("left", expiry) + code("extended", expiry) + code("stopped", expiry) + code("spent", "usage_limit = 1"),
			}, resource.TestStep{
				PreConfig: func() {
					env.Must(env.Commet.Redeem("SPENT"))
					env.Advance(2 * time.Hour)
					env.ResetRequests()
				},
				Config: code("left", expiry) + code("extended") + code("stopped", expiry, "active = false") + code("spent", "usage_limit = 1"),
				Check: inspect.Then(func() {
					inspect.Sent(t, env, `PATCH {"expiresAt":null}`, `PATCH {"active":false}`)
					holds(t, env, "LEFT on ten until="+soon, "EXTENDED on ten", "STOPPED on ten until="+soon+" off", "SPENT on ten limit=1 used=1")
				}, inspect.State(map[string]inspect.Attributes{
					"promo_commet_code.left":     {"status": "expired", "active": "true"},
					"promo_commet_code.extended": {"status": "active"},
					"promo_commet_code.spent":    {"status": "exhausted", "redemptions_count": "1"},
				})),
			})
		})
	}
}

func TestExpiredCodeThatIsExtendedAndStoppedIsNeverLive(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{InactiveOnExpiry: true})
	soon := env.Now().Add(time.Hour).UTC().Format(time.RFC3339)
	w := env.Workspace(code("late", `expires_at = "`+soon+`"`))
	w.Apply().OK()

	env.Advance(2 * time.Hour)
	env.ResetRequests()
	w.Write(code("late", "active = false"))
	w.Apply().OK()
	inspect.Sent(t, env, `PATCH {"expiresAt":null,"active":false}`)
	holds(t, env, "LATE on ten off")
}

func TestManagedCodeCanOnlyBeSwitched(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	env.Commet.AddCode(commet.Code{Code: "PARTNER", OfferID: "ofr_ten", ManagedBy: "affiliates", Active: true})
	adopt := importing("promo_commet_code.partner", "PARTNER")
	w := env.Workspace(adopt + code("partner", "usage_limit = 5"))
	inspect.Plan(t, w).Are(inspect.Error("promo_commet_code.partner.usage_limit", `managed by "affiliates"`, "only be switched on and off"))

	w.Write(adopt + code("partner", "active = false"))
	inspect.Run(t, w).Are()
	holds(t, env, "PARTNER on ten off")
	inspect.Stored(t, w, "promo_commet_code", "managed_by", `partner="affiliates"`)

	w.Write(code("partner"))
	inspect.Run(t, w).Are()
	holds(t, env, "PARTNER on ten")
}

func TestRefusalLandsOnItsAttribute(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	const welcome = `offer_id = "ofr_welcome"`
	w := env.Workspace(offer("free", "phases = ["+percent("100")+"]") + code("much-too-long", welcome) +
		code("lost", `offer_id = "ofr_none"`) + code("planless", welcome, `plan_ids = ["pro"]`))
	for _, other := range []bool{false, true} {
		env.Commet.SetReadings(commet.Readings{FullDiscountRefused: true, MaxCodeLength: 10, ValidationAs400: other, DetailsAsObject: other})
		inspect.Run(t, w).Errors().Are(
			inspect.Error("promo_commet_offer.free.phases", "percentage", "basis points"),
			inspect.Error("promo_commet_code.much-too-long.code", "Too long"),
			inspect.Error("promo_commet_code.lost.offer_id", "Check offer_id"),
			inspect.Error("promo_commet_code.planless.plan_ids", "promo_commet_plan"))
	}
	inspect.Stored(t, w, "promo_commet_code", "id")
}

func TestVersionProblemIsNoDeletion(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	w := env.Workspace(code("summer"))
	inspect.Run(t, w).Are()
	env.Inject(mock.Fault{Status: http.StatusNotFound, ErrorCode: "endpoint_not_available"})
	w.Apply("-refresh-only").Fails("Upgrade the provider")
	inspect.Stored(t, w, "promo_commet_code", "code", `summer="summer"`)
}
