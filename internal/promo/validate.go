package promo

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// MaxCount is the largest cap or duration. Platforms keep them in 32 bits.
const MaxCount = 1<<31 - 1

// maxAmount keeps minor units far inside 64 bits, and exact in any JSON reader.
var maxAmount = decimal.New(1, 12)

// Invalid adds the error for a value that its field cannot take.
func (fs *Findings) Invalid(field Field, format string, args ...any) {
	fs.Errorf(field, "Invalid "+string(field), format, args...)
}

// CheckCount checks that a count, if set, is at least 1.
func (fs *Findings) CheckCount(field Field, count Count) {
	if count.Valid && (count.N < 1 || count.N > MaxCount) {
		fix := ""
		if field == FieldUsageLimit || field == FieldMaxPerCustomer {
			fix = " For no limit, leave it out. To stop redemptions, set active = false."
		}
		fs.Invalid(field, "%s is %d. Write a whole number from 1 to %d.%s", field, count.N, MaxCount, fix)
	}
}

// CheckOneOf checks that a word, if set, is one of those allowed.
func (fs *Findings) CheckOneOf(field Field, word string, allowed ...string) {
	if word != "" && !slices.Contains(allowed, word) {
		fs.Invalid(field, `%s is %q. Write one of "%s".`, field, word, strings.Join(allowed, `", "`))
	}
}

// CheckMoney checks that an amount fits its currency and is above zero, or zero too if that is allowed.
func (fs *Findings) CheckMoney(field Field, amount decimal.Decimal, c Currency, allowZero bool) {
	switch {
	case amount.IsNegative() && allowZero:
		fs.Invalid(field, "%s is negative. Write 0 or more, in major units such as 4.50.", c.Format(amount))
	case !amount.IsPositive() && !allowZero:
		fs.Invalid(field, "%s is not positive. Write an amount above 0, in major units such as 4.50.", c.Format(amount))
	case amount.GreaterThanOrEqual(maxAmount):
		fs.Invalid(field, "%s is too large. Write an amount under %s, in major units.", c.Format(amount), maxAmount)
	case !HasDecimals(amount, c.Decimals()):
		fs.Invalid(field, "%s has too many decimals. Write an amount in major units with at most %s, such as %s.",
			c.Format(amount), Plural(int64(c.Decimals()), "decimal"), amount.StringFixed(c.Decimals()))
	}
}

// CheckAmounts checks an amount in a main currency, held by field, and its map of further currencies.
func (fs *Findings) CheckAmounts(d *Draft, field Field, amount decimal.NullDecimal, others Field, amounts Amounts, allowZero bool) {
	if d.Known(field, FieldCurrency) {
		switch {
		case amount.Valid && d.Currency == "" && d.Fields.Has(FieldCurrency):
			fs.Errorf(FieldCurrency, "Missing currency", `%s is money, so it needs a currency. Add one, such as currency = "eur".`, field)
		case amount.Valid:
			fs.CheckMoney(field, amount.Decimal, d.Currency, allowZero)
		case d.Currency != "":
			fs.Invalid(FieldCurrency, "currency is the currency of %s, which is not set. Add %[1]s or remove currency.", field)
		}
	}
	for _, c := range amounts.Currencies() {
		if c == d.Currency {
			fs.Invalid(others, "%s repeats %q, the currency of %s. List only the other currencies.", others, c, field)
		}
		fs.CheckMoney(others, amounts[c], c, allowZero)
	}
}

// DiscountRule is what a platform accepts as a discount.
type DiscountRule struct {
	Types []string
	// PercentDecimals is how many decimals a percentage can have.
	PercentDecimals int32
	// ZeroPercent allows a code that only tracks sales.
	ZeroPercent bool
	// MapAlone lets currency_amounts stand without discount_amount.
	MapAlone bool
}

// Check validates the discount of d, as far as it is known.
func (rule DiscountRule) Check(d *Draft) Findings {
	var fs Findings
	fs.CheckOneOf(FieldDiscountType, string(d.Type), rule.Types...)
	fs.checkDuration(d)
	if !slices.Contains(rule.Types, string(d.Type)) {
		return fs
	}
	mapSuffices := rule.MapAlone && d.Type != Percentage && len(d.CurrencyAmounts) > 0
	if !d.Amount.Valid && !mapSuffices && d.Known(FieldDiscountAmount, FieldCurrencyAmounts) {
		fs.Errorf(FieldDiscountAmount, "Missing discount_amount", "A %s discount needs an amount. Add discount_amount, such as 15.", d.Type)
		return fs
	}
	if d.Type != Percentage {
		fs.CheckAmounts(d, FieldDiscountAmount, d.Amount, FieldCurrencyAmounts, d.CurrencyAmounts, d.Type == Price)
		return fs
	}
	for _, field := range Diff(&d.Terms, &Terms{}, Fields{FieldCurrency, FieldCurrencyAmounts}) {
		fs.Invalid(field, `A percentage has no currency. Remove %s, or set discount_type = "fixed".`, field)
	}
	if d.Amount.Valid {
		fs.checkPercentage(rule, d.Amount.Decimal)
	}
	return fs
}

func (fs *Findings) checkPercentage(rule DiscountRule, percent decimal.Decimal) {
	inRange := percent.LessThanOrEqual(hundred) && (percent.IsPositive() || rule.ZeroPercent && percent.IsZero())
	if inRange && HasDecimals(percent, rule.PercentDecimals) {
		return
	}
	form, span := "a whole number", "above 0 and up to 100"
	if rule.PercentDecimals > 0 {
		form = "a number with at most " + Plural(int64(rule.PercentDecimals), "decimal")
	}
	if rule.ZeroPercent {
		span = "from 0 (which only tracks sales) to 100"
	}
	fs.Invalid(FieldDiscountAmount, "The percentage is %s. Write %s, %s: 15 is 15%% off.", percent, form, span)
}

func (fs *Findings) checkDuration(d *Draft) {
	fs.CheckOneOf(FieldDuration, string(d.Duration), string(Once), string(Repeating), string(Forever))
	field, count := FieldDurationInMonths, d.Months
	if d.Fields.Has(FieldDurationInCycles) {
		field = FieldDurationInCycles
		count = d.Cycles
	}
	fs.CheckCount(field, count)
	switch {
	case !d.Known(FieldDuration, field):
	case d.Duration == Repeating && !count.Valid:
		fs.Errorf(field, "Missing "+string(field), `duration is "repeating", which needs a length. Add %s, such as 3.`, field)
	case d.Duration != Repeating && count.Valid:
		fs.Invalid(field, `%s goes with duration = "repeating". Add that, or remove %[1]s.`, field)
	}
}
