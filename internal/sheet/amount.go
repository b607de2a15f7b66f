package sheet

import (
	"errors"
	"regexp"
	"strings"
)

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
		if !found || !u.agreesWith(a.unit) {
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
