package usetix_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestUpdateSendsOnlyChangedKeys(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	// Under these, a resent event or a null expiry would go wrong.
	env.Usetix.SetReadings(usetix.Readings{LockedFieldResendRefused: true, NullKeepsExpiry: true})
	const expiry = `expires_at = "2090-07-01T00:00:00+02:00"`
	env.Steps(resource.TestStep{
		Config: code("used", "event_id = 7", "promoter_membership_id = 3", "usage_limit = 5") +
			code("cleared", "event_id = 7", "promoter_membership_id = 3", "usage_limit = 5", "max_per_customer = 1", expiry) +
			code("renamed") + code("moved", "event_id = 7") + code("paused") + code("retyped") + code("respelled", "event_id = 7", expiry),
	}, resource.TestStep{
		PreConfig: func() {
			redeem(env, "USED")
			env.ResetRequests()
		},
		Config: code("used", "event_id = 7", "promoter_membership_id = 3", "usage_limit = 6") +
			code("cleared") + code("renamed", `code = "fresh"`) + code("moved", "event_id = 8") + code("paused", "active = false") + code("retyped", fixed) +
			code("respelled", `code = "ReSpelled"`, `event_id = "7"`, `expires_at = "2090-06-30T22:00:00Z"`, "discount_amount = 10.0", "reactivate_existing = false"),
		Check: inspect.Then(func() {
			inspect.Sent(t, env, patch(`"usage_limit":6`), patch(`"code":"FRESH"`), patch(`"event_id":8`), patch(`"active":false`), patch(`"discount_type":"fixed"`),
				patch(`"event_id":null,"promoter_membership_id":null,"expires_at":"","usage_limit":null,"max_per_customer":null`))
			holds(t, env, "USED 10% event=7 promoter=3 limit=6 used=1", "CLEARED 10%", "FRESH 10%", "MOVED 10% event=8",
				"PAUSED 10% off", "RETYPED 10 EUR", "RESPELLED 10% event=7 until=2090-06-30T22:00:00Z")
		}, inspect.State(map[string]inspect.Attributes{
			"promo_code.used":    {"redemptions_count": "1", "summary": "10% off event 7, 6 uses, no expiry"},
			"promo_code.cleared": {"event_id": "", "event_title": "", "promoter_membership_id": "", "expires_at": "", "usage_limit": "", "max_per_customer": ""},
			"promo_code.renamed": {"share_url": "https://shop.example.com/?promo=FRESH"},
			"promo_code.moved":   {"event_title": "Winter Gala", "share_url": "https://shop.example.com/events/winter-gala?promo=MOVED"},
			"promo_code.paused":  {"status": "inactive"},
		})),
	})
}

func TestAnswersWithoutPromoterOrLinkAreNoDrift(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{PromoterAbsent: true, ShareURLAbsent: true})
	env.Steps(resource.TestStep{
		Config: code("crew", "promoter_membership_id = 3"),
		Check: inspect.Then(func() { holds(t, env, "CREW 10% promoter=3") },
			inspect.State(map[string]inspect.Attributes{"promo_code.crew": {"promoter_membership_id": "3", "share_url": ""}})),
	}, resource.TestStep{
		Config: code("crew"),
		Check:  inspect.Then(func() { holds(t, env, "CREW 10%") }),
	})
}
