package promo

import (
	"maps"

	"github.com/shopspring/decimal"
)

// DiscountType says how a discount's amount is read.
type DiscountType string

// The discount types.
const (
	Percentage DiscountType = "percentage"
	Fixed      DiscountType = "fixed"
	// Price replaces the price instead of taking something off it.
	Price DiscountType = "price"
)

// Duration says for how many invoices of a subscription a discount holds.
type Duration string

// The durations.
const (
	Once      Duration = "once"
	Repeating Duration = "repeating"
	Forever   Duration = "forever"
)

// Count is a whole number that may be absent. An absent cap is no limit, which a cap of 0 is not.
type Count struct {
	N     int64
	Valid bool
}

// CountOf returns a count that is present.
func CountOf(n int64) Count { return Count{N: n, Valid: true} }

// CountFrom returns the count that p points at, absent if p is nil.
func CountFrom(p *int64) Count {
	if p == nil {
		return Count{}
	}
	return CountOf(*p)
}

// Pointer is the inverse of CountFrom.
func (c Count) Pointer() *int64 {
	if !c.Valid {
		return nil
	}
	return &c.N
}

// Discount is what a code, a coupon or one phase of an offer gives away.
type Discount struct {
	Type DiscountType
	// Amount is a percentage, or money in major units.
	Amount decimal.NullDecimal
	// Currency is that of Amount or, where there is no discount, of Terms.MinimumAmount.
	// It is empty where the account decides it.
	Currency        Currency
	CurrencyAmounts Amounts
	Duration        Duration
	Months          Count
	Cycles          Count
	CycleInterval   string
}

// Amounts returns the money of a fixed discount or a price in every currency that it has.
func (d Discount) Amounts() Amounts {
	if d.Type == Percentage {
		return nil
	}
	return d.CurrencyAmounts.With(d.Currency, d.Amount)
}

// Free reports whether the discount leaves nothing to pay, whatever is bought.
func (d Discount) Free() bool {
	if d.Type == Price {
		for amount := range maps.Values(d.Amounts()) {
			if amount.IsZero() {
				return true
			}
		}
	}
	return d.Type == Percentage && d.Amount.Decimal.GreaterThanOrEqual(hundred)
}

// CycleCount returns how many billing cycles a phase lasts, absent for forever.
func (d Discount) CycleCount() Count {
	if d.Duration == Once {
		return CountOf(1)
	}
	return d.Cycles
}
