package cli_test

import (
	"net/http"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
)

var (
	ten           = decimal.NewFromInt(10)
	tenPercent    = []commet.Phase{{Type: commet.Percentage, Percentage: 1000, DurationCycles: new(1)}}
	resourceBlock = regexp.MustCompile(`(?m)^resource "promo_(\w+)" "(.*)" \{$`)
)

func export(t *testing.T, env *acctest.Env, args ...string) result {
	t.Helper()
	return run(t.Context(), env.Getenv, nil, append([]string{"export"}, args...)...)
}

// exports checks the addresses of the resources, in order and without "promo_".
func (r result) exports(t *testing.T, want ...string) result {
	t.Helper()
	var got []string
	for _, match := range resourceBlock.FindAllStringSubmatch(r.succeeds(t).stdout, -1) {
		got = append(got, match[1]+"."+match[2])
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("resources (-want +got):\n%s%s", diff, r.stderr)
	}
	return r
}

func (r result) notes(t *testing.T, phrases ...string) result {
	t.Helper()
	if !acctest.Says(phrases...).MatchString(r.stderr) {
		t.Errorf("want the notes %q, got:\n%s", phrases, r.stderr)
	}
	return r
}

func TestExportWritesWhatIsSetAndOnlyReads(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	got := export(t, env, "--platform", "Stripe", "--prefix", "welcome").notes(t, "Exported 1 coupon. Exported 1 code.")
	const want = `import {
  to = promo_stripe_coupon.welcome
  id = "welcome"
}

resource "promo_stripe_coupon" "welcome" {
  custom_id       = "welcome"
  name            = "Welcome"
  discount_type   = "percentage"
  discount_amount = 10
}

import {
  to = promo_stripe_code.welcome10
  id = "promo_welcome10"
}

resource "promo_stripe_code" "welcome10" {
  coupon_id           = promo_stripe_coupon.welcome.id
  code                = "WELCOME10"
  first_purchase_only = true
}
`
	if diff := cmp.Diff(want, got.stdout); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	wantOnlyReads(t, env)
}

func TestExportFilters(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	env.Usetix.AddCode(usetix.Code{Code: "PAUSED", DiscountAmount: ten})
	env.Usetix.AddCode(usetix.Code{Code: "SOLDOUT", DiscountAmount: ten, Active: true, UsageLimit: new(2), RedemptionsCount: 2})
	env.Usetix.AddCode(usetix.Code{Code: "OVER", DiscountAmount: ten, Active: true, ExpiresAt: new(env.Now().AddDate(0, 0, -1))})
	for line, want := range map[string][]string{
		"--status active":                     {"code.welcome10", "code.fiveoff", "code.streetteam", "code.free4all"},
		"--status expired":                    {"code.over"},
		"--status exhausted":                  {"code.soldout"},
		"--status inactive":                   {"code.paused"},
		"--status inactive --include-deleted": {"code.earlybird", "code.paused"},
		"--prefix s":                          {"code.streetteam", "code.soldout"},
		"--prefix s --status active":          {"code.streetteam"},
		"--prefix none":                       nil,
		"--platform stripe --prefix five":     {"stripe_coupon.five_off", "stripe_code.fiveoff"},
		"--platform commet --prefix five":     {"commet_offer.five_off", "commet_code.fiveoff"},
	} {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			export(t, env, strings.Fields(line)...).exports(t, want...)
		})
	}
}

func TestExportSaysThatItLeftOutSoftDeletedCodes(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	for platform, text := range map[string]string{"usetix": "EARLYBIRD", "stripe": "LAUNCH", "commet": "LAUNCH"} {
		got := export(t, env, "--platform", platform).succeeds(t, "WELCOME10").notes(t, "Left out 1 soft-deleted code. Add --include-deleted")
		if strings.Contains(got.stdout, text) {
			t.Errorf("%s: %s is exported", platform, text)
		}
		export(t, env, "--platform", platform, "--include-deleted").succeeds(t, text, "active = false")
	}
}

func TestLabelsSurviveNewCodesAndFilters(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	add := func(text string, active bool) {
		env.Usetix.AddCode(usetix.Code{Code: text, DiscountAmount: ten, Active: active})
	}
	add("A-B", false)
	add("A--B", true)
	add("2026", true)
	add("---", true)
	export(t, env).exports(t, "code.a_b", "code.a_b-2", "code.code_2026", "code.code")
	add("A-B-2", true)
	add("CODE-2026", true)
	export(t, env).exports(t, "code.a_b", "code.a_b-2", "code.code_2026", "code.code", "code.a_b_2", "code.code_2026-6")
	export(t, env, "--status", "active", "--prefix", "a").exports(t, "code.a_b-2", "code.a_b_2")
}

func TestExportNamesWhatTheProviderCannotManage(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.AddCode(usetix.Code{Code: "TWO\nLINES", DiscountAmount: ten, Active: true})
	env.Usetix.AddCode(usetix.Code{Code: "FINE", DiscountAmount: ten, Active: true})
	env.Stripe.AddCoupon(stripe.Coupon{ID: "long", Name: strings.Repeat("x", 41), PercentOff: ten})
	env.Stripe.AddCode(stripe.Code{Code: "FINE", CouponID: "long", Active: true})
	env.Commet.AddOffer(commet.Offer{ID: "ofr_trial", Name: "Trial", Active: true, Phases: []commet.Phase{{Type: commet.FreeTrial, DurationDays: 14}}})
	env.Commet.AddCode(commet.Code{Code: "FINE", OfferID: "ofr_trial", Active: true})

	export(t, env).exports(t, "code.fine").notes(t, `Left out the code "1"`, "Exported 1 code.").succeeds(t, `# Left out the code "1"`)
	export(t, env, "--platform", "stripe").exports(t, "stripe_code.fine").
		notes(t, `Left out the coupon "long"`, "41 characters").succeeds(t, `coupon_id = "long"`)
	export(t, env, "--platform", "commet", "--prefix", "fine").exports(t, "commet_code.fine").
		notes(t, `Left out the offer "ofr_trial"`, "free_trial").succeeds(t, "# Commet never returns plan_ids", `offer_id = "ofr_trial"`)
}

func TestAFailedExportPrintsNoHalfConfiguration(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	env.Inject(mock.Fault{PathPrefix: "/v1/promotion_codes", Status: http.StatusForbidden})
	export(t, env, "--platform", "stripe").fails(t, 1, "403")
	env.Setenv("USETIX_TOKEN", "")
	export(t, env).fails(t, 1, "USETIX_TOKEN")
}
