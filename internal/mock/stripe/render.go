package stripe

import (
	"encoding/json"
	"time"

	"terraform-provider-promo/internal/mock/wire"
)

var (
	couponExpansions = []string{"applies_to", "currency_options"}
	codeExpansions   = []string{
		"restrictions.currency_options",
		"promotion.coupon", "promotion.coupon.applies_to", "promotion.coupon.currency_options",
	}
)

// currencyOptionsJSON maps a currency to an object with one amount in it.
type currencyOptionsJSON map[string]map[string]int64

type couponJSON struct {
	ID               string              `json:"id"`
	Object           string              `json:"object"`
	AmountOff        *int64              `json:"amount_off"`
	AppliesTo        map[string][]string `json:"applies_to,omitempty"`
	Created          int64               `json:"created"`
	Currency         *string             `json:"currency"`
	CurrencyOptions  currencyOptionsJSON `json:"currency_options,omitempty"`
	Duration         string              `json:"duration"`
	DurationInMonths *int                `json:"duration_in_months"`
	Livemode         bool                `json:"livemode"`
	MaxRedemptions   *int                `json:"max_redemptions"`
	Metadata         map[string]string   `json:"metadata"`
	Name             *string             `json:"name"`
	PercentOff       *json.Number        `json:"percent_off"`
	RedeemBy         *int64              `json:"redeem_by"`
	Script           map[string]string   `json:"script,omitempty"`
	TimesRedeemed    int                 `json:"times_redeemed"`
	Type             string              `json:"type,omitempty"`
	Valid            bool                `json:"valid"`
}

type deletedJSON struct {
	ID      string `json:"id"`
	Object  string `json:"object"`
	Deleted bool   `json:"deleted"`
}

type codeJSON struct {
	ID              string            `json:"id"`
	Object          string            `json:"object"`
	Active          bool              `json:"active"`
	Code            string            `json:"code"`
	Created         int64             `json:"created"`
	Customer        *string           `json:"customer"`
	CustomerAccount *string           `json:"customer_account"`
	ExpiresAt       *int64            `json:"expires_at"`
	Livemode        bool              `json:"livemode"`
	MaxRedemptions  *int              `json:"max_redemptions"`
	Metadata        map[string]string `json:"metadata"`
	Promotion       promotionJSON     `json:"promotion"`
	Restrictions    restrictionsJSON  `json:"restrictions"`
	TimesRedeemed   int               `json:"times_redeemed"`
}

type promotionJSON struct {
	Type   string    `json:"type"`
	Coupon couponRef `json:"coupon"`
}

// couponRef goes out as the coupon's id, or as the whole coupon once that is expanded.
type couponRef struct {
	id       string
	expanded *couponJSON
}

func (r couponRef) MarshalJSON() ([]byte, error) {
	if r.expanded != nil {
		return json.Marshal(r.expanded)
	}
	return json.Marshal(r.id)
}

type restrictionsJSON struct {
	CurrencyOptions       currencyOptionsJSON `json:"currency_options,omitempty"`
	FirstTimeTransaction  bool                `json:"first_time_transaction"`
	MinimumAmount         *int64              `json:"minimum_amount"`
	MinimumAmountCurrency *string             `json:"minimum_amount_currency"`
}

// renderCoupon renders a coupon that stands at the path, such as "promotion.coupon.".
func (a *Account) renderCoupon(coupon Coupon, expand expansion, path string) couponJSON {
	shape := couponJSON{
		ID:               coupon.ID,
		Object:           "coupon",
		AmountOff:        wire.OrNull(coupon.AmountOff),
		Created:          coupon.Created.Unix(),
		Currency:         wire.OrNull(coupon.Currency),
		Duration:         coupon.Duration,
		DurationInMonths: wire.OrNull(coupon.DurationInMonths),
		MaxRedemptions:   coupon.MaxRedemptions,
		Metadata:         renderMetadata(coupon.Metadata),
		Name:             wire.OrNull(coupon.Name),
		RedeemBy:         renderTime(coupon.RedeemBy),
		TimesRedeemed:    coupon.TimesRedeemed,
		Valid:            coupon.check(a.now()) == nil,
	}
	if !coupon.PercentOff.IsZero() {
		shape.PercentOff = new(json.Number(coupon.PercentOff.String()))
	}
	if coupon.Script != "" {
		shape.Type = "script"
		shape.Script = map[string]string{"id": coupon.Script}
		if a.readings().ScriptCouponHasAmount {
			shape.PercentOff = new(json.Number("100"))
		}
	}
	if expand[path+"applies_to"] && len(coupon.Products) > 0 {
		shape.AppliesTo = map[string][]string{"products": coupon.Products}
	}
	if expand[path+"currency_options"] {
		shape.CurrencyOptions = renderOptions("amount_off", coupon.Currency, coupon.AmountOff, coupon.CurrencyOptions)
	}
	return shape
}

func (a *Account) renderCode(code Code, expand expansion) codeJSON {
	shape := codeJSON{
		ID:              code.ID,
		Object:          "promotion_code",
		Active:          a.active(code),
		Code:            code.Code,
		Created:         code.Created.Unix(),
		Customer:        wire.OrNull(code.Customer),
		CustomerAccount: wire.OrNull(code.CustomerAccount),
		ExpiresAt:       renderTime(code.ExpiresAt),
		MaxRedemptions:  code.MaxRedemptions,
		Metadata:        renderMetadata(code.Metadata),
		Promotion:       promotionJSON{Type: "coupon", Coupon: couponRef{id: code.CouponID}},
		Restrictions: restrictionsJSON{
			FirstTimeTransaction:  code.FirstTimeTransaction,
			MinimumAmount:         wire.OrNull(code.MinimumAmount),
			MinimumAmountCurrency: wire.OrNull(code.MinimumAmountCurrency),
		},
		TimesRedeemed: code.TimesRedeemed,
	}
	if expand["restrictions.currency_options"] {
		shape.Restrictions.CurrencyOptions = renderOptions("minimum_amount", code.MinimumAmountCurrency, code.MinimumAmount, code.CurrencyOptions)
	}
	if expand["promotion.coupon"] {
		coupon, _ := a.coupons.Get(code.CouponID)
		if code.CouponDeleted {
			coupon = a.deletedCoupons[code.CouponID]
		}
		expanded := a.renderCoupon(coupon, expand, "promotion.coupon.")
		expanded.Valid = expanded.Valid && !code.CouponDeleted
		shape.Promotion.Coupon.expanded = &expanded
	}
	return shape
}

func renderOptions(field, mainCurrency string, mainAmount int64, others map[string]int64) currencyOptionsJSON {
	if mainCurrency == "" {
		return nil
	}
	options := currencyOptionsJSON{mainCurrency: {field: mainAmount}}
	for currency, amount := range others {
		options[currency] = map[string]int64{field: amount}
	}
	return options
}

func renderMetadata(metadata map[string]string) map[string]string {
	if metadata == nil {
		return map[string]string{}
	}
	return metadata
}

func renderTime(instant *time.Time) *int64 {
	if instant == nil {
		return nil
	}
	return new(instant.Unix())
}
