package promo_test

import (
	"regexp"
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestPolicy(t *testing.T) {
	caps := promo.Policy{MaxPercentage: amount("50"), MaxFixedAmount: promo.Amounts{"eur": dec("20")}}
	rules := promo.Policy{RequireExpiry: true, RequireUsageLimit: true, CodePattern: regexp.MustCompile(`^[A-Z]+\d\d$`)}
	coupon := func(d promo.Discount) promo.Draft {
		return promo.Draft{Terms: promo.Terms{Discount: d}, Fields: couponFields}
	}
	offer := promo.Draft{Terms: promo.Terms{Phases: []promo.Discount{percent("5"), price("1", "usd")}}, Fields: offerFields}
	code := func(text string) promo.Draft {
		return promo.Draft{Terms: promo.Terms{Code: text, ExpiresAt: newYear, UsageLimit: promo.CountOf(1)}, Fields: codeFields}
	}
	const fixedBreach = ": Policy breach: max_fixed_amount: The policy's max_fixed_amount is "
	for name, tc := range map[string]struct {
		policy promo.Policy
		draft  promo.Draft
		want   []string
	}{
		"no policy":               {promo.Policy{}, offer, nil},
		"a percentage at the cap": {caps, coupon(percent("50")), nil},
		"a percentage over it": {caps, coupon(percent("50.01")),
			[]string{"error discount_amount: Policy breach: max_percentage: The policy's max_percentage is 50, and the discount is 50.01%. Write 50 or less."}},
		"an amount at the cap":   {caps, coupon(fixed("20", "eur")), nil},
		"the account's currency": {caps, coupon(fixed("20.01", "")), []string{"error discount_amount" + fixedBreach + "20.00 EUR, and the discount is 20.01 EUR."}},
		"an unlisted currency": {caps, coupon(with(fixed("1", "eur"), func(d *promo.Discount) { d.CurrencyAmounts = promo.Amounts{"usd": dec("1")} })),
			[]string{"error currency_amounts" + fixedBreach + `20.00 EUR, and the discount is 1.00 USD. Add a limit for "usd"`}},
		"an empty map":           {promo.Policy{MaxFixedAmount: promo.Amounts{}}, coupon(fixed("1", "eur")), []string{"error discount_amount" + fixedBreach + "empty"}},
		"an unknown currency":    {caps, with(coupon(fixed("99", "")), func(d *promo.Draft) { d.Unknown = promo.Fields{"currency"} }), nil},
		"a price phase":          {caps, offer, []string{"error phase 2 discount_type" + fixedBreach}},
		"a price, one cap":       {promo.Policy{MaxPercentage: amount("50")}, offer, []string{"error phase 2 discount_type: Policy breach: max_percentage"}},
		"a coupon is no code":    {rules, coupon(percent("5")), nil},
		"a code in lower case":   {rules, code("summer25"), nil},
		"a code off the pattern": {rules, code("summer"), []string{`error code: Policy breach: code_pattern: The policy's code_pattern is ^[A-Z]+\d\d$, and the code is "SUMMER".`}},
		"a bare code":            {rules, promo.Draft{Fields: stripeCodeFields}, []string{"error expires_at", "error usage_limit", "error code"}},
		"a bare batch":           {rules, promo.Draft{Fields: promo.Fields{"quantity"}}, []string{"error expires_at", "error usage_limit"}},
		"an unknown code":        {rules, promo.Draft{Fields: codeFields, Unknown: codeFields}, nil},
	} {
		t.Run(name, func(t *testing.T) { wantFindings(t, tc.policy.Check(&tc.draft, "eur"), tc.want...) })
	}
}

func TestPolicyNeedsTheCurrencyOnlyWhereTheAccountDecidesIt(t *testing.T) {
	caps := &promo.Policy{MaxFixedAmount: promo.Amounts{}}
	code := &promo.Draft{Terms: promo.Terms{Discount: fixed("1", "")}, Fields: codeFields}
	equal(t, caps.NeedsCurrency(code), true)
	equal(t, new(promo.Policy).NeedsCurrency(code), false)
	equal(t, caps.NeedsCurrency(&promo.Draft{Terms: code.Terms, Fields: couponFields}), false)
}

func TestPolicyJudgesEveryCodeOfABatch(t *testing.T) {
	policy, batch := promo.Policy{CodePattern: regexp.MustCompile(`^VIP-[A-Z]`)}, promo.Batch{Seed: seed, Prefix: "vip-", Length: 12}
	wantFindings(t, policy.CheckBatch(batch, 1))
	wantFindings(t, policy.CheckBatch(batch, 50),
		`error prefix: Policy breach: code_pattern: The policy's code_pattern is ^VIP-[A-Z], and this batch makes codes that do not match: the prefix "VIP-", then 12 characters`)
}
