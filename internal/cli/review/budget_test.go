package review_test

import (
	"testing"

	"terraform-provider-promo/internal/cli/review"
)

func TestTheBudgetCoversTheWholeConfiguration(t *testing.T) {
	t.Parallel()
	plan := withKeys(`"timestamp": "2020-01-01T00:00:00Z", `+priorState(
		"promo_code.untargeted", fiveOff+`, "usage_limit": 1`,
		"data.promo_stripe_coupon.theirs", euros+`, "id": "theirs", "usage_limit": 30`,
	), planOf(
		unchanged("promo_code.same", fiveCapped+`, "expires_at": "2020-01-02T00:00:00Z"`),
		unchanged("promo_code.paused", fiveOff+`, "active": false`),
		unchanged("promo_code.expired", fifteen+`, "expires_at": "2020-01-01T00:00:00Z"`),
		unchanged("promo_code.spent", fiveCapped+`, "status": "exhausted"`),
		change("promo_code.raised", `"actions": ["update"], "before": {`+fiveCapped+`, "status": "exhausted"}, "after": {`+fiveOff+`, "usage_limit": 12, "status": "exhausted"}`),
		change("promo_code.ended", `"actions": ["delete"], "before": {`+fiveOff+`}`),
		change("promo_code.imported", `"actions": ["no-op"], "importing": {"id": "1"}, "before": {`+fiveCapped+`}, "after": {`+fiveCapped+`}`),
		unchanged("promo_stripe_coupon.shared", coupon),
		create("promo_stripe_code.first", `"coupon_id": "c", "usage_limit": 80`),
		create("promo_stripe_code.second", `"coupon_id": "c", "usage_limit": null`),
		create("promo_stripe_coupon.alone", euros+`, "usage_limit": 40`),
		create("promo_stripe_code.third", `"coupon_id": "theirs", "usage_limit": 20`),
		create("promo_stripe_code.fourth", `"coupon_id": "theirs", "usage_limit": 20`),
		unchanged("promo_commet_offer.o", `"id": "o", "phases": [{`+fifteen+`}]`),
		create("promo_commet_code_batch.b", `"offer_id": "o", "usage_limit": 1, "quantity": 20`),
	))
	// Usetix has 5 + 50 + 60 + 50, Stripe 500 + 200 + 150, and Commet 20 × 15.
	options := review.Options{Budget: money("eur", "1315"), OrderValues: money("eur", "100")}
	equal := reviewOf(t, plan, "", options)
	if equal.OverBudget != "" {
		t.Errorf("a total that equals the budget is over it: %s", equal.OverBudget)
	}
	wantShown(t, equal.Markdown, "Within the budget.", "| 1315.00 EUR | 555.00 EUR and 1 unbounded item | 1315.00 EUR |",
		"- `promo_stripe_coupon.shared`: 500.00 EUR\n- `promo_commet_code_batch.b`: 300.00 EUR\n- `promo_stripe_coupon.alone`: 200.00 EUR\n"+
			"- the codes on `data.promo_stripe_coupon.theirs`: 150.00 EUR\n- `promo_code.raised`: 60.00 EUR\n\n")

	options.Budget = money("eur", "1314.99")
	over := reviewOf(t, plan, "", options)
	wantShown(t, over.OverBudget, "1315.00 EUR is more than 1314.99 EUR")
	wantShown(t, over.Markdown, "This plan exceeds the budget.", "**Over the budget:** 1315.00 EUR is more")
}

func TestWhatHasNoBoundExceedsAnyBudgetAndIsNamed(t *testing.T) {
	t.Parallel()
	for want, change := range map[string]string{
		"`promo_code.a`: **uncapped**":                                        unchanged("promo_code.a", fiveOff),
		"`promo_stripe_coupon.a`: **uncapped**":                               unchanged("promo_stripe_coupon.a", euros),
		"`promo_code.a`: not known: 5 uses, no order value in EUR":            unchanged("promo_code.a", fifteen+`, "usage_limit": 5`),
		"`promo_code.a`: not known: the cap is known after apply":             create("promo_code.a", fiveOff, `"after_unknown": {"usage_limit": true}`),
		"`promo_code.b`: **uncapped**":                                        create("promo_code.b", fiveOff, `"after_unknown": {"active": true}`),
		"`promo_code.a`: a term is sensitive":                                 create("promo_code.a", fiveCapped, `"after_sensitive": {"discount_amount": true}`),
		"`promo_stripe_code.a`: not known: its coupon cannot be found":        unchanged("promo_stripe_code.a", `"coupon_id": "x", "usage_limit": 1`),
		"`promo_stripe_coupon.a`: 500.00 EUR per billing period, with no end": unchanged("promo_stripe_coupon.a", coupon+`, "duration": "forever"`),
		"`promo_stripe_coupon.a`: 600.00 USD, for which there is no budget":   unchanged("promo_stripe_coupon.a", coupon+`, "currency_amounts": {"usd": 6}`),
	} {
		result := reviewOf(t, planOf(change), "", review.Options{Budget: money("eur", "1000000")})
		wantShown(t, result.OverBudget, "1 item cannot be held to it")
		wantShown(t, result.Markdown, "\n- "+want)
	}
}

func TestAnAccountsCurrencyCouldBeAnyOfTheBudgets(t *testing.T) {
	t.Parallel()
	result := reviewOf(t, planOf(create("promo_code.a", fiveCapped)), "", review.Options{Budget: money("eur", "50", "usd", "49")})
	if want := "50.00 USD is more than 49.00 USD"; result.OverBudget != want {
		t.Errorf("got %q, want %q", result.OverBudget, want)
	}
	wantShown(t, result.Markdown, "count against the budget in each currency")
}

func TestAFailedPlanIsNeverWithinTheBudget(t *testing.T) {
	t.Parallel()
	page := reviewOf(t, withKeys(`"errored": true`, planOf()), "", review.Options{Budget: money("eur", "1")}).Markdown
	wantShown(t, page, "**Not checked:**")
	wantHidden(t, page, "within")
}

func TestOneHandEditedCodeDoesNotStandForItsBatch(t *testing.T) {
	t.Parallel()
	const batch = `"discount_type": "fixed", "event_id": null, "usage_limit": 1, "quantity": 100, "out_of_sync_count": 1,
		"summary": "100 codes, each: 5.00 off every event, 1 use, no expiry, at most 500.00 in total"`
	for edit, want := range map[string]string{
		`"discount_amount": 5, "active": false`: "500.00 EUR is more than 499.00 EUR",
		`"discount_amount": 1, "active": true`:  "promo_code_batch.a",
	} {
		result := reviewOf(t, planOf(unchanged("promo_code_batch.a", batch+", "+edit)), "", review.Options{Budget: money("eur", "499")})
		wantShown(t, result.Markdown, "This plan exceeds the budget.", want)
	}
}
