package stripe_test

import (
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
)

func TestACodeIsCheckedAgainstItsCouponAtPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	end, endText := in(env, day)
	_, tooLate := in(env, day+time.Minute)
	limited, spent := tenPercent("limited"), tenPercent("spent")
	limited.RedeemBy = &end
	limited.MaxRedemptions = new(10)
	spent.MaxRedemptions = new(1)
	spent.TimesRedeemed = 1
	env.Stripe.AddCoupon(limited)
	env.Stripe.AddCoupon(spent)
	config := func(expiry string, limit int) string {
		return fmt.Sprintf(`
resource "promo_stripe_code" "test" {
  coupon_id   = "limited"
  expires_at  = %q
  usage_limit = %d
}`, expiry, limit)
	}

	w := env.Workspace(config(tooLate, 11))
	w.Plan().Fails("Error: The code outlasts its coupon").Says("Error: The code's cap exceeds its coupon's", "Write 10 or less")
	w.Write(`
resource "promo_stripe_code" "on_missing" { coupon_id = "absent" }
resource "promo_stripe_code" "on_spent" { coupon_id = "spent" }`)
	w.Plan().OK().Says("Warning: The coupon does not exist", `no coupon with the id "absent"`).Says("Warning: The coupon has ended", `"spent" is exhausted`)

	w.Write(config(endText, 10))
	w.Apply().OK().Omits("Warning:")
	equal(t, "the cap", only(t, activeCodes(env)).MaxRedemptions, new(10))
}

func TestACodeBeyondANewCouponIsNeverSent(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Steps(resource.TestStep{
		Config: `
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
  usage_limit     = 10
}
resource "promo_stripe_code" "test" {
  coupon_id   = promo_stripe_coupon.test.id
  usage_limit = 11
}`,
		ExpectError: acctest.Says("The code's cap exceeds its coupon's"),
	})
	equal(t, "POSTs, the coupon's among them", env.Tally().ByMethod[http.MethodPost], 1)
}

func TestExpiriesThatStripeRefusesFailAtPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	_, yesterday := in(env, -day)
	_, inSixYears := in(env, 6*365*day)
	env.Workspace(fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
  expires_at      = %q
}
resource "promo_stripe_code" "test" {
  coupon_id  = "ten"
  active     = false
  expires_at = %q
}`, inSixYears, yesterday)).Plan().Fails("The expiry is too far ahead").Says("Stripe creates no code that has expired")
}

func TestAStartAfterANewCouponsEndIsWarnedOfAndThenRefused(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	_, end := in(env, day)
	w := env.Workspace(fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
  expires_at      = %q
}
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.test.id
  starts_at = %[1]q
}`, end))
	w.Apply().Fails("Warning: The code would start after its coupon ends", "Error: The code would start after its coupon ends")
	equal(t, "codes", len(env.Stripe.Codes()), 0)
}
