// Package promo holds the rules of promo codes: their terms, money, summaries,
// risks, policy and batch derivation. It knows neither Terraform nor HTTP.
package promo

import (
	"maps"
	"time"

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

// Terms is everything that a user can set, on any platform. Each resource type
// uses the part of it that its Fields name. The zero value of a field is "not set".
type Terms struct {
	Code     string
	Name     string
	CustomID string

	Discount
	Phases []Discount

	CouponID        string
	OfferID         string
	EventID         string
	PromoterID      string
	CustomerID      string
	CustomerAccount string
	// ProductIDs and PlanIDs are sorted. An empty slice is set, and nil is not.
	ProductIDs      []string
	PlanIDs         []string
	BillingInterval string

	FirstPurchaseOnly bool
	MinimumAmount     decimal.NullDecimal
	CurrencyMinimums  Amounts

	StartsAt       time.Time
	ExpiresAt      time.Time
	UsageLimit     Count
	MaxPerCustomer Count

	// Active is true for a type that cannot be switched off.
	Active   bool
	Metadata map[string]string

	// Quantity is the number of codes that share these terms, set for a batch only.
	Quantity Count
}

// Discounts returns the discounts that the terms hold themselves: none for a code that points at one.
func (t *Terms) Discounts() []Discount {
	if t.Type != "" {
		return []Discount{t.Discount}
	}
	return t.Phases
}

// Scope returns the id of the event, coupon or offer that a code belongs to. A platform has one of the three.
func (t *Terms) Scope() string { return t.EventID + t.CouponID + t.OfferID }

// Draft is terms as a configuration gives them, where some may not be known until apply.
type Draft struct {
	Terms
	// Fields are the attributes of the resource type.
	Fields Fields
	// Unknown fields hold their zero value in Terms. No rule may judge them.
	Unknown Fields
}

// Known reports whether all of the fields can be judged.
func (d *Draft) Known(fields ...Field) bool { return !d.Unknown.HasAny(fields...) }

// Judges reports whether the resource type has the field and its value is known.
func (d *Draft) Judges(field Field) bool { return d.Fields.Has(field) && d.Known(field) }
