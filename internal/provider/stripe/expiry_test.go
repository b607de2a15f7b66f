package stripe_test

import (
	"fmt"
	"strconv"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

func TestAnInheritedExpiryIsNoChange(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	end, endText := in(env, 30*day)
	ending := tenPercent("ten")
	ending.RedeemBy = &end
	env.Stripe.AddCoupon(ending)
	env.Stripe.AddCode(mock.Code{Code: "IMPORTED", CouponID: "ten", Active: true})
	config := func(expiry string) string {
		return fmt.Sprintf(`
import {
  to = promo_stripe_code.imported
  id = "IMPORTED"
}
resource "promo_stripe_code" "imported" {
  coupon_id  = "ten"
  code       = "IMPORTED"
  expires_at = %s
}
resource "promo_stripe_code" "created" {
  coupon_id  = "ten"
  code       = "CREATED"
  expires_at = %[1]s
}`, expiry)
	}
	replaces := func(expiry string, want time.Time) resource.TestStep {
		return resource.TestStep{
			Config:           config(expiry),
			ConfigPlanChecks: plans(plancheck.ResourceActionReplace, "promo_stripe_code.created", "promo_stripe_code.imported"),
			PostApplyFunc: func() {
				equal(t, "active codes", len(activeCodes(env)), 2)
				for _, c := range activeCodes(env) {
					equal(t, "the expiry of "+c.Code, c.ExpiresAt, &want)
				}
			},
		}
	}
	withOffset := end.In(time.FixedZone("", 2*60*60)).Format(time.RFC3339)
	sooner, soonerText := in(env, day)
	env.Steps(
		resource.TestStep{
			Config:           config("null"),
			ConfigPlanChecks: plans(plancheck.ResourceActionNoop, "promo_stripe_code.imported"),
			ConfigStateChecks: []statecheck.StateCheck{
				has("promo_stripe_code.created", "expires_at", knownvalue.Null()),
				hasText("promo_stripe_code.imported", "expires_at", endText),
			},
			PostApplyFunc: func() { equal(t, "the expiry at Stripe", code(t, env, "CREATED").ExpiresAt, &end) },
		},
		resource.TestStep{
			PreConfig:         env.ResetRequests,
			Config:            config(strconv.Quote(withOffset)),
			ConfigPlanChecks:  plans(plancheck.ResourceActionNoop, "promo_stripe_code.imported"),
			ConfigStateChecks: []statecheck.StateCheck{hasText("promo_stripe_code.created", "expires_at", withOffset)},
			PostApplyFunc:     func() { noWrites(t, env) },
		},
		resource.TestStep{Config: config("null"), PlanOnly: true},
		// An expiry of the code's own is a change, coming and going.
		replaces(strconv.Quote(soonerText), sooner),
		replaces("null", end),
	)
}
