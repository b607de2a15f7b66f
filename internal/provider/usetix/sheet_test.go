package usetix_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
)

func TestSheetKeepsTheAccountInStep(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(`
data "promo_sheet" "campaign" {
  path      = "campaign.csv"
  time_zone = "Europe/Berlin"
}

resource "promo_code" "campaign" {
  for_each = data.promo_sheet.campaign.codes

  code                   = each.value.code
  discount_type          = each.value.discount_type
  discount_amount        = each.value.discount_amount
  event_id               = each.value.event_id
  promoter_membership_id = each.value.promoter_membership_id
  expires_at             = each.value.expires_at
  usage_limit            = each.value.usage_limit
  max_per_customer       = each.value.max_per_customer
  active                 = each.value.active
}`)
	const header = "Code,Discount Amount,Event ID,Promoter Membership ID,Expires At,Usage Limit,Max Per Customer,Active\n"
	w.WriteFile("campaign.csv", header+"radio15,15%,7,,2090-12-01 18:00,500,1,yes\nCREW,19.99 EUR,8,3,,50,,no\nFLYER,5%,,,,,,\n")
	inspect.Run(t, w).Are()
	holds(t, env, "RADIO15 15% event=7 limit=500 each=1 until=2090-12-01T17:00:00Z", "CREW 19.99 EUR event=8 promoter=3 limit=50 off", "FLYER 5%")
	env.ResetRequests()

	// Neither the order of the rows nor the case of a text is a change.
	w.WriteFile("campaign.csv", header+"CREW,19.99 EUR,8,3,,,,no\nRADIO15,15%,7,,2090-12-01 18:00,500,1,yes\n")
	inspect.Run(t, w).Are()
	inspect.Sent(t, env, patch(`"usage_limit":null`), "DELETE")
	inspect.Stored(t, w, "promo_code", "usage_limit", "campaign=null", "campaign=500")
	w.PlansEmpty()

	w.WriteFile("campaign.csv", header+"RADIO15,12.5%,7,,,,,yes\n")
	w.Plan().Fails("campaign.csv", "Write a whole number")
}
