package stripe_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"

	"terraform-provider-promo/internal/acctest"
)

func TestAmountsAreStoredInStripesUnits(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Steps(resource.TestStep{
		Config: `
resource "promo_stripe_coupon" "dinars" {
  custom_id        = "dinars"
  discount_type    = "fixed"
  discount_amount  = 1.25
  currency         = "KWD"
  currency_amounts = { jpy = 500, ISK = 700, ugx = 9000, eur = 19.99 }
}
resource "promo_stripe_coupon" "kronur" {
  custom_id       = "kronur"
  discount_type   = "fixed"
  discount_amount = 700
  currency        = "isk"
}
resource "promo_stripe_code" "yen" {
  coupon_id         = promo_stripe_coupon.dinars.id
  code              = "YEN"
  minimum_amount    = 3000
  currency          = "jpy"
  currency_minimums = { kwd = 7.5, isk = 2500 }
}
data "promo_stripe_coupon" "kronur" {
  id = promo_stripe_coupon.kronur.id
}
data "promo_stripe_code" "yen" {
  id = promo_stripe_code.yen.id
}`,
		ConfigStateChecks: []statecheck.StateCheck{
			has("data.promo_stripe_coupon.kronur", "discount_amount", knownvalue.Int64Exact(700)),
			has("data.promo_stripe_code.yen", "minimum_amount", knownvalue.Int64Exact(3000)),
			has("data.promo_stripe_code.yen", "currency_minimums",
				knownvalue.MapExact(map[string]knownvalue.Check{"kwd": knownvalue.Float64Exact(7.5), "isk": knownvalue.Int64Exact(2500)})),
		},
		PostApplyFunc: func() {
			dinars, yen := coupon(t, env, "dinars"), code(t, env, "YEN")
			equal(t, "KWD", dinars.AmountOff, 1250)
			equal(t, "other amounts", dinars.CurrencyOptions, map[string]int64{"jpy": 500, "isk": 70000, "ugx": 900000, "eur": 1999})
			equal(t, "ISK", coupon(t, env, "kronur").AmountOff, 70000)
			equal(t, "JPY", yen.MinimumAmount, 3000)
			equal(t, "other minimums", yen.CurrencyOptions, map[string]int64{"kwd": 7500, "isk": 250000})
		},
	})
}

func inCurrencies(amounts string) string {
	return fmt.Sprintf(`
resource "promo_stripe_coupon" "test" {
  custom_id        = "five"
  discount_type    = "fixed"
  discount_amount  = 5
  currency         = "eur"
  currency_amounts = %s
}
resource "promo_stripe_code" "test" {
  coupon_id         = "ten"
  code              = "TEN"
  minimum_amount    = 5
  currency          = "eur"
  currency_minimums = %[1]s
}`, amounts)
}

func TestOnlyRemovingACurrencyReplaces(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	step := func(amounts string, action plancheck.ResourceActionType, want map[string]int64) resource.TestStep {
		return resource.TestStep{
			Config:           inCurrencies(amounts),
			ConfigPlanChecks: plans(action, "promo_stripe_coupon.test", "promo_stripe_code.test"),
			PostApplyFunc: func() {
				equal(t, "the coupon's amounts", coupon(t, env, "five").CurrencyOptions, want)
				equal(t, "the code's minimums", only(t, activeCodes(env)).CurrencyOptions, want)
			},
		}
	}
	env.Steps(
		step(`{ usd = 6 }`, plancheck.ResourceActionCreate, map[string]int64{"usd": 600}),
		step(`{ usd = 7, gbp = 4 }`, plancheck.ResourceActionUpdate, map[string]int64{"usd": 700, "gbp": 400}),
		step(`{ gbp = 4 }`, plancheck.ResourceActionReplace, map[string]int64{"gbp": 400}),
	)
}

func TestAnUnknownAmountInAKeptCurrencyIsAnUpdate(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	config := func(usd int) string {
		return fmt.Sprintf(`
resource "terraform_data" "usd" {
  input = %d
}
resource "promo_stripe_coupon" "test" {
  discount_type    = "fixed"
  discount_amount  = 5
  currency         = "eur"
  currency_amounts = { usd = terraform_data.usd.output }
}`, usd)
	}
	env.Steps(
		resource.TestStep{Config: config(6)},
		resource.TestStep{
			Config:           config(7),
			ConfigPlanChecks: plans(plancheck.ResourceActionUpdate, "promo_stripe_coupon.test"),
			PostApplyFunc: func() {
				equal(t, "amounts", only(t, env.Stripe.Coupons()).CurrencyOptions, map[string]int64{"usd": 700})
			},
		},
	)
}
