// Package promo holds the rules of promo codes: their terms, money, summaries,
// risks, policy and batch derivation. It knows neither Terraform nor HTTP.
package promo

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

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

	// Synonyms is no term. It is set where a platform's answer names one thing in several terms, of which the fields above hold one.
	Synonyms Synonyms
}

// The terms, one row each: its name, its place in Terms, and when two values mean the same.
// The Go type of its place decides its Terraform type and its conversion.
var (
	FieldCode              = declare("code", func(t *Terms) *string { return &t.Code }, strings.EqualFold)
	FieldName              = declare("name", func(t *Terms) *string { return &t.Name }, identical)
	FieldCustomID          = declare("custom_id", func(t *Terms) *string { return &t.CustomID }, identical)
	FieldDiscountType      = declare("discount_type", func(t *Terms) *string { return (*string)(&t.Type) }, identical)
	FieldDiscountAmount    = declare("discount_amount", func(t *Terms) *decimal.NullDecimal { return &t.Amount }, sameAmount)
	FieldCurrency          = declare("currency", func(t *Terms) *Currency { return &t.Currency }, identical)
	FieldCurrencyAmounts   = declare("currency_amounts", func(t *Terms) *Amounts { return &t.CurrencyAmounts }, Amounts.Equal, byKey[Amounts](decimal.Decimal.Equal))
	FieldDuration          = declare("duration", func(t *Terms) *string { return (*string)(&t.Duration) }, identical, withDefault(string(Once)))
	FieldDurationInMonths  = declare("duration_in_months", func(t *Terms) *Count { return &t.Months }, identical)
	FieldDurationInCycles  = declare("duration_in_cycles", func(t *Terms) *Count { return &t.Cycles }, identical)
	FieldCycleInterval     = declare("cycle_interval", func(t *Terms) *string { return &t.CycleInterval }, identical)
	FieldPhases            = declare("phases", func(t *Terms) *[]Discount { return &t.Phases }, samePhases)
	FieldCouponID          = declare("coupon_id", func(t *Terms) *string { return &t.CouponID }, identical)
	FieldOfferID           = declare("offer_id", func(t *Terms) *string { return &t.OfferID }, identical)
	FieldEventID           = declare("event_id", func(t *Terms) *string { return &t.EventID }, identical)
	FieldPromoterID        = declare("promoter_membership_id", func(t *Terms) *string { return &t.PromoterID }, identical)
	FieldCustomerID        = declare("customer_id", func(t *Terms) *string { return &t.CustomerID }, identical)
	FieldCustomerAccount   = declare("customer_account", func(t *Terms) *string { return &t.CustomerAccount }, identical)
	FieldProductIDs        = declare("product_ids", func(t *Terms) *[]string { return &t.ProductIDs }, slices.Equal)
	FieldPlanIDs           = declare("plan_ids", func(t *Terms) *[]string { return &t.PlanIDs }, sameUnreportedIDs)
	FieldBillingInterval   = declare("billing_interval", func(t *Terms) *string { return &t.BillingInterval }, identical)
	FieldFirstPurchaseOnly = declare("first_purchase_only", func(t *Terms) *bool { return &t.FirstPurchaseOnly }, identical, withDefault(false))
	FieldMinimumAmount     = declare("minimum_amount", func(t *Terms) *decimal.NullDecimal { return &t.MinimumAmount }, sameAmount)
	FieldCurrencyMinimums  = declare("currency_minimums", func(t *Terms) *Amounts { return &t.CurrencyMinimums }, Amounts.Equal, byKey[Amounts](decimal.Decimal.Equal))
	FieldStartsAt          = declare("starts_at", func(t *Terms) *time.Time { return &t.StartsAt }, time.Time.Equal)
	FieldExpiresAt         = declare("expires_at", func(t *Terms) *time.Time { return &t.ExpiresAt }, time.Time.Equal)
	FieldUsageLimit        = declare("usage_limit", func(t *Terms) *Count { return &t.UsageLimit }, identical)
	FieldMaxPerCustomer    = declare("max_per_customer", func(t *Terms) *Count { return &t.MaxPerCustomer }, identical)
	FieldActive            = declare("active", func(t *Terms) *bool { return &t.Active }, identical, withDefault(true))
	FieldMetadata          = declare("metadata", func(t *Terms) *map[string]string { return &t.Metadata }, maps.Equal, byKey[map[string]string](identical[string]))
	FieldQuantity          = declare("quantity", func(t *Terms) *Count { return &t.Quantity }, identical)
)

// Discounts returns the discounts that the terms hold themselves: none for a code that points at one.
func (t *Terms) Discounts() []Discount {
	if t.Type != "" {
		return []Discount{t.Discount}
	}
	return t.Phases
}

// Draft is terms as a configuration gives them, where some may not be known until apply.
type Draft struct {
	Terms
	// Fields are the attributes of the resource type.
	Fields Fields
	// Unknown fields hold their zero value in Terms. No rule may check them.
	Unknown Fields
}

// Known reports whether all of the fields can be checked.
func (d *Draft) Known(fields ...Field) bool { return !d.Unknown.HasAny(fields...) }

// HasKnown reports whether the resource type has the field and its value is known.
func (d *Draft) HasKnown(field Field) bool { return d.Fields.Has(field) && d.Known(field) }
