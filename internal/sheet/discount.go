package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

var (
	one = decimal.NewFromInt(1)
	// minorUnitName matches the headers of amounts in cents. amount_off is the name that Stripe's API has for them.
	minorUnitName = regexp.MustCompile(`^amount_off$|(?i:(^|\PL)(cents?|minor)(\PL|$))`)
)

// parseType leaves a word that it does not know for the validator to refuse.
func parseType(text string) promo.DiscountType {
	switch squash(fold(text)) {
	case "percentage", "percent", "pct", "%", "percentoff", "percentagediscount", "prozent", "prozentual", "prosentti", "reduceproductpriceby%":
		return promo.Percentage
	case "fixed", "fixedamount", "amount", "amountoff", "fixedcart", "fixedcartdiscount", "betrag", "festbetrag", "kiinteä",
		"subtract", "subtractfromproductprice":
		return promo.Fixed
	case "price", "set", "setproductpriceto":
		return promo.Price
	default:
		return promo.DiscountType(text)
	}
}

// hasAmount is false for the blank or the zero that an export writes under the type of discount that a row does not have.
func hasAmount(text string) bool {
	value, found := figure(text)
	return text != "" && (!found || !value.IsZero())
}

// allNegative reports whether another shop's export writes each discount with a minus, as Shopify's does.
func (h *header) allNegative(body []record) bool {
	return !slices.ContainsFunc(body, func(rec record) bool {
		c := h.column(rec, promo.FieldDiscountAmount)
		text := rec.value(c.index)
		return !c.renamed || hasAmount(text) && withoutMinus(text) == text
	})
}

// withoutMinus also drops the apostrophe that exports put first, so that the cell is not taken for a formula.
func withoutMinus(text string) string {
	for _, minus := range []string{"-", "−", "'-"} {
		if rest, found := strings.CutPrefix(text, minus); found {
			return rest
		}
	}
	return text
}

// readDiscount reads an amount, and takes its type from its unit where the row gives none.
func (r *rowReader) readDiscount(t *promo.Terms, c cell) error {
	text := c.value
	if r.negative {
		text = withoutMinus(text)
	}
	a, err := parseAmount(text)
	if err != nil {
		return err
	}
	u := cmp.Or(a.unit, c.unit)
	switch {
	case t.Type != "":
	case u != "":
		t.Type = u.discountType()
	case c.moneyByDefault:
		t.Type = promo.Fixed
	}
	t.Amount = decimal.NewNullDecimal(a.value)

	barePercentage := t.Type == promo.Percentage && a.unit == ""
	switch {
	case t.Type == "":
		return errors.New(`this can be a percentage or money. Write "percentage" or "fixed" under discount_type, or add % or a currency sign`)
	case !u.agreesWith(c.unit):
		return errOtherUnit
	case u == percent && (t.Type == promo.Fixed || t.Type == promo.Price):
		return fmt.Errorf("this is a percentage, but discount_type is %q. Correct one of the two", t.Type)
	case u != "" && u != percent && t.Type == promo.Percentage:
		return errors.New(`this is money, but discount_type is "percentage". Correct one of the two`)
	case barePercentage && a.value.IsPositive() && a.value.LessThan(one):
		return fmt.Errorf("this can mean %s%% or %s%%. Write the percentage with its %% sign", a.value.Shift(2), a.value)
	case barePercentage && a.value.Equal(one):
		r.warnings.addRow(c.row, c.name, Warning{"1% or 100%?",
			"This is read as 1%, but a spreadsheet stores 100% as 1, so 100% may be meant. Write the percentage with its % sign."})
		return nil
	case t.Type == promo.Percentage:
		return nil
	default:
		return r.readMoney(t, a, c)
	}
}

var errOtherUnit = errors.New("the name of the column gives another unit. Take the unit out of the name, and write it in each cell")

func (r *rowReader) readMinimum(t *promo.Terms, c cell) error {
	a, err := parseAmount(c.value)
	switch {
	case err != nil:
		return err
	case a.unit == percent:
		return errors.New("this is a percentage. Write the least that an order must come to, such as 25.00")
	case !a.unit.agreesWith(c.unit):
		return errOtherUnit
	case a.value.IsZero():
		return nil // every order comes to that
	}
	t.MinimumAmount = decimal.NewNullDecimal(a.value)
	return r.readMoney(t, a, c)
}

// readMoney takes the row's currency from an amount, or checks that the two agree.
func (r *rowReader) readMoney(t *promo.Terms, a amount, c cell) error {
	if a.unit == "" && a.mark == 0 && c.renamed && minorUnitName.MatchString(c.name) {
		r.warnings.addRow(c.row, c.name, Warning{"An amount may be in cents",
			"This is read in major units, so 500 is 500.00, but the name of the column suggests cents. Write the amount with its decimals or its currency."})
	}
	u := cmp.Or(a.unit, c.unit)
	switch {
	case u == "" || u == someCurrency:
		return nil
	case !r.options.Platform.Terms.Has(promo.FieldCurrency):
		return r.checkOneCurrency(u, c.row)
	case t.Currency == "":
		t.Currency = r.currencyOf(u, c)
		return nil
	case !u.canBe(t.Currency):
		return fmt.Errorf("the row's currency is %s, and nothing is converted. Correct one of the two", promo.Upper(string(t.Currency)))
	default:
		return nil
	}
}

func (r *rowReader) readCurrency(t *promo.Terms, c cell) error {
	if u, found := parseUnit(fold(c.shown)); found {
		t.Currency = r.currencyOf(u, c)
	}
	if t.Currency == "" {
		return errors.New("this is not a currency. Write a three-letter ISO 4217 code, such as EUR")
	}
	return nil
}

// currencyOf returns no currency for a sign, such as kr, that has no usual one.
func (r *rowReader) currencyOf(u unit, c cell) promo.Currency {
	currency, err := promo.ParseCurrency(string(u.usual()))
	if err == nil && u != u.usual() {
		r.warnings.addRow(c.row, c.name, Warning{fmt.Sprintf("%s is read as %s", u, promo.Upper(string(currency))),
			"Other currencies have the same sign. Write the currency's three letters in its place, or in a currency column."})
	}
	return currency
}

// checkOneCurrency is for a platform whose amounts are all in the account's currency.
func (r *rowReader) checkOneCurrency(u unit, row int) error {
	if r.currency == "" {
		r.currency = u
		r.currencyRow = row
	}
	if !u.agreesWith(r.currency) {
		return fmt.Errorf("row %d has another currency, and nothing is converted. Write every amount in the account's currency", r.currencyRow)
	}
	return nil
}
