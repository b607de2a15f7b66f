package stripe_test

import (
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/protocol"
	mock "terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
)

func TestWhatExistsIsReadAllTheSame(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.SetReadings(mock.Readings{ScriptCouponHasAmount: true})
	env.Stripe.AddCoupon(tenPercent("sale-12.5"))
	env.Stripe.AddCoupon(mock.Coupon{ID: "scripted", Script: "scr_1"})
	env.Stripe.AddCode(mock.Code{Code: "OLD_TEXT", CouponID: "sale-12.5", Active: true})
	env.Stripe.AddCode(mock.Code{Code: "THEIRS", CouponID: "sale-12.5", Customer: "cus_1", CustomerAccount: "acct_1", Active: true})
	env.Stripe.AddCode(mock.Code{Code: "SCRIPTED", CouponID: "scripted", Active: true})

	w := env.Workspace(`
data "promo_stripe_coupons" "all" {}
data "promo_stripe_code" "old" { code = "old_text" }
data "promo_stripe_code" "theirs" { code = "THEIRS" }
output "read" {
  value = join(" ", concat(data.promo_stripe_coupons.all.coupons[*].id,
    [data.promo_stripe_code.old.code, data.promo_stripe_code.theirs.customer_id, data.promo_stripe_code.theirs.customer_account]))
}`)
	var notes strings.Builder
	export := w.ProviderCommand("export", "--platform", "stripe")
	export.Stderr = &notes
	exported, err := export.Output()
	if err != nil || !strings.Contains(notes.String(), `Left out the coupon "scripted"`) {
		t.Fatalf("export: %v\n%s", err, notes.String())
	}
	w.WriteFile("exported.tf", string(exported))
	w.Plan().OK().Says("4 to import, 0 to add, 0 to change, 0 to destroy", "sale-12.5 OLD_TEXT cus_1 acct_1",
		`The coupon "scripted" is left out, because its discount is computed by a script`)
}

func TestATextWithAnUnderscoreCanBeImported(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		core.Stripe.AddCoupon(tenPercent("ten"))
		core.Stripe.AddCode(mock.Code{Code: "OLD_TEXT", CouponID: "ten", Active: true})
		config := codeWith(protocol.Attributes{promo.FieldCode: "OLD_TEXT"})
		must(t, core.Import(config, "old_text"))
		wantEmptyPlan(t, core, config)
	})
}

func TestAScriptCouponSpoilsNoListing(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	env.Stripe.AddCoupon(mock.Coupon{ID: "scripted", Script: "scr_1"})
	env.Stripe.AddCode(mock.Code{ID: "promo_plain", Code: "PLAIN", CouponID: "ten", Active: true})
	env.Stripe.AddCode(mock.Code{ID: "promo_scripted", Code: "SCRIPTED", CouponID: "scripted", Active: true})
	w := env.Workspace(`
provider "promo" {
  policy = { max_percentage = 20 }
}
data "promo_audit" "all" { platform = "stripe" }
data "promo_stripe_coupons" "all" {}
data "promo_stripe_codes" "all" {}
output "coupons" { value = join(" ", data.promo_stripe_coupons.all.coupons[*].id) }
output "codes" { value = length(data.promo_stripe_codes.all.codes) }
output "breaches" { value = join(" ", data.promo_audit.all.breaches[*].id) }`)
	for _, readings := range []mock.Readings{{}, {ScriptCouponHasAmount: true}} {
		env.Stripe.SetReadings(readings)
		// A discount that cannot be read does not pass a limit.
		w.Plan().OK().Says(`breaches = "promo_scripted"`, "codes = 2", `coupons = "ten"`)
		for _, command := range []string{"export", "report"} {
			output, err := w.ProviderCommand(command, "--platform", "stripe").CombinedOutput()
			if err != nil || !strings.Contains(string(output), "promo_plain") || strings.Contains(string(output), "100%") {
				t.Errorf("%s under %+v: %v\n%s", command, readings, err, output)
			}
		}
	}
}
