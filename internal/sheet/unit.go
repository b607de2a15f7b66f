package sheet

import (
	"slices"
	"strings"
	"unicode"

	"terraform-provider-promo/internal/promo"
)

// unit is percent, or a currency's code or sign in lower case.
type unit string

const (
	percent unit = "%"
	// someCurrency is the unit of a workbook's format that shows the currency of whoever opens the file.
	someCurrency unit = "¤"
)

// unitWords are the units that are no ISO code, and the signs that stand for one.
var unitWords = map[string]unit{
	"%": percent, "percent": percent, "pct": percent, "prozent": percent,
	"€": "eur", "euro": "eur", "euros": "eur", "£": "gbp", "us$": "usd", "₹": "inr",
	"a$": "aud", "au$": "aud", "c$": "cad", "ca$": "cad", "nz$": "nzd", "r$": "brl",
	"fr": "chf", "sfr": "chf", "zł": "pln", "kč": "czk", "ft": "huf", "kr": "kr",
}

// sharedSigns hold the currencies that have the same sign.
var sharedSigns = map[unit][]promo.Currency{
	"$":  {"usd", "aud", "cad", "nzd", "sgd", "hkd", "twd", "mxn", "ars", "clp", "cop", "uyu"},
	"¥":  {"jpy", "cny"},
	"kr": {"dkk", "isk", "nok", "sek"},
}

func parseUnit(text string) (unit, bool) {
	text = strings.TrimSuffix(strings.ToLower(text), ".")
	if u, found := unitWords[text]; found {
		return u, true
	}
	if _, err := promo.ParseCurrency(text); err == nil {
		return unit(text), true
	}
	// Cents are no major unit.
	signs := []rune(text)
	return unit(text), len(signs) == 1 && unicode.Is(unicode.Sc, signs[0]) && text != "¢"
}

func (u unit) discountType() promo.DiscountType {
	if u == percent {
		return promo.Percentage
	}
	return promo.Fixed
}

// usual returns what a shared sign means where nothing else is said.
func (u unit) usual() unit {
	switch u {
	case "$":
		return "usd"
	case "¥":
		return "jpy"
	default:
		return u
	}
}

// agreesWith reports whether the two can be the same unit. No unit agrees with all.
func (u unit) agreesWith(other unit) bool {
	if u == someCurrency || other == someCurrency {
		return u != percent && other != percent
	}
	return u == "" || other == "" || u.usual() == other.usual()
}

// canBe reports whether money in this unit can be in a currency. A sign that is not known here can be any.
func (u unit) canBe(currency promo.Currency) bool {
	if currencies, shared := sharedSigns[u]; shared {
		return slices.Contains(currencies, currency)
	}
	own, err := promo.ParseCurrency(string(u))
	return err != nil || own == currency
}
