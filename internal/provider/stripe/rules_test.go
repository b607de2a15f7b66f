package stripe_test

import (
	"maps"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	mock "terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

func couponWith(terms protocol.Attributes) protocol.Resource {
	all := protocol.Attributes{promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10"}
	maps.Copy(all, terms)
	return protocol.Resource{Type: "promo_stripe_coupon", Name: "coupon", Config: all.Object()}
}

func codeWith(terms protocol.Attributes) protocol.Resource {
	all := protocol.Attributes{promo.FieldCouponID: "ten", promo.FieldCode: "TEN"}
	maps.Copy(all, terms)
	return protocol.Resource{Type: "promo_stripe_code", Name: "code", Config: all.Object()}
}

// inProcess runs a test against the provider without the CLI, on a fake clock.
func inProcess(t *testing.T, test func(t *testing.T, core *protocol.Core)) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) { test(t, protocol.New(t)) })
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantEmptyPlan(t *testing.T, core *protocol.Core, config ...protocol.Resource) {
	t.Helper()
	plan, err := core.Plan(config...)
	must(t, err)
	equal(t, "actions", plan.Actions, nil)
}

func wantError(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Errorf("got %v, want an error with %q", err, phrase)
	}
}

func TestWhatStripeWillRefuseFailsAtPlan(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		liveCoupon, liveCode := couponWith(protocol.Attributes{promo.FieldCustomID: "ten"}), codeWith(nil)
		must(t, core.Apply(liveCoupon, liveCode))
		inTenYears := core.Now().AddDate(10, 0, 0).Format(time.RFC3339)
		for phrase, config := range map[string][]protocol.Resource{
			"at most 2 decimals. Write 33.33.":     {couponWith(protocol.Attributes{promo.FieldDiscountAmount: "33.333"}), liveCode},
			"at most 2 decimals. Write 0.01.":      {couponWith(protocol.Attributes{promo.FieldDiscountAmount: "0.001"}), liveCode},
			"Write a number with at most 2 decima": {couponWith(protocol.Attributes{promo.FieldDiscountAmount: "33.33333333"}), liveCode},
			"Stripe refuses this id":               {couponWith(protocol.Attributes{promo.FieldCustomID: "sale-12.5"}), liveCode},
			"Stripe allows at most 5 years":        {liveCoupon, codeWith(protocol.Attributes{promo.FieldExpiresAt: inTenYears})},
		} {
			_, err := core.Plan(config...)
			wantError(t, err, phrase)
		}
		equal(t, "a redemption", core.Stripe.Redeem("TEN"), nil)
	})
}

func TestAnOldCouponIsKeptButNotMadeAgain(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		core.Stripe.AddCoupon(mock.Coupon{ID: "sale-12.5", PercentOff: decimal.RequireFromString("33.333")})
		terms := protocol.Attributes{promo.FieldCustomID: "sale-12.5", promo.FieldDiscountAmount: "33.333"}
		must(t, core.Import(couponWith(terms), "sale-12.5"))
		wantEmptyPlan(t, core, couponWith(terms))
		terms[promo.FieldName] = "Renamed"
		must(t, core.Apply(couponWith(terms)))
		equal(t, "name", only(t, core.Stripe.Coupons()).Name, "Renamed")

		terms[promo.FieldDiscountAmount] = "20"
		_, err := core.Plan(couponWith(terms))
		wantError(t, err, "Stripe refuses this id")
		// Without the line, the new coupon gets a random id.
		delete(terms, promo.FieldCustomID)
		must(t, core.Apply(couponWith(terms)))
		equal(t, "percentage", only(t, core.Stripe.Coupons()).PercentOff.String(), "20")
	})
}

func TestAThirdDecimalGetsAWarning(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		for amount, warnings := range map[string]int{"1.25": 0, "1.255": 1} {
			_, err := core.Plan(couponWith(protocol.Attributes{promo.FieldDiscountType: "fixed", promo.FieldDiscountAmount: amount, promo.FieldCurrency: "kwd"}))
			must(t, err)
			equal(t, "warnings for "+amount, strings.Count(strings.Join(core.Warnings, "\n"), "Stripe may refuse the amount"), warnings)
		}
	})
}

func TestACustomerNamedBothWaysPlansEmpty(t *testing.T) {
	for field, id := range map[promo.Field]string{promo.FieldCustomerID: "cus_1", promo.FieldCustomerAccount: "acct_1"} {
		t.Run(string(field), func(t *testing.T) {
			inProcess(t, func(t *testing.T, core *protocol.Core) {
				core.Stripe.SetReadings(mock.Readings{CustomerAndAccountReturned: true})
				core.Stripe.AddCoupon(tenPercent("ten"))
				config := codeWith(protocol.Attributes{field: id})
				must(t, core.Apply(config))
				wantEmptyPlan(t, core, config)

				core.State = nil
				wantError(t, core.Apply(config), "The text is taken")
				equal(t, "codes", len(core.Stripe.Codes()), 1)

				// An import cannot know which of the two the configuration has.
				must(t, core.Import(config, "TEN"))
				core.ResetRequests()
				must(t, core.Apply(config))
				equal(t, "writes after an import", core.Tally().ByMethod[http.MethodPost], 0)
				wantEmptyPlan(t, core, config)

				plan, err := core.Plan(codeWith(protocol.Attributes{field: id + "2"}))
				must(t, err)
				equal(t, "for another customer", plan.Actions["code"], protocol.Replace)
			})
		})
	}
}

func TestAScriptCouponIsNeitherImportedNorListed(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		core.Stripe.AddCoupon(tenPercent("ten"))
		core.Stripe.AddCoupon(mock.Coupon{ID: "scripted", Script: "scr_1"})
		for _, readings := range []mock.Readings{{}, {ScriptCouponHasAmount: true}} {
			core.Stripe.SetReadings(readings)
			wantError(t, core.Import(couponWith(nil), "scripted"), "computed by a script")
			wantError(t, core.ImportIdentity(couponWith(nil), "scripted"), "computed by a script")
			listed, err := core.List("promo_stripe_coupon", values.Object{}, 0)
			must(t, err)
			equal(t, "listed", only(t, listed).Identity, "ten")
			equal(t, "notes", strings.Count(strings.Join(core.Warnings, "\n"), `"scripted" is left out`), 1)
			core.Warnings = nil
		}
	})
}

func TestAStartMustComeBeforeTheCouponEnds(t *testing.T) {
	const refusal = "The code would start after its coupon ends"
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		end := core.Now().Add(day).Truncate(time.Second)
		ending := couponWith(protocol.Attributes{promo.FieldCustomID: "ten", promo.FieldExpiresAt: end.Format(time.RFC3339)})
		starting := func(start time.Time) []protocol.Resource {
			at := start.Format(time.RFC3339)
			batch := protocol.Attributes{promo.FieldCouponID: "ten", promo.FieldCodes: "LISTED", promo.FieldStartsAt: at}
			return []protocol.Resource{
				codeWith(protocol.Attributes{promo.FieldStartsAt: at}),
				{Type: "promo_stripe_code_batch", Name: "batch", Config: batch.Object()},
			}
		}
		_, err := core.Plan(ending, starting(end)[0])
		wantError(t, err, refusal)
		must(t, core.Apply(ending))

		inTime := starting(end.Add(-time.Second))
		// The first round creates the codes, and the second edits their start.
		for range 2 {
			for _, start := range []time.Time{end, end.Add(time.Hour)} {
				tooLate := starting(start)
				_, err = core.Plan(ending, tooLate[0], inTime[1])
				wantError(t, err, refusal)
				_, err = core.Plan(ending, inTime[0], tooLate[1])
				wantError(t, err, refusal)
			}
			must(t, core.Apply(ending, inTime[0], inTime[1]))
		}
	})
}
