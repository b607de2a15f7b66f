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

func TestCustomIDCanHoldOddCharacters(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	ids := []string{"50% off", "a+b c", `a/../b?c="d"&e#f\`, "%2F", "id:7", "größe-夏"}
	config := func(name string) (hcl string) {
		for i, id := range ids {
			hcl += fmt.Sprintf(`
resource "promo_stripe_coupon" "odd%d" {
  custom_id       = %q
  name            = %q
  discount_type   = "percentage"
  discount_amount = 10
}`, i, id, name)
		}
		return hcl + `
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.odd2.id
}`
	}
	env.Steps(
		resource.TestStep{Config: config("Old")},
		resource.TestStep{
			Config:            config("New"),
			ConfigStateChecks: []statecheck.StateCheck{hasText("promo_stripe_coupon.odd1", "id", ids[1])},
			PostApplyFunc: func() {
				for _, id := range ids {
					equal(t, "the name of "+id, coupon(t, env, id).Name, "New")
				}
				equal(t, "the code's coupon", only(t, env.Stripe.Codes()).CouponID, ids[2])
			},
		},
		resource.TestStep{ResourceName: "promo_stripe_coupon.odd1", ImportState: true, ImportStateVerify: true},
		resource.TestStep{ResourceName: "promo_stripe_coupon.odd4", ImportState: true, ImportStateVerify: true, ImportStateId: "id:id:7"},
	)
	equal(t, "coupons after the destroy", env.Stripe.Coupons(), nil)
}
