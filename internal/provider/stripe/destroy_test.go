package stripe_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

func TestDestroyDeactivatesACodeAndDeletesACoupon(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	const couponAlone = `
resource "promo_stripe_coupon" "test" {
  custom_id       = "ten"
  discount_type   = "percentage"
  discount_amount = 10
}`
	w := env.Workspace(couponAlone + `
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.test.id
  code      = "MANAGED"
}`)
	w.Apply().OK()
	env.Stripe.AddCode(mock.Code{Code: "BYHAND", CouponID: "ten", Active: true})

	w.Write(couponAlone)
	w.Apply().OK().Says("1 destroyed").Omits("Warning:")
	equal(t, "the code left active", only(t, activeCodes(env)).Code, "BYHAND")

	w.Plan("-destroy", "-out=plan").OK().Says("Warning: The coupon's codes die with it")
	w.Run("apply", "plan").OK()
	equal(t, "coupons", env.Stripe.Coupons(), nil)
	equal(t, "active codes", activeCodes(env), nil)
}
