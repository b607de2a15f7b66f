package stripe_test

import (
	"fmt"
	"testing"

	"terraform-provider-promo/internal/acctest"
)

func TestABatchsFixedTermsNeedNewTexts(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	config := func(prefix string, limit int) string {
		return fmt.Sprintf(`
resource "promo_stripe_code_batch" "test" {
  coupon_id   = "ten"
  seed        = "a-seed-that-is-long-enough-for-a-test"
  prefix      = %q
  quantity    = 3
  usage_limit = %d
}`, prefix, limit)
	}
	holds := func(count int, prefix string, limit int) {
		t.Helper()
		equal(t, "active codes", len(activeCodes(env)), count)
		for _, c := range activeCodes(env) {
			equal(t, "the prefix", c.Code[:len(prefix)], prefix)
			equal(t, "the cap", c.MaxRedemptions, &limit)
		}
	}
	w := env.Workspace(config("A-", 1))
	w.Apply().OK()
	redeemed := env.Stripe.Codes()[0].Code
	env.Must(env.Stripe.Redeem(redeemed))

	w.Write(config("A-", 2))
	w.Plan().Fails("A fixed term of the batch changes", "usage_limit", "new seed or prefix")

	w.Write(config("B-", 2))
	w.Apply().OK().Says("The redemption count restarts")
	holds(3, "B-", 2)

	// Going back to the old texts gets past the plan's refusal, and still must not give a use back.
	w.Write(config("A-", 2))
	w.Apply().OK().Says("1 of 3 codes were redeemed")
	holds(2, "A-", 2)
	equal(t, "the redeemed code is active", code(t, env, redeemed).Active, false)
	w.PlansEmpty()
}

func TestABatchWhoseCouponWasDeletedCanBeDestroyed(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(`
resource "promo_stripe_coupon" "test" {
  custom_id       = "ten"
  discount_type   = "percentage"
  discount_amount = 10
}
resource "promo_stripe_code_batch" "test" {
  coupon_id = promo_stripe_coupon.test.id
  seed      = "a-seed-that-is-long-enough-for-a-test"
  quantity  = 2
}`)
	w.Apply().OK()
	env.Must(env.Stripe.DeleteCoupon("ten"))
	w.Destroy().OK().Says("1 destroyed")
}
