package stripe_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

func TestAConnectedAccountGetsEveryRequest(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Setenv("STRIPE_ACCOUNT", "acct_overruled")
	shop := env.Stripe.Connected("acct_shop")
	env.Steps(resource.TestStep{
		Config: `
provider "promo" {
  stripe = { account = "acct_shop" }
}
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
}
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.test.id
  code      = "SHOP"
}`,
		PostApplyFunc: func() { env.Must(shop.Redeem("SHOP")) },
	})
	equal(t, "coupons after the destroy", shop.Coupons(), nil)
	for _, request := range env.Requests() {
		equal(t, "the account of "+request.Method+" "+request.Path, request.Header.Get("Stripe-Account"), "acct_shop")
	}
}

func TestANamesakeInAnotherAccountIsLeftAlone(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	config := func(name string) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  custom_id       = "ten"
  name            = %q
  discount_type   = "percentage"
  discount_amount = 10
}`, name)
	}
	namesake := tenPercent("ten")
	namesake.Created, _ = in(env, -day)
	env.Stripe.Other.AddCoupon(namesake)
	env.Stripe.Connected("acct_shop").AddCoupon(namesake)
	w := env.Workspace(config("Ours"))
	w.Apply().OK()

	const refusal = "may be another account's. It stays in the state"
	env.ResetRequests()
	w.Write(config("Renamed"))
	env.Setenv("STRIPE_API_KEY", mock.OtherAPIKey)
	w.Plan().Fails(refusal)
	w.Apply("-refresh=false").Fails(refusal)
	env.Setenv("STRIPE_API_KEY", mock.APIKey)
	env.Setenv("STRIPE_ACCOUNT", "acct_shop")
	w.Destroy("-refresh=false").Fails(refusal)
	noWrites(t, env)

	env.Setenv("STRIPE_ACCOUNT", "")
	w.Apply().OK()
	equal(t, "our coupon's name", coupon(t, env, "ten").Name, "Renamed")
}
