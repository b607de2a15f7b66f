package commet

import (
	"slices"

	"terraform-provider-promo/internal/promo"
)

var (
	// soldCurrencies are those of Commet's regional prices. It may add more, so another gets only a warning.
	soldCurrencies = []promo.Currency{
		"ars", "bob", "brl", "cad", "clp", "cny", "cop", "eur", "gbp", "hkd", "inr",
		"jpy", "krw", "mxn", "pen", "pyg", "sgd", "thb", "twd", "usd", "uyu",
	}
	// unsureDecimals are often counted without decimals, and Commet does not say how it counts them.
	unsureDecimals = []promo.Currency{"cop", "twd"}
)

func checkCurrencies(phase promo.Discount) promo.Findings {
	var fs promo.Findings
	amounts := phase.Amounts()
	for _, c := range amounts.Currencies() {
		field := promo.FieldCurrencyAmounts
		if c == phase.Currency {
			field = promo.FieldCurrency
		}
		name := promo.Upper(string(c))
		switch {
		case !slices.Contains(soldCurrencies, c):
			fs.Warnf(field, "Commet does not sell in "+name,
				"No plan has a price in %s, and Commet converts nothing, so no customer gets this amount and the apply may fail. "+
					"Write it in a currency of your plans, such as USD.", name)
		case slices.Contains(unsureDecimals, c) && !amounts[c].IsZero():
			fs.Warnf(field, "Check the amount in "+name,
				"Commet does not say whether %s has two decimals. The provider assumes so, and sends %s as %s. Check the offer in the dashboard before its codes go out.",
				name, c.Format(amounts[c]), amounts[c].Shift(c.Decimals()))
		}
	}
	return fs
}
