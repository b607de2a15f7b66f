package values_test

import (
	"strings"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

func amount(text string) decimal.NullDecimal {
	return decimal.NewNullDecimal(decimal.RequireFromString(text))
}

func TestEveryTermConvertsBothWays(t *testing.T) {
	object := values.Object{
		"code": text("vip"), "name": text("Name"), "custom_id": text("custom"),
		"discount_type": text("fixed"), "discount_amount": number("4.5"), "currency": text("eur"),
		"currency_amounts": mapOf(tftypes.Number, entries{"usd": number("5.1")}),
		"duration":         text("repeating"), "duration_in_months": number("2"), "duration_in_cycles": number("3"), "cycle_interval": text("weekly"),
		"coupon_id": text("coupon"), "offer_id": text("offer"), "event_id": text("7"), "promoter_membership_id": text("8"),
		"customer_id": text("customer"), "customer_account": text("account"),
		"product_ids": ids(text("b"), text("a")), "plan_ids": ids(), "billing_interval": text("yearly"),
		"first_purchase_only": values.Bool(true), "minimum_amount": number("20"),
		"currency_minimums": mapOf(tftypes.Number, entries{"gbp": number("18")}),
		"starts_at":         text("2030-01-01T00:00:00Z"), "expires_at": text("2031-01-01T00:00:00Z"),
		"usage_limit": number("500"), "max_per_customer": number("1"), "active": values.Bool(false),
		"metadata": mapOf(tftypes.String, entries{"Team": text("")}), "quantity": number("9"),
	}
	terms := promo.Terms{
		Code: "vip", Name: "Name", CustomID: "custom",
		Discount: promo.Discount{
			Type: promo.Fixed, Amount: amount("4.5"), Currency: "eur", CurrencyAmounts: promo.Amounts{"usd": amount("5.1").Decimal},
			Duration: promo.Repeating, Months: promo.CountOf(2), Cycles: promo.CountOf(3), CycleInterval: "weekly",
		},
		CouponID: "coupon", OfferID: "offer", EventID: "7", PromoterID: "8", CustomerID: "customer", CustomerAccount: "account",
		ProductIDs: []string{"a", "b"}, PlanIDs: []string{}, BillingInterval: "yearly",
		FirstPurchaseOnly: true, MinimumAmount: amount("20"), CurrencyMinimums: promo.Amounts{"gbp": amount("18").Decimal},
		StartsAt: time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC), ExpiresAt: time.Date(2031, 1, 1, 0, 0, 0, 0, time.UTC),
		UsageLimit: promo.CountOf(500), MaxPerCustomer: promo.CountOf(1), Metadata: map[string]string{"Team": ""}, Quantity: promo.CountOf(9),
	}
	draft, findings := object.Draft()
	equal(t, findings, nil)
	equal(t, draft.Terms, terms)
	equal(t, values.Terms(&terms, object.Fields()), object)
}

func TestUnsetTermsAreNull(t *testing.T) {
	for field, v := range values.Terms(&promo.Terms{}, promo.Fields{"code", "discount_amount", "currency_amounts", "plan_ids", "expires_at", "usage_limit", "metadata"}) {
		if !v.IsNull() {
			t.Errorf("%s is %s", field, v)
		}
	}
}

func TestDraftFillsDefaultsAndSetsUnknownsAside(t *testing.T) {
	draft, findings := values.Object{
		"active": null(tftypes.Bool), "duration": null(tftypes.String), "currency": text("EUR"),
		"id": unknown(tftypes.String), "product_ids": ids(text("a"), unknown(tftypes.String)),
	}.Draft()
	equal(t, findings, nil)
	equal(t, draft, &promo.Draft{
		Terms:   promo.Terms{Active: true, Discount: promo.Discount{Duration: promo.Once, Currency: "eur"}},
		Fields:  promo.Fields{"active", "currency", "duration", "product_ids"},
		Unknown: promo.Fields{"id", "product_ids"},
	})
}

func TestATermThatCannotBeReadGetsOneFindingAndCountsAsUnknown(t *testing.T) {
	for want, object := range map[string]values.Object{
		"The value is empty.":           {"event_id": text("")},
		"is not an RFC 3339 time":       {"expires_at": text("2030-12-31")},
		"is not a whole number":         {"usage_limit": number("0.5")},
		`"euro" is not a currency`:      {"currency_amounts": mapOf(tftypes.Number, entries{"euro": number("1")})},
		`"eur" is listed twice`:         {"currency_amounts": mapOf(tftypes.Number, entries{"eur": number("1"), "EUR": number("1")})},
		`The amount for "eur" is null.`: {"currency_minimums": mapOf(tftypes.Number, entries{"eur": null(tftypes.Number)})},
		`The value of "a" is null.`:     {"metadata": mapOf(tftypes.String, entries{"a": null(tftypes.String)})},
		"One of the ids is empty":       {"plan_ids": ids(text(""))},
	} {
		draft, findings := object.Draft()
		if len(findings) != 1 || findings[0].Field != object.Fields()[0] || !strings.Contains(findings[0].Detail, want) {
			t.Errorf("got %+v, want %q", findings, want)
		}
		equal(t, draft.Unknown, object.Fields())
	}
}

func TestPhasesConvertBothWaysAndFindingsNameTheirPhase(t *testing.T) {
	terms := promo.Terms{Phases: []promo.Discount{
		{Type: promo.Price, Amount: amount("0"), Currency: "usd", Duration: promo.Repeating, Cycles: promo.CountOf(2), CycleInterval: "weekly"},
		{Type: promo.Percentage, Amount: amount("12.5"), Duration: promo.Forever},
	}}
	object := values.Terms(&terms, promo.Fields{"phases"})
	equal(t, values.ObjectOf(values.Elements(object["phases"])[1])["discount_amount"], number("12.5"))
	draft, findings := object.Draft()
	equal(t, findings, nil)
	equal(t, draft.Phases, terms.Phases)

	terms.Phases[1].Currency = "euro"
	draft, findings = values.Terms(&terms, promo.Fields{"phases"}).Draft()
	if len(findings) != 1 || findings[0].Phase != 2 || findings[0].Field != "currency" {
		t.Errorf("got %+v", findings)
	}
	equal(t, draft.Unknown, promo.Fields{"phases"})
}
