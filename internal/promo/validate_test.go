package promo_test

import (
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestDiscountRule(t *testing.T) {
	whole := promo.DiscountRule{Types: []string{"percentage", "fixed"}, ZeroPercent: true}
	fine := promo.DiscountRule{Types: []string{"percentage", "fixed", "price"}, PercentDecimals: 2, MapAlone: true}
	also := func(d promo.Discount, c promo.Currency, text string) promo.Discount {
		d.CurrencyAmounts = promo.Amounts{c: dec(text)}
		return d
	}
	lasting := func(duration promo.Duration, months promo.Count) promo.Discount {
		return with(percent("5"), func(d *promo.Discount) {
			d.Duration = duration
			d.Months = months
		})
	}
	const badAmount = "error discount_amount: Invalid discount_amount: "
	for name, tc := range map[string]struct {
		rule     promo.DiscountRule
		discount promo.Discount
		want     []string
	}{
		"0% that tracks":       {whole, percent("0"), nil},
		"0% elsewhere":         {fine, percent("0"), []string{badAmount + "The percentage is 0. Write a number with at most 2 decimals, above 0 and up to 100"}},
		"100%":                 {whole, percent("100"), nil},
		"101%":                 {whole, percent("101"), []string{badAmount + "The percentage is 101."}},
		"a fraction":           {fine, percent("12.25"), nil},
		"a fraction refused":   {whole, percent("12.5"), []string{badAmount + "The percentage is 12.5. Write a whole number, from 0"}},
		"a percentage in EUR":  {fine, with(percent("5"), func(d *promo.Discount) { d.Currency = "eur" }), []string{"error currency: Invalid currency: A percentage has no currency."}},
		"a foreign type":       {whole, price("5", "eur"), []string{`error discount_type: Invalid discount_type: discount_type is "price". Write one of "percentage", "fixed".`}},
		"no currency":          {fine, fixed("5", ""), []string{"error currency: Missing currency"}},
		"nothing off":          {fine, fixed("0", "eur"), []string{badAmount + "0.00 EUR is not positive."}},
		"a price of nothing":   {fine, price("0", "eur"), nil},
		"a negative price":     {fine, price("-1", "eur"), []string{badAmount + "-1.00 EUR is negative."}},
		"too large":            {fine, fixed("1e12", "eur"), []string{badAmount + "1000000000000.00 EUR is too large."}},
		"a part of a cent":     {fine, fixed("4.505", "eur"), []string{badAmount + "4.505 EUR has too many decimals."}},
		"a part of a yen":      {fine, also(fixed("1", "eur"), "jpy", "1.5"), []string{"error currency_amounts: Invalid currency_amounts: 1.5 JPY has too many"}},
		"a currency twice":     {fine, also(fixed("1", "eur"), "eur", "1"), []string{`error currency_amounts: Invalid currency_amounts: currency_amounts repeats "eur"`}},
		"a map alone":          {fine, also(promo.Discount{Type: promo.Fixed}, "eur", "1"), nil},
		"a map alone refused":  {whole, also(promo.Discount{Type: promo.Fixed}, "eur", "1"), []string{"error discount_amount: Missing discount_amount"}},
		"a currency alone":     {fine, also(promo.Discount{Type: promo.Fixed, Currency: "usd"}, "eur", "1"), []string{"error currency: Invalid currency: currency is the currency of discount_amount"}},
		"repeating":            {fine, lasting(promo.Repeating, promo.CountOf(3)), nil},
		"repeating, no length": {fine, lasting(promo.Repeating, promo.Count{}), []string{"error duration_in_months: Missing duration_in_months"}},
		"once, with a length":  {fine, lasting(promo.Once, promo.CountOf(3)), []string{"error duration_in_months: Invalid duration_in_months: duration_in_months goes with"}},
		"a foreign duration":   {fine, lasting("always", promo.Count{}), []string{"error duration: Invalid duration"}},
	} {
		t.Run(name, func(t *testing.T) {
			wantFindings(t, tc.rule.Check(&promo.Draft{Terms: promo.Terms{Discount: tc.discount}, Fields: couponFields}), tc.want...)
		})
	}
	t.Run("unknown values are not missing", func(t *testing.T) {
		terms := promo.Terms{Discount: promo.Discount{Type: promo.Fixed, Duration: promo.Repeating}}
		wantFindings(t, fine.Check(&promo.Draft{Terms: terms, Fields: couponFields, Unknown: promo.Fields{"discount_amount", "duration_in_months"}}))
	})
	t.Run("a phase counts cycles", func(t *testing.T) {
		terms := promo.Terms{Discount: lasting(promo.Repeating, promo.Count{})}
		wantFindings(t, fine.Check(&promo.Draft{Terms: terms, Fields: promo.Fields{"duration_in_cycles"}}), "error duration_in_cycles: Missing")
	})
}

func TestCheckCountAllowsOneTo32Bits(t *testing.T) {
	var fs promo.Findings
	for _, count := range []promo.Count{{}, promo.CountOf(0), promo.CountOf(1), promo.CountOf(2147483647), promo.CountOf(2147483648)} {
		fs.CheckCount(promo.FieldUsageLimit, count)
	}
	wantFindings(t, fs,
		"error usage_limit: Invalid usage_limit: usage_limit is 0. Write a whole number from 1 to 2147483647. For no limit, leave it out.",
		"error usage_limit: Invalid usage_limit: usage_limit is 2147483648.")
}
