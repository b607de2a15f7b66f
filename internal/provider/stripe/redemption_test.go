package stripe_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
)

// meanwhile is a plan check that acts after the plan is saved and before it is applied.
type meanwhile func() error

func (act meanwhile) CheckPlan(_ context.Context, _ plancheck.CheckPlanRequest, resp *plancheck.CheckPlanResponse) {
	resp.Error = act()
}

func TestARedemptionBetweenPlanAndApplyIsHarmless(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	config := func(note string) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
  usage_limit     = 1
  name            = %q
}
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.test.id
  code      = "LAST"
  metadata  = { note = %[1]q }
}`, note)
	}
	env.Steps(
		resource.TestStep{Config: config("old")},
		resource.TestStep{
			Config: config("new"),
			// It is the last one, so it changes the status and Stripe's active as well as the count.
			ConfigPlanChecks: resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{meanwhile(func() error { return env.Stripe.Redeem("LAST") })}},
			ConfigStateChecks: []statecheck.StateCheck{
				has("promo_stripe_coupon.test", "redemptions_count", knownvalue.Int64Exact(1)),
				has("promo_stripe_code.test", "redemptions_count", knownvalue.Int64Exact(1)),
				hasText("promo_stripe_code.test", "status", "exhausted"),
			},
			PostApplyFunc: func() {
				equal(t, "the name", only(t, env.Stripe.Coupons()).Name, "new")
				equal(t, "the note", code(t, env, "LAST").Metadata["note"], "new")
			},
		},
	)
}
