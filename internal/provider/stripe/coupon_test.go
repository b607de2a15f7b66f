package stripe_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
)

func TestProductsAreASetThatSurvivesImport(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	config := func(products string) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 12.5
  product_ids     = [%s]
}`, products)
	}
	env.Steps(
		resource.TestStep{
			Config: config(`"prod_video", "prod_book"`),
			PostApplyFunc: func() {
				equal(t, "products", only(t, env.Stripe.Coupons()).Products, []string{"prod_book", "prod_video"})
			},
		},
		resource.TestStep{Config: config(`"prod_book", "prod_video"`), PlanOnly: true},
		// This kind of import fails on any planned change.
		resource.TestStep{ResourceName: "promo_stripe_coupon.test", ImportState: true, ImportStateKind: resource.ImportBlockWithID},
	)
}

func TestAnOldIDCanHoldOddCharacters(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	ids := []string{"sale-12.5", "50% off", "a+b c", `a/../b?c="d"&e#f\`, "%2F", "id:7", "größe-夏"}
	config := ""
	for i, id := range ids {
		env.Stripe.AddCoupon(tenPercent(id))
		config += fmt.Sprintf(`
import {
  to = promo_stripe_coupon.imported%[1]d
  id = %[2]q
}
resource "promo_stripe_coupon" "imported%[1]d" {
  name            = "Renamed"
  discount_type   = "percentage"
  discount_amount = 10
}
resource "promo_stripe_code" "on%[1]d" {
  coupon_id = promo_stripe_coupon.imported%[1]d.id
  code      = "ON%[1]d"
}`, i, "id:"+id)
	}
	env.Steps(resource.TestStep{
		Config:            config,
		ConfigStateChecks: []statecheck.StateCheck{hasText("promo_stripe_coupon.imported1", "custom_id", ids[1])},
		PostApplyFunc: func() {
			for i, id := range ids {
				equal(t, "the name of "+id, coupon(t, env, id).Name, "Renamed")
				equal(t, "the code's coupon", code(t, env, fmt.Sprint("ON", i)).CouponID, id)
			}
		},
	})
	equal(t, "coupons after the destroy", env.Stripe.Coupons(), nil)
}
