package promo_test

import (
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestSummary(t *testing.T) {
	one, three := promo.CountOf(1), promo.CountOf(3)
	for want, tc := range map[string]struct {
		fields promo.Fields
		terms  promo.Terms
	}{
		"15% off every event, once per customer, 500 uses, until 2030-12-31 23:00 UTC": {codeFields,
			promo.Terms{Code: "HUSH", Discount: percent("15"), MaxPerCustomer: one, UsageLimit: promo.CountOf(500), ExpiresAt: newYear, Active: true}},
		"4.50 off event 7, 3 uses per customer, unlimited uses, no expiry, inactive": {codeFields,
			promo.Terms{Discount: fixed("4.5", ""), EventID: "7", MaxPerCustomer: three}},
		"3 codes, each: 4.50 off every event, 1 use, no expiry, at most 13.50 in total": {codeFields,
			promo.Terms{Discount: fixed("4.5", ""), UsageLimit: one, Quantity: three, Active: true}},
		"5.00 EUR or 700 JPY off for 3 months, on 2 products, 3 uses, no expiry, at most 15.00 EUR or 2100 JPY per billing period": {couponFields,
			promo.Terms{ProductIDs: []string{"a", "b"}, UsageLimit: three, Active: true, Discount: with(fixed("5", "eur"), func(d *promo.Discount) {
				d.CurrencyAmounts = promo.Amounts{"jpy": dec("700")}
				d.Duration = promo.Repeating
				d.Months = three
			})}},
		"the coupon's discount, one customer only, first purchase only, orders from 20.00 EUR, no cap of its own, no expiry of its own": {stripeCodeFields,
			promo.Terms{Discount: promo.Discount{Currency: "eur"}, CustomerID: "cus_1", FirstPurchaseOnly: true, MinimumAmount: amount("20"), Active: true}},
		"the offer's discount, on 1 plan, one-time billing only, 1 use, no expiry of its own": {promo.Fields{"offer_id", "usage_limit"},
			promo.Terms{PlanIDs: []string{"p"}, BillingInterval: "one_time", UsageLimit: one, Active: true}},
		"a price of 0.00 USD for 1 weekly cycle, then 50% off for 3 cycles, then 12.5% off forever, from 2030-06-01 12:00 UTC, no expiry": {offerFields,
			promo.Terms{StartsAt: now, Active: true, Phases: []promo.Discount{
				with(price("0", "usd"), func(d *promo.Discount) {
					d.Duration = promo.Once
					d.CycleInterval = "weekly"
				}),
				with(percent("50"), func(d *promo.Discount) {
					d.Duration = promo.Repeating
					d.Cycles = three
				}),
				with(percent("12.50"), func(d *promo.Discount) { d.Duration = promo.Forever }),
			}}},
	} {
		equal(t, promo.Summary(&tc.terms, tc.fields), want)
	}
}
