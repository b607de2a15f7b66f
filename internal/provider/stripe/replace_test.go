package stripe_test

import (
	"fmt"
	"testing"

	"terraform-provider-promo/internal/acctest"
)

func TestReplacingACodeRestartsItsCount(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	config := func(limit string, createFirst bool) string {
		return fmt.Sprintf(`
resource "promo_stripe_code" "test" {
  coupon_id   = "ten"
  code        = "TEN"
  usage_limit = %s
  lifecycle {
    create_before_destroy = %t
  }
}`, limit, createFirst)
	}
	w := env.Workspace(config("5", false))
	w.Apply().OK()
	env.Must(env.Stripe.Redeem("TEN"))
	old := code(t, env, "TEN")

	env.ResetRequests()
	w.Write(config("10", true))
	w.Apply().Fails("Error: The text is taken", old.ID, "remove create_before_destroy")
	noWrites(t, env)

	w.Write(config("10", false))
	w.Plan("-out=plan").OK().Says("# forces replacement", "Warning: The redemption count restarts", "1 redemption").Omits("is taken")
	w.Run("apply", "plan").OK()
	raised := only(t, activeCodes(env))
	equal(t, "the new cap", raised.MaxRedemptions, new(10))
	equal(t, "the new count", raised.TimesRedeemed, 0)

	// An unused code has no count to lose.
	w.Write(config("null", false))
	w.Apply().OK().Says("1 added, 0 changed, 1 destroyed").Omits("Warning:")
	equal(t, "the lifted cap", only(t, activeCodes(env)).MaxRedemptions, nil)
}

func TestReplacingACouponReissuesItsCodes(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	// The code's new cap is above the old coupon's, and the coupon's id stays.
	config := func(limit int) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  custom_id       = "ten"
  discount_type   = "percentage"
  discount_amount = 10
  usage_limit     = %d
}
resource "promo_stripe_code" "test" {
  coupon_id   = promo_stripe_coupon.test.custom_id
  code        = "TEN"
  usage_limit = %[1]d
}`, limit)
	}
	w := env.Workspace(config(5))
	w.Apply().OK()
	env.Must(env.Stripe.Redeem("TEN"))

	w.Write(config(50))
	w.Apply().OK().Says("The redemption count restarts").Says("The coupon's codes die with it", "2 added, 0 changed, 2 destroyed")
	equal(t, "the coupon's cap", coupon(t, env, "ten").MaxRedemptions, new(50))
	equal(t, "the code's cap", only(t, activeCodes(env)).MaxRedemptions, new(50))
	w.PlansEmpty()
}
