package promo

import (
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Field is the public name of an attribute. A name means the same on every platform.
type Field string

// The settable fields.
const (
	FieldCode              Field = "code"
	FieldName              Field = "name"
	FieldCustomID          Field = "custom_id"
	FieldDiscountType      Field = "discount_type"
	FieldDiscountAmount    Field = "discount_amount"
	FieldCurrency          Field = "currency"
	FieldCurrencyAmounts   Field = "currency_amounts"
	FieldDuration          Field = "duration"
	FieldDurationInMonths  Field = "duration_in_months"
	FieldDurationInCycles  Field = "duration_in_cycles"
	FieldCycleInterval     Field = "cycle_interval"
	FieldPhases            Field = "phases"
	FieldCouponID          Field = "coupon_id"
	FieldOfferID           Field = "offer_id"
	FieldEventID           Field = "event_id"
	FieldPromoterID        Field = "promoter_membership_id"
	FieldCustomerID        Field = "customer_id"
	FieldCustomerAccount   Field = "customer_account"
	FieldProductIDs        Field = "product_ids"
	FieldPlanIDs           Field = "plan_ids"
	FieldBillingInterval   Field = "billing_interval"
	FieldFirstPurchaseOnly Field = "first_purchase_only"
	FieldMinimumAmount     Field = "minimum_amount"
	FieldCurrencyMinimums  Field = "currency_minimums"
	FieldStartsAt          Field = "starts_at"
	FieldExpiresAt         Field = "expires_at"
	FieldUsageLimit        Field = "usage_limit"
	FieldMaxPerCustomer    Field = "max_per_customer"
	FieldActive            Field = "active"
	FieldMetadata          Field = "metadata"
	FieldQuantity          Field = "quantity"
)

// The settable fields that steer the provider and are never sent.
const (
	FieldReactivateExisting Field = "reactivate_existing"
	FieldPrefix             Field = "prefix"
	FieldLength             Field = "length"
	FieldSeed               Field = "seed"
)

// The read-only fields.
const (
	FieldID          Field = "id"
	FieldEventTitle  Field = "event_title"
	FieldShareURL    Field = "share_url"
	FieldRedemptions Field = "redemptions_count"
	FieldStatus      Field = "status"
	FieldSummary     Field = "summary"
	FieldLivemode    Field = "livemode"
	FieldManagedBy   Field = "managed_by"
	FieldCreatedAt   Field = "created_at"
	FieldUpdatedAt   Field = "updated_at"
	FieldCSV         Field = "csv"
	FieldOutOfSync   Field = "out_of_sync_count"
)

// DiscountFields are the fields that decide how much a discount gives away.
var DiscountFields = Fields{FieldDiscountType, FieldDiscountAmount, FieldCurrency, FieldCurrencyAmounts, FieldPhases}

// Fields is a small ordered set.
type Fields []Field

// Has reports whether field is in the set.
func (fs Fields) Has(field Field) bool { return slices.Contains(fs, field) }

// HasAny reports whether one of fields is in the set.
func (fs Fields) HasAny(fields ...Field) bool { return slices.ContainsFunc(fields, fs.Has) }

// Without returns the set less the given fields.
func (fs Fields) Without(fields ...Field) Fields {
	return slices.DeleteFunc(slices.Clone(fs), Fields(fields).Has)
}

// Among returns the part of the set that is also in fields.
func (fs Fields) Among(fields ...Field) Fields { return fs.Without(fs.Without(fields...)...) }

// With returns the set plus the given fields.
func (fs Fields) With(fields ...Field) Fields {
	return slices.Concat(fs, Fields(fields).Without(fs...))
}

func (fs Fields) String() string {
	names := make([]string, len(fs))
	for i, field := range fs {
		names[i] = string(field)
	}
	return strings.Join(names, ", ")
}

// Diff returns those of fields whose meaning differs between a and b. Spelling does not count.
func Diff(a, b *Terms, fields Fields) Fields {
	var changed Fields
	for _, field := range fields {
		if !same(a, b, field) {
			changed = append(changed, field)
		}
	}
	return changed
}

func same(a, b *Terms, field Field) bool {
	switch field {
	case FieldCode:
		return strings.EqualFold(a.Code, b.Code)
	case FieldName:
		return a.Name == b.Name
	case FieldCustomID:
		return a.CustomID == b.CustomID
	case FieldDiscountType:
		return a.Type == b.Type
	case FieldDiscountAmount:
		return sameAmount(a.Amount, b.Amount)
	case FieldCurrency:
		return a.Currency == b.Currency
	case FieldCurrencyAmounts:
		return a.CurrencyAmounts.Equal(b.CurrencyAmounts)
	case FieldDuration:
		return a.Duration == b.Duration
	case FieldDurationInMonths:
		return a.Months == b.Months
	case FieldPhases:
		return slices.EqualFunc(a.Phases, b.Phases, samePhase)
	case FieldCouponID:
		return a.CouponID == b.CouponID
	case FieldOfferID:
		return a.OfferID == b.OfferID
	case FieldEventID:
		return a.EventID == b.EventID
	case FieldPromoterID:
		return a.PromoterID == b.PromoterID
	case FieldCustomerID:
		return a.CustomerID == b.CustomerID
	case FieldCustomerAccount:
		return a.CustomerAccount == b.CustomerAccount
	case FieldProductIDs:
		return slices.Equal(a.ProductIDs, b.ProductIDs)
	case FieldPlanIDs:
		// The platform never reports them, so "not set" may hide some and differs from "none".
		return slices.Equal(a.PlanIDs, b.PlanIDs) && (a.PlanIDs == nil) == (b.PlanIDs == nil)
	case FieldBillingInterval:
		return a.BillingInterval == b.BillingInterval
	case FieldFirstPurchaseOnly:
		return a.FirstPurchaseOnly == b.FirstPurchaseOnly
	case FieldMinimumAmount:
		return sameAmount(a.MinimumAmount, b.MinimumAmount)
	case FieldCurrencyMinimums:
		return a.CurrencyMinimums.Equal(b.CurrencyMinimums)
	case FieldStartsAt:
		return a.StartsAt.Equal(b.StartsAt)
	case FieldExpiresAt:
		return a.ExpiresAt.Equal(b.ExpiresAt)
	case FieldUsageLimit:
		return a.UsageLimit == b.UsageLimit
	case FieldMaxPerCustomer:
		return a.MaxPerCustomer == b.MaxPerCustomer
	case FieldActive:
		return a.Active == b.Active
	case FieldMetadata:
		return maps.Equal(a.Metadata, b.Metadata)
	case FieldQuantity:
		return a.Quantity == b.Quantity
	default:
		panic("promo: " + field + " is not a term")
	}
}

func sameAmount(a, b decimal.NullDecimal) bool {
	return a.Valid == b.Valid && a.Decimal.Equal(b.Decimal)
}

// samePhase ignores which currency is written as the main one, and reads one repetition as once.
func samePhase(a, b Discount) bool {
	return a.Type == b.Type && a.CycleInterval == b.CycleInterval && a.CycleCount() == b.CycleCount() &&
		a.Amounts().Equal(b.Amounts()) && (a.Type != Percentage || sameAmount(a.Amount, b.Amount))
}

// CycleCount returns how many billing cycles a phase lasts, absent for forever.
func (d Discount) CycleCount() Count {
	if d.Duration == Once {
		return CountOf(1)
	}
	return d.Cycles
}
