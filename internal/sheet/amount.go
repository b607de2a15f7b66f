package sheet

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"unicode"

	"terraform-provider-promo/internal/promo"
)

// unit is percent, or a currency's code or sign in lower case.
type unit string

const percent unit = "%"

// unitWords are the units that are no ISO code, and the signs that stand for one.
var unitWords = map[string]unit{
	"%": percent, "percent": percent, "pct": percent, "prozent": percent,
	"€": "eur", "euro": "eur", "euros": "eur", "£": "gbp", "$": "usd", "us$": "usd", "¥": "jpy", "₹": "inr",
	"a$": "aud", "au$": "aud", "c$": "cad", "ca$": "cad", "nz$": "nzd", "r$": "brl",
	"fr": "chf", "sfr": "chf", "zł": "pln", "kč": "czk", "ft": "huf", "kr": "kr",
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

// amount is a discount's number with the unit beside it, if any.
type amount struct {
	number
	unit unit
}

var (
	// amountParts are the text before a number, the number, and the text after it.
	amountParts = regexp.MustCompile(`^\+?([^\d.,]*|\pL+\. ?)([.,]?\d(?:.*\d)?(?:[.,][-–—]{1,2})?)(\D*)$`)

	errNotAmount = errors.New("this is not an amount. Write one number, such as 15, 15% or 4.50 €")
)

func parseAmount(text string) (amount, error) {
	// Converting digits takes quadratic time, and cells get here before they are checked.
	if len(text) > maxCellBytes {
		return amount{}, errNotAmount
	}
	parts := amountParts.FindStringSubmatch(strings.TrimSuffix(fold(text), " off"))
	if parts == nil {
		return amount{}, errNotAmount
	}
	if strings.ContainsAny(parts[1], "-−–(") {
		return amount{}, errors.New("this is negative. Write what comes off the price without a sign, such as 15% or 4.50")
	}
	var a amount
	for _, side := range []string{trim(parts[1]), trim(parts[3])} {
		if side == "" {
			continue
		}
		u, found := parseUnit(side)
		if !found || u != cmp.Or(a.unit, u) {
			return amount{}, errNotAmount
		}
		a.unit = u
	}
	digits := parts[2]
	if a.unit == percent && eitherWay.MatchString(digits) {
		digits += "0" // no percentage runs into the thousands
	}
	var err error
	if a.number, err = parseNumber(digits); errors.Is(err, errNotNumber) {
		err = errNotAmount
	}
	return a, err
}
