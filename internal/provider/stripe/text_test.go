package stripe_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

func TestASharedTextMeansTheOneActiveCode(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	for _, c := range []mock.Code{
		{ID: "promo_older", Code: "SALE"}, {ID: "promo_live", Code: "Sale", Active: true}, {ID: "promo_newer", Code: "sale"},
		{ID: "promo_ann", Code: "VIP", Customer: "cus_ann", Active: true}, {ID: "promo_bob", Code: "VIP", Customer: "cus_bob", Active: true},
		{ID: "promo_off1", Code: "OFF"}, {ID: "promo_off2", Code: "OFF"},
	} {
		c.CouponID = "ten"
		env.Stripe.AddCode(c)
	}
	const config = `
import {
  to = promo_stripe_code.test
  id = "SALE"
}
resource "promo_stripe_code" "test" {
  coupon_id = "ten"
}
data "promo_stripe_code" "test" {
  code = "SALE"
}`
	env.Steps(
		resource.TestStep{
			Config:      `data "promo_stripe_code" "test" { code = "vip" }`,
			ExpectError: acctest.Says("2 of them are active: promo_ann, promo_bob"),
		},
		resource.TestStep{
			Config: config, ResourceName: "promo_stripe_code.test", ImportState: true, ImportStateId: "OFF",
			ExpectError: acctest.Says("0 of them are active: promo_off1, promo_off2"),
		},
		resource.TestStep{
			Config: config,
			ConfigStateChecks: []statecheck.StateCheck{
				hasText("promo_stripe_code.test", "id", "promo_live"), hasText("data.promo_stripe_code.test", "id", "promo_live"),
			},
			PostApplyFunc: func() { noWrites(t, env) },
		},
	)
}

func TestOnlyCodesForDifferentCustomersShareAText(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	const shared = `
resource "promo_stripe_code" "ann" {
  coupon_id   = "ten"
  code        = "VIP"
  customer_id = "cus_ann"
}
resource "promo_stripe_code" "bob" {
  coupon_id        = "ten"
  code             = promo_stripe_code.ann.code
  customer_account = "acct_bob"
}`
	env.Steps(resource.TestStep{Config: shared}, resource.TestStep{
		Config: shared + `
resource "promo_stripe_code" "anyone" {
  coupon_id = "ten"
  code      = promo_stripe_code.bob.code
}`,
		ExpectError: acctest.Says("Two resources want the same text", "promo_stripe_code.anyone"),
	}, resource.TestStep{Config: shared})
	var customers [][2]string
	for _, c := range env.Stripe.Codes() {
		customers = append(customers, [2]string{c.Customer, c.CustomerAccount})
	}
	equal(t, "customers", customers, [][2]string{{"cus_ann", ""}, {"", "acct_bob"}})
}
