package terms_test

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
)

func newStripe(m *mock.Server, r *rand.Rand) platform {
	readings, on := randomReadings[stripe.Readings](r)
	m.Stripe.SetReadings(readings)
	m.Stripe.AddCoupon(stripe.Coupon{ID: "by-stander", PercentOff: decimal.NewFromInt(5)})
	m.Stripe.AddCode(stripe.Code{Code: "B-222222222222", CouponID: "by-stander", Active: true})

	refusals := []string{"A fixed term of the batch changes", "coupon is replaced", "outlasts its coupon", "The coupon can no longer be redeemed"}
	if readings.CurrencyEditRefused {
		refusals = append(refusals, "the amount of an existing currency")
	}
	return platform{
		readings: on,
		scope:    promo.FieldCouponID,
		parent: resourceType{typeName: "promo_stripe_coupon", choices: map[promo.Field][]string{
			promo.FieldCustomID: {"NAME-id", ""}, promo.FieldName: {"", "Sale"}, promo.FieldMetadata: metadata,
			promo.FieldDiscountType: {"fixed"}, promo.FieldCurrency: {"eur", "EUR"}, promo.FieldDiscountAmount: {"19.99", "0.1"},
			promo.FieldCurrencyAmounts: {"", "usd=5", "gbp=4.5,usd=6"}, promo.FieldExpiresAt: {"", "", later}, promo.FieldUsageLimit: {"", "", "2"},
		}},
		code: resourceType{typeName: "promo_stripe_code", choices: map[promo.Field][]string{
			promo.FieldCode: append([]string{texts[0], ""}, texts...), promo.FieldExpiresAt: {"", "", soon}, promo.FieldUsageLimit: {"", "1", "2"},
			promo.FieldActive: switches, promo.FieldMetadata: metadata, promo.FieldFirstPurchaseOnly: {"false", "true"},
		}},
		refusals: refusals,
		checkout: func(text string) bool { return m.Stripe.Redeem(text) == nil },
		objects:  func() []object { return stripeObjects(m) },
		changeByHand: func(o object) string {
			switch edit := r.IntN(3) > 0; {
			case o.parent && edit:
				return must("edited", m.Stripe.EditCoupon(o.id, func(c *stripe.Coupon) {
					c.Name = "By hand"
					c.Metadata = map[string]string{"z": "9"}
				}))
			case o.parent:
				return must("deleted", m.Stripe.DeleteCoupon(o.id))
			case edit:
				return must("edited", m.Stripe.EditCode(o.id, func(c *stripe.Code) { c.Metadata = map[string]string{"z": "9"} }))
			}
			return must("switched off", m.Stripe.DeleteCode(o.id))
		},
	}
}

func stripeObjects(m *mock.Server) (all []object) {
	euros := func(cents int64) string { return decimal.New(cents, -2).String() }
	over := map[string]bool{}
	for _, c := range m.Stripe.Coupons() {
		over[c.ID] = hasEnded(m.Now(), c.RedeemBy, c.TimesRedeemed, c.MaxRedemptions)
		all = append(all, object{id: c.ID, text: c.ID, parent: true, live: true, inherited: []promo.Field{promo.FieldCustomID}, terms: protocol.Attributes{
			promo.FieldCustomID: c.ID, promo.FieldName: c.Name, promo.FieldMetadata: pairs(c.Metadata, strings.Clone),
			promo.FieldDiscountAmount: euros(c.AmountOff), promo.FieldCurrency: c.Currency, promo.FieldCurrencyAmounts: pairs(c.CurrencyOptions, euros),
			promo.FieldExpiresAt: timeText(c.RedeemBy), promo.FieldUsageLimit: number(c.MaxRedemptions),
		}})
	}
	for _, c := range m.Stripe.Codes() {
		o := object{id: c.ID, text: strings.ToUpper(c.Code), uses: c.TimesRedeemed, live: c.Active, inherited: []promo.Field{promo.FieldCode}}
		o.ended = over[c.CouponID] || hasEnded(m.Now(), c.ExpiresAt, c.TimesRedeemed, c.MaxRedemptions)
		o.terms = protocol.Attributes{
			promo.FieldCode: c.Code, promo.FieldCouponID: c.CouponID, promo.FieldExpiresAt: timeText(c.ExpiresAt), promo.FieldUsageLimit: number(c.MaxRedemptions),
			promo.FieldActive: fmt.Sprint(c.Active), promo.FieldMetadata: pairs(c.Metadata, strings.Clone), promo.FieldFirstPurchaseOnly: fmt.Sprint(c.FirstTimeTransaction),
		}
		for _, coupon := range all {
			if coupon.id == c.CouponID && (c.CouponDeleted || coupon.terms[promo.FieldExpiresAt] == timeText(c.ExpiresAt)) {
				o.inherited = append(o.inherited, promo.FieldExpiresAt)
			}
		}
		all = append(all, o)
	}
	return all
}
