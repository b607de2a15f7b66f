package cli_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
)

// awkwardTexts would each end a string, start a template or be changed on the way, if written as they are.
var awkwardTexts = []string{
	`${upper("a")}`, "%{ if true }a%{ endif }", "$${a}", "%%{a}", "$$${a} $", `"a" \n \`, "a\n}\r\n\tb", "<<EOT # /*", "日本語 🎉\u202e", "e\u0301", " a ",
}

func awkwardMetadata() map[string]string {
	metadata := map[string]string{"for": "a", "null": "true", "1": "007"}
	for _, text := range awkwardTexts {
		metadata[text] = text
	}
	return metadata
}

// adopts checks that all of an account is exported, formatted, and plans as imports only, whatever the policy.
func adopts(t *testing.T, env *acctest.Env, platform string, records int) {
	t.Helper()
	w := env.Workspace(export(t, env, "--platform", platform, "--include-deleted").succeeds(t).stdout)
	w.Run("fmt", "-check", "-diff").OK()
	w.WriteFile("policy.tf", `provider "promo" { policy = { max_percentage = 1, require_expiry = true } }`)
	w.Plan().OK().Says(fmt.Sprintf("Plan: %d to import, 0 to add, 0 to change, 0 to destroy.", records)).Omits("Warning:")
}

func TestAUsetixExportPlansAsImportsOnly(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	for _, code := range []usetix.Code{
		{Code: "OVER", DiscountAmount: ten, Active: true, ExpiresAt: new(env.Now().AddDate(0, 0, -1))},
		{Code: "SOLDOUT", DiscountAmount: ten, Active: true, UsageLimit: new(2), RedemptionsCount: 3},
		{Code: "CENTS", DiscountType: usetix.Fixed, DiscountAmount: decimal.RequireFromString("0.07")},
		{Code: "FREE", DiscountAmount: decimal.NewFromInt(100), Active: true},
		{Code: "TRACK", Active: true},
		{Code: "---", DiscountAmount: ten, Active: true},
		{Code: "2026", DiscountAmount: ten, Active: true},
		// Its id is another code's text.
		{ID: 2026, Code: "CODE-2026", DiscountAmount: ten, Active: true},
	} {
		env.Usetix.AddCode(code)
	}
	manageable := len(env.Usetix.Codes())
	env.Usetix.AddCode(usetix.Code{Code: "TWO\nLINES", DiscountAmount: ten, Active: true})
	adopts(t, env, "usetix", manageable)
}

func TestAStripeExportPlansAsImportsOnly(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	yesterday := new(env.Now().AddDate(0, 0, -1))
	for _, text := range awkwardTexts {
		env.Stripe.AddCoupon(stripe.Coupon{Name: text, PercentOff: decimal.RequireFromString("33.33")})
	}
	for _, coupon := range []stripe.Coupon{
		{ID: `id:${a} "b"/c`, AmountOff: 700, Currency: "jpy", Duration: stripe.Forever, Metadata: awkwardMetadata()},
		{ID: "over", PercentOff: ten, RedeemBy: yesterday},
		{ID: "spent", PercentOff: ten, MaxRedemptions: new(1), TimesRedeemed: 1},
		{ID: "gone", PercentOff: ten},
	} {
		env.Stripe.AddCoupon(coupon)
		env.Stripe.AddCode(stripe.Code{CouponID: coupon.ID, Active: true, Metadata: coupon.Metadata})
	}
	env.Must(env.Stripe.DeleteCoupon("gone"))
	for _, code := range []stripe.Code{
		{Code: "OVER", Active: true, ExpiresAt: yesterday},
		{Code: "SOLDOUT", Active: true, MaxRedemptions: new(2), TimesRedeemed: 2},
		{Code: "SHARED", Active: true, Customer: "cus_1"},
		{Code: "SHARED", Active: true, CustomerAccount: "acct_2"},
		{Code: "shared", MinimumAmount: 1999, MinimumAmountCurrency: "eur", CurrencyOptions: map[string]int64{"jpy": 3000}},
	} {
		code.CouponID = stripe.WelcomeCouponID
		env.Stripe.AddCode(code)
	}
	adopts(t, env, "stripe", len(env.Stripe.Coupons())+len(env.Stripe.Codes()))
}

func TestACommetExportPlansAsImportsOnly(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	yesterday := new(env.Now().AddDate(0, 0, -1))
	for _, text := range awkwardTexts {
		env.Commet.AddOffer(commet.Offer{Name: text, Active: true, Phases: tenPercent})
	}
	env.Commet.AddOffer(commet.Offer{Name: "Over", Active: true, EndsAt: yesterday, Phases: tenPercent, Metadata: awkwardMetadata()})
	env.Commet.AddOffer(commet.Offer{Name: "Steps", StartsAt: new(env.Now().AddDate(0, 1, 0)), ManagedBy: "affiliates", Phases: []commet.Phase{
		{Type: commet.FixedPrice, DurationCycles: new(2), DurationInterval: "weekly", Amounts: []commet.Money{{Currency: "usd"}}},
		{Type: commet.AmountOff, Amounts: []commet.Money{{Currency: "usd", Amount: 499}, {Currency: "eur", Amount: 450}}},
	}})
	// Offers leaves out the plan's introductory offer, which is exported too.
	offers := len(env.Commet.Offers()) + 1
	trial := env.Commet.AddOffer(commet.Offer{Name: "Trial", Active: true, Phases: []commet.Phase{{Type: commet.FreeTrial, DurationDays: 14}}})
	env.Commet.AddCode(commet.Code{Code: "TRIAL", OfferID: trial.ID, Active: true})
	env.Commet.AddCode(commet.Code{Code: "OVER", OfferID: commet.WelcomeOfferID, Active: true, ExpiresAt: yesterday})
	env.Commet.AddCode(commet.Code{Code: "SOLDOUT", OfferID: commet.WelcomeOfferID, Active: true, MaxRedemptions: new(2), RedemptionCount: 2})
	adopts(t, env, "commet", offers+len(env.Commet.Codes()))
}
