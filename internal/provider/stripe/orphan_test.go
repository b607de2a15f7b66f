package stripe_test

import (
	"errors"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
)

func TestACouponDeletedByHandComesBackWithItsCodes(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	// by_text plans with the id known, so only its being orphaned can replace it.
	const config = `
resource "promo_stripe_coupon" "test" {
  custom_id       = "ten"
  discount_type   = "percentage"
  discount_amount = 10
}
resource "promo_stripe_code" "by_id" {
  coupon_id = promo_stripe_coupon.test.id
  code      = "BYID"
}
resource "promo_stripe_code" "by_text" {
  coupon_id = promo_stripe_coupon.test.custom_id
  code      = "BYTEXT"
}`
	reissued := func(deleteCoupon func(), total int) resource.TestStep {
		return resource.TestStep{
			PreConfig:         deleteCoupon,
			Config:            config,
			ConfigPlanChecks:  plans(plancheck.ResourceActionReplace, "promo_stripe_code.by_id", "promo_stripe_code.by_text"),
			ConfigStateChecks: []statecheck.StateCheck{hasText("promo_stripe_code.by_text", "status", "active")},
			PostApplyFunc: func() {
				equal(t, "codes", len(env.Stripe.Codes()), total)
				env.Must(errors.Join(env.Stripe.Redeem("BYID"), env.Stripe.Redeem("BYTEXT")))
			},
		}
	}
	env.Steps(
		resource.TestStep{Config: config},
		reissued(func() { env.Must(env.Stripe.DeleteCoupon("ten")) }, 4),
		// A new coupon under the old id does not bring the codes back.
		reissued(func() {
			env.Must(env.Stripe.DeleteCoupon("ten"))
			env.Advance(time.Minute)
			env.Stripe.AddCoupon(tenPercent("ten"))
		}, 6),
	)
}
