package usetix_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-promo/internal/acctest"
)

func TestSummaryIsKnownAtPlan(t *testing.T) {
	t.Parallel()
	planned := func(name, summary string) plancheck.PlanCheck {
		return plancheck.ExpectKnownValue("promo_code."+name, tfjsonpath.New("summary"), knownvalue.StringExact(summary))
	}
	acctest.New(t).Steps(resource.TestStep{
		Config: code("newsletter", "discount_amount = 15", "max_per_customer = 1", "usage_limit = 500", `expires_at = "2091-01-01T00:00:00+01:00"`) +
			code("voucher", fixed, "discount_amount = 4.5", "event_id = 7", "usage_limit = 100") + code("tracker", "discount_amount = 0", "active = false"),
		ConfigPlanChecks: resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{
			planned("newsletter", "15% off every event, once per customer, 500 uses, until 2090-12-31 23:00 UTC"),
			planned("voucher", "4.50 off event 7, 100 uses, no expiry, at most 450.00 in total"),
			planned("tracker", "0% off every event, unlimited uses, no expiry, inactive"),
		}},
	})
}
