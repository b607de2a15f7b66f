package stripe_test

import (
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	mock "terraform-provider-promo/internal/mock/stripe"
)

const movedConfig = `
moved {
  from = stripe_coupon.course
  to   = promo_stripe_coupon.course
}
moved {
  from = stripe_promotion_code.course
  to   = promo_stripe_code.course
}
resource "promo_stripe_coupon" "course" {
  name               = "Course"
  discount_type      = "fixed"
  discount_amount    = 4.50
  currency           = "eur"
  currency_amounts   = { jpy = 700 }
  duration           = "repeating"
  duration_in_months = 3
  product_ids        = ["prod_book", "prod_video"]
  usage_limit        = 500
  expires_at         = "2030-07-01T00:00:00+02:00"
  metadata           = { team = "growth" }
}
resource "promo_stripe_code" "course" {
  coupon_id           = promo_stripe_coupon.course.id
  code                = "COURSE5"
  usage_limit         = 100
  first_purchase_only = true
  minimum_amount      = 20
  currency            = "eur"
}`

var movedCreation = time.Unix(1790000000, 0)

// inherit gives the workspace a state from testdata. The CLI insists on starting the provider that
// the state names but asks it for nothing except a schema, so this provider's binary stands in for it.
func inherit(t *testing.T, env *acctest.Env, w *acctest.Workspace, state, source string) {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", state+".tfstate.json"))
	env.Must(err)
	w.WriteFile("terraform.tfstate", string(content))

	plugins := t.TempDir()
	for _, address := range []string{"terraform.local/promo/promo", "terraform.local/" + source} {
		dir := filepath.Join(plugins, address, "0.0.1", runtime.GOOS+"_"+runtime.GOARCH)
		env.Must(os.MkdirAll(dir, 0o750))
		binary := w.ProviderCommand().Path
		env.Must(os.Link(binary, filepath.Join(dir, "terraform-provider-"+path.Base(address)+filepath.Ext(binary))))
	}
	w.Run("init", "-plugin-dir="+plugins).OK()
}

func TestMovedTakesOverWithoutAWrite(t *testing.T) {
	t.Parallel()
	for state, source := range map[string]string{"official": "stripe/stripe", "community": "lukasaron/stripe"} {
		t.Run(state, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			w := env.Workspace(movedConfig)
			inherit(t, env, w, state, source)

			env.Stripe.AddCoupon(mock.Coupon{
				ID: "course", Created: movedCreation, Name: "Course", AmountOff: 450, Currency: "eur", CurrencyOptions: map[string]int64{"jpy": 700},
				Duration: mock.Repeating, DurationInMonths: 3, Products: []string{"prod_video", "prod_book"},
				MaxRedemptions: new(500), RedeemBy: new(time.Unix(1909087200, 0)), Metadata: map[string]string{"team": "growth"}, TimesRedeemed: 9,
			})
			env.Stripe.AddCode(mock.Code{
				ID: "promo_course", Created: movedCreation, Code: "Course5", CouponID: "course", Active: true, MaxRedemptions: new(100),
				FirstTimeTransaction: true, MinimumAmount: 2000, MinimumAmountCurrency: "eur", TimesRedeemed: 9,
			})
			w.Apply().OK().Says("has moved to promo_stripe_code.course").Says("has moved to promo_stripe_coupon.course", "0 added, 0 changed, 0 destroyed")
			w.PlansEmpty()
			noWrites(t, env)

			inspect.Stored(t, w, "promo_stripe_coupon", "redemptions_count", "course=9")
			inspect.Stored(t, w, "promo_stripe_code", "redemptions_count", "course=9")
			moved := w.ReadFile("terraform.tfstate")
			equal(t, "mentions of the old provider", strings.Count(moved, source), 0)
		})
	}
}

func TestAMoveThatCannotBeReadCreatesNothing(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(movedConfig)
	inherit(t, env, w, "official", "stripe/stripe")
	w.Apply().Fails("may be another account's")
	env.Stripe.AddCoupon(mock.Coupon{ID: "course", Created: movedCreation.Add(time.Hour), AmountOff: 450, Currency: "eur"})
	w.Apply().Fails("Cannot read the Stripe coupon", "may be another account's")
	w.Apply("-refresh=false").Fails("Plan without -refresh=false")
	noWrites(t, env)
}
