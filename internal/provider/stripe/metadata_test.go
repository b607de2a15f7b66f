package stripe_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
)

func TestMetadataIsExactAndAGeneratedTextStays(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	config := func(metadata string) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  discount_type   = "percentage"
  discount_amount = 10
  metadata        = %s
}
resource "promo_stripe_code" "test" {
  coupon_id = promo_stripe_coupon.test.id
  metadata  = %[1]s
}`, metadata)
	}
	step := func(metadata string, want map[string]string) resource.TestStep {
		return resource.TestStep{
			Config: config(metadata),
			// Stripe keeps every code, so only one means that none was replaced.
			ConfigStateChecks: []statecheck.StateCheck{has("promo_stripe_code.test", "code", knownvalue.StringFunc(func(text string) error {
				equal(t, "the text in the state", text, only(t, env.Stripe.Codes()).Code)
				return nil
			}))},
			PostApplyFunc: func() {
				equal(t, "the coupon's metadata", only(t, env.Stripe.Coupons()).Metadata, want)
				equal(t, "the code's metadata", only(t, env.Stripe.Codes()).Metadata, want)
			},
		}
	}
	env.Steps(
		step(`{ a = "1" }`, map[string]string{"a": "1"}),
		step(`{ b = "2" }`, map[string]string{"b": "2"}),
		resource.TestStep{Config: config(`{ c = "" }`), PlanOnly: true, ExpectError: acctest.Says("Invalid metadata", `The value of "c" is empty`)},
		step(`null`, nil),
	)
}
