package stripe

import (
	"maps"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock/checkout"
	"terraform-provider-promo/internal/mock/table"
)

// The values of Coupon.Duration.
const (
	Once      = "once"
	Repeating = "repeating"
	Forever   = "forever"
)

// Coupon holds a discount. Amounts are in minor units. A nil or zero field is null in the API.
type Coupon struct {
	ID         string
	Name       string
	PercentOff decimal.Decimal
	AmountOff  int64
	Currency   string
	// Script is the id of the script that computes the discount, for a coupon that has neither amount.
	Script string
	// CurrencyOptions holds the amounts in other currencies, without the main one.
	CurrencyOptions  map[string]int64
	Duration         string
	DurationInMonths int
	MaxRedemptions   *int
	RedeemBy         *time.Time
	Products         []string
	Metadata         map[string]string
	TimesRedeemed    int
	Created          time.Time
}

func (c Coupon) check(now time.Time) error {
	return checkout.Terms{Active: true, ExpiresAt: c.RedeemBy, Limit: c.MaxRedemptions, Used: c.TimesRedeemed}.Check(now)
}

var couponSchema = table.Schema[string, Coupon]{
	Keys: func(c Coupon) (string, string) { return c.ID, "" },
	Clone: func(c Coupon) Coupon {
		c.MaxRedemptions = table.ClonePointer(c.MaxRedemptions)
		c.RedeemBy = table.ClonePointer(c.RedeemBy)
		c.CurrencyOptions = maps.Clone(c.CurrencyOptions)
		c.Metadata = maps.Clone(c.Metadata)
		c.Products = slices.Clone(c.Products)
		return c
	},
}

// Code is a promotion code. Amounts are in minor units. A nil or zero field is null in the API.
type Code struct {
	ID                    string
	Code                  string
	CouponID              string
	Customer              string
	CustomerAccount       string
	ExpiresAt             *time.Time
	MaxRedemptions        *int
	FirstTimeTransaction  bool
	MinimumAmount         int64
	MinimumAmountCurrency string
	// CurrencyOptions holds the minimums in other currencies, without the main one.
	CurrencyOptions map[string]int64
	// Active is false in a snapshot also when the code or its coupon has lapsed.
	Active        bool
	Metadata      map[string]string
	TimesRedeemed int
	Created       time.Time
	// CouponDeleted stays set even if a new coupon takes the old one's id.
	CouponDeleted bool
}

// sharesCustomer reports whether some customer may use both codes.
func (c Code) sharesCustomer(other Code) bool {
	return c.Customer+c.CustomerAccount == "" || other.Customer+other.CustomerAccount == "" ||
		c.Customer != "" && c.Customer == other.Customer || c.CustomerAccount != "" && c.CustomerAccount == other.CustomerAccount
}

var codeSchema = table.Schema[string, Code]{
	Keys: func(c Code) (string, string) { return c.ID, c.Code },
	Clone: func(c Code) Code {
		c.MaxRedemptions = table.ClonePointer(c.MaxRedemptions)
		c.ExpiresAt = table.ClonePointer(c.ExpiresAt)
		c.CurrencyOptions = maps.Clone(c.CurrencyOptions)
		c.Metadata = maps.Clone(c.Metadata)
		return c
	},
}
