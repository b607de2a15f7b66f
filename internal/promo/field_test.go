package promo_test

import (
	"testing"
	"time"

	"terraform-provider-promo/internal/promo"
)

func TestFieldsKeepTheirOrderAndAreNotEdited(t *testing.T) {
	fields := promo.Fields{"c", "a", "b"}
	equal(t, fields.Without("a"), promo.Fields{"c", "b"})
	equal(t, fields.Among("b", "c", "x"), promo.Fields{"c", "b"})
	equal(t, fields.With("x", "a"), promo.Fields{"c", "a", "b", "x"})
	equal(t, []bool{fields.HasAny("x", "b"), fields.HasAny("x"), fields.HasAny()}, []bool{true, false, false})
	equal(t, fields.String(), "c, a, b")
}

func TestDiffSeesEachFieldAlone(t *testing.T) {
	zero, euro := promo.CountOf(0), promo.Amounts{"eur": dec("1")}
	changes := map[promo.Field]promo.Terms{
		"code": {Code: "A"}, "name": {Name: "A"}, "custom_id": {CustomID: "A"},
		"discount_type":      {Discount: promo.Discount{Type: promo.Fixed}},
		"discount_amount":    {Discount: promo.Discount{Amount: amount("0")}},
		"currency":           {Discount: promo.Discount{Currency: "eur"}},
		"currency_amounts":   {Discount: promo.Discount{CurrencyAmounts: euro}},
		"duration":           {Discount: promo.Discount{Duration: promo.Once}},
		"duration_in_months": {Discount: promo.Discount{Months: zero}},
		"phases":             {Phases: []promo.Discount{percent("1")}},
		"coupon_id":          {CouponID: "1"}, "offer_id": {OfferID: "1"}, "event_id": {EventID: "1"},
		"promoter_membership_id": {PromoterID: "1"}, "customer_id": {CustomerID: "1"}, "customer_account": {CustomerAccount: "1"},
		"product_ids": {ProductIDs: []string{"1"}}, "plan_ids": {PlanIDs: []string{}}, "billing_interval": {BillingInterval: "weekly"},
		"first_purchase_only": {FirstPurchaseOnly: true}, "minimum_amount": {MinimumAmount: amount("0")}, "currency_minimums": {CurrencyMinimums: euro},
		"starts_at": {StartsAt: now}, "expires_at": {ExpiresAt: now}, "usage_limit": {UsageLimit: zero}, "max_per_customer": {MaxPerCustomer: zero},
		"active": {Active: true}, "metadata": {Metadata: map[string]string{"a": ""}}, "quantity": {Quantity: zero},
	}
	var all promo.Fields
	for field := range changes {
		all = append(all, field)
	}
	for field, terms := range changes {
		equal(t, promo.Diff(&promo.Terms{}, &terms, all), promo.Fields{field})
	}
}

func TestDiffIgnoresSpelling(t *testing.T) {
	a := promo.Terms{Code: "vip", Discount: percent("10"), ExpiresAt: now, Phases: []promo.Discount{
		{Type: promo.Fixed, Amount: amount("5"), Currency: "eur", Duration: promo.Once},
	}}
	b := promo.Terms{Code: "VIP", Discount: percent("10.0"), ExpiresAt: now.In(time.FixedZone("", 3600)), Metadata: map[string]string{}, Phases: []promo.Discount{
		{Type: promo.Fixed, CurrencyAmounts: promo.Amounts{"eur": dec("5.00")}, Duration: promo.Repeating, Cycles: promo.CountOf(1)},
	}}
	fields := codeFields.With("phases", "metadata")
	equal(t, promo.Diff(&a, &b, fields), nil)
	b.Phases[0].Cycles = promo.CountOf(2)
	equal(t, promo.Diff(&a, &b, fields), promo.Fields{"phases"})
}
