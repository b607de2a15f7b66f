package stripe_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

func TestEndedCodesAreLeftAlone(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	env.Stripe.AddCode(mock.Code{Code: "SPENT", CouponID: "ten", Active: true, MaxRedemptions: new(1), TimesRedeemed: 1})
	_, tomorrow := in(env, day)
	config := func(note string) string {
		return fmt.Sprintf(`
resource "promo_stripe_coupon" "open" {
  discount_type   = "percentage"
  discount_amount = 10
}
resource "promo_stripe_coupon" "expired" {
  discount_type   = "percentage"
  discount_amount = 10
  expires_at      = %[1]q
  name            = %[2]q
}
resource "promo_stripe_coupon" "exhausted" {
  discount_type   = "percentage"
  discount_amount = 10
  usage_limit     = 1
  name            = %[2]q
}
resource "promo_stripe_code" "expired" {
  coupon_id  = promo_stripe_coupon.open.id
  expires_at = %[1]q
  metadata   = { note = %[2]q }
}
resource "promo_stripe_code" "exhausted" {
  coupon_id   = promo_stripe_coupon.open.id
  code        = "ONCE"
  usage_limit = 1
  metadata    = { note = %[2]q }
}
resource "promo_stripe_code" "coupon_expired" {
  coupon_id = promo_stripe_coupon.expired.id
  metadata  = { note = %[2]q }
}
resource "promo_stripe_code" "coupon_exhausted" {
  coupon_id = promo_stripe_coupon.exhausted.id
  metadata  = { note = %[2]q }
}
import {
  to = promo_stripe_code.imported
  id = "SPENT"
}
resource "promo_stripe_code" "imported" {
  coupon_id   = "ten"
  usage_limit = 1
  metadata    = { note = %[2]q }
}
resource "promo_stripe_code_batch" "coupon_exhausted" {
  coupon_id = promo_stripe_coupon.exhausted.id
  seed      = "a-seed-that-is-long-enough-for-a-test"
  prefix    = "B-"
  quantity  = 2
  metadata  = { note = %[2]q }
}`, tomorrow, note)
	}
	statuses := []statecheck.StateCheck{
		hasText("promo_stripe_coupon.expired", "status", "expired"),
		hasText("promo_stripe_coupon.exhausted", "status", "exhausted"),
		hasText("promo_stripe_code.expired", "status", "expired"),
		hasText("promo_stripe_code.exhausted", "status", "exhausted"),
		hasText("promo_stripe_code.coupon_expired", "status", "expired"),
		hasText("promo_stripe_code.coupon_exhausted", "status", "exhausted"),
		hasText("promo_stripe_code.imported", "status", "exhausted"),
		has("promo_stripe_code.exhausted", "active", knownvalue.Bool(true)),
	}
	env.Steps(
		resource.TestStep{Config: config("running")},
		resource.TestStep{
			PreConfig: func() {
				env.Must(env.Stripe.Redeem("ONCE"))
				inBatch := slices.DeleteFunc(env.Stripe.Codes(), func(c mock.Code) bool { return !strings.HasPrefix(c.Code, "B-") })
				env.Must(env.Stripe.Redeem(inBatch[0].Code))
				env.Advance(2 * day)
				env.ResetRequests()
			},
			Config:            config("running"),
			ConfigPlanChecks:  plansNothing,
			ConfigStateChecks: statuses,
			PostApplyFunc:     func() { noWrites(t, env) },
		},
		// Stripe would refuse an edit that also tried to switch them on.
		resource.TestStep{
			Config:            config("over"),
			ConfigStateChecks: statuses,
			PostApplyFunc: func() {
				equal(t, "codes", len(env.Stripe.Codes()), 7)
				equal(t, "active codes", activeCodes(env), nil)
				for _, c := range env.Stripe.Codes() {
					equal(t, "the note", c.Metadata["note"], "over")
				}
			},
		},
	)
}
