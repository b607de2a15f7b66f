package provider_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"text/template"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
)

// platform is how one platform differs from the others. Test HCL is a template over its exported fields.
type platform struct {
	Name, Title string
	// Code is the type of its codes, and Holder the type that holds a discount. On Usetix they are one.
	Code, Holder string
	// TenPercent gives a code 10% off, in an account from newAccounts.
	TenPercent string
	// Secret is the setting for the credential, and Variable its name in the environment.
	Secret, Variable string
	// OtherAccount is the credential of a second, empty account.
	OtherAccount string

	holderFormat          string
	CodesPath, HolderPath string
	redeem                func(env *acctest.Env, text string) error
	// deleteCode and deleteHolder act as the dashboard does.
	deleteCode, deleteHolder func(env *acctest.Env, id string) error
}

var (
	onUsetix = &platform{
		Name: "usetix", Title: "Usetix", Code: "promo_code", Holder: "promo_code",
		TenPercent: "discount_type = \"percentage\"\ndiscount_amount = 10",
		Secret:     "token", Variable: "USETIX_TOKEN", OtherAccount: usetix.OtherToken,
		holderFormat: "code = \"%s\"\n%s",
		CodesPath:    "/admin/promo_codes", HolderPath: "/admin/promo_codes",
		redeem:     func(env *acctest.Env, text string) error { return env.Usetix.Redeem(text) },
		deleteCode: deleteUsetixCode, deleteHolder: deleteUsetixCode,
	}
	onStripe = &platform{
		Name: "stripe", Title: "Stripe", Code: "promo_stripe_code", Holder: "promo_stripe_coupon",
		TenPercent: `coupon_id = "ten"`,
		Secret:     "api_key", Variable: "STRIPE_API_KEY", OtherAccount: stripe.OtherAPIKey,
		holderFormat: "name = \"%s\"\n%s",
		CodesPath:    "/v1/promotion_codes", HolderPath: "/v1/coupons",
		redeem:       func(env *acctest.Env, text string) error { return env.Stripe.Redeem(text) },
		deleteCode:   func(env *acctest.Env, id string) error { return env.Stripe.DeleteCode(id) },
		deleteHolder: func(env *acctest.Env, id string) error { return env.Stripe.DeleteCoupon(id) },
	}
	onCommet = &platform{
		Name: "commet", Title: "Commet", Code: "promo_commet_code", Holder: "promo_commet_offer",
		TenPercent: `offer_id = "ofr_ten"`,
		Secret:     "api_key", Variable: "COMMET_API_KEY", OtherAccount: commet.OtherAPIKey,
		holderFormat: "name = \"%s\"\nphases = [{\n%s\n}]",
		CodesPath:    "/api/v1/promo-codes", HolderPath: "/api/v1/offers",
		redeem:       func(env *acctest.Env, text string) error { return env.Commet.Redeem(text) },
		deleteCode:   func(env *acctest.Env, id string) error { return env.Commet.DeleteCode(id) },
		deleteHolder: func(env *acctest.Env, id string) error { return env.Commet.DeleteOffer(id) },
	}
	platforms = []*platform{onUsetix, onStripe, onCommet}
)

func deleteUsetixCode(env *acctest.Env, id string) error {
	number, err := strconv.ParseInt(id, 10, 64)
	if err != nil {
		return err
	}
	return env.Usetix.DeleteCode(number)
}

// Percent returns the body of a Holder. The label is a Usetix code's text, and elsewhere a name.
func (p *platform) Percent(label, amount string) string {
	return fmt.Sprintf(p.holderFormat, label, "discount_type = \"percentage\"\ndiscount_amount = "+amount)
}

// Euros is Percent for a fixed amount.
func (p *platform) Euros(label, amount string) string {
	discount := "discount_type = \"fixed\"\ndiscount_amount = " + amount
	if p != onUsetix {
		discount += "\ncurrency = \"eur\""
	}
	return fmt.Sprintf(p.holderFormat, label, discount)
}

// fill fills in a template.
func (p *platform) fill(text string) string {
	var filled strings.Builder
	if err := template.Must(template.New(p.Name).Parse(text)).Execute(&filled, p); err != nil {
		panic(err)
	}
	return filled.String()
}

// everywhere repeats HCL for each platform, so that one run of the CLI serves all three.
func everywhere(hcl string) string {
	var all strings.Builder
	for _, p := range platforms {
		all.WriteString(p.fill(hcl) + "\n")
	}
	return all.String()
}

// fromEach repeats phrases for each platform. The CLI sorts diagnostics by line, which is the order of everywhere.
func fromEach(phrases ...string) (all []string) {
	for _, p := range platforms {
		for _, phrase := range phrases {
			all = append(all, p.fill(phrase))
		}
	}
	return all
}

// newAccounts starts a mock with no codes, and the coupon and the offer that TenPercent names.
func newAccounts(t *testing.T) *acctest.Env {
	env := acctest.New(t)
	env.Stripe.AddCoupon(stripe.Coupon{ID: "ten", PercentOff: decimal.NewFromInt(10)})
	env.Commet.AddOffer(commet.Offer{ID: "ofr_ten", Name: "Ten", Active: true,
		Phases: []commet.Phase{{Type: commet.Percentage, Percentage: 1000, DurationCycles: new(1)}}})
	return env
}
