package review_test

import "testing"

const (
	euros  = `"discount_type": "fixed", "discount_amount": 5, "currency": "eur"`
	coupon = euros + `, "id": "c", "usage_limit": 100`
)

func TestWorstCases(t *testing.T) {
	t.Parallel()
	holders := []string{
		unchanged("promo_stripe_coupon.capped", coupon),
		unchanged("promo_stripe_coupon.open", euros+`, "id": "open", "usage_limit": null`),
		unchanged("promo_stripe_coupon.here", euros+`, "id": "twice"`),
		unchanged("promo_stripe_coupon.there", euros+`, "id": "twice"`),
		unchanged("promo_commet_offer.once", `"id": "o", "phases": [{`+euros+`}]`),
		unchanged("promo_commet_offer.steps", `"id": "steps", "phases": [{`+euros+`}, {"discount_type": "fixed", "currency_amounts": {"eur": 8}}]`),
		unchanged("promo_commet_offer.mixed", `"id": "mixed", "phases": [{`+euros+`}, {"discount_type": "price", "currency_amounts": {"eur": 8}}]`),
	}
	for attributes, want := range map[string]string{
		`"discount_type": "fixed", "discount_amount": 999999999999.99, "usage_limit": 2147483647`: "2147483646999978525163.53 in total",
		`"discount_type": "percentage", "discount_amount": 15, "usage_limit": 500`:                "not known: 500 uses, depends on prices",
		`"discount_type": "percentage", "discount_amount": 0`:                                     "none",
		fiveOff + `, "active": false`:                                                             "none while inactive",
		euros + `, "prefix": "v-", "quantity": 30, "usage_limit": 2`:                              "300.00 EUR in total",
		euros + `, "usage_limit": 2, "duration": "forever"`:                                       "10.00 EUR per billing period",
		euros + `, "usage_limit": 2, "currency_amounts": {"jpy": 700}`:                            "10.00 EUR or 1400 JPY in total",
		`"phases": [{` + euros + `}]`:                                                             "**uncapped**: only its codes can have a cap",
		`"coupon_id": "c", "usage_limit": 10`:                                                     "50.00 EUR in total",
		`"coupon_id": "c", "usage_limit": null`:                                                   "500.00 EUR in total",
		`"coupon_id": "c", "usage_limit": 1, "quantity": 5000`:                                    "500.00 EUR in total",
		`"coupon_id": "open", "usage_limit": null`:                                                "**uncapped**",
		`"coupon_id": "twice", "usage_limit": 1`:                                                  "not known: its coupon cannot be found in this plan",
		`"coupon_id": "o", "usage_limit": 1`:                                                      "not known: its coupon cannot be found in this plan",
		`"offer_id": "o", "usage_limit": 1, "quantity": 4`:                                        "20.00 EUR in total",
		`"offer_id": "steps", "usage_limit": 2`:                                                   "16.00 EUR per billing period",
		`"offer_id": "mixed", "usage_limit": 2`:                                                   "not known: 2 uses, depends on prices",
		`"offer_id": "elsewhere", "usage_limit": 2`:                                               "not known: its offer cannot be found in this plan",
		`"offer_id": "elsewhere", "usage_limit": null`:                                            "**uncapped**",
	} {
		wantCell(t, write(t, planOf(append(holders, create("a.a", attributes))...)), "a.a", costColumn, want)
	}
}

func TestACodeFindsItsCouponInADataSource(t *testing.T) {
	t.Parallel()
	page := write(t, `{"prior_state": {"format_version": "1.0", "values": {"root_module": {"child_modules": [{"resources": [
		{"address": "module.m.data.promo_stripe_coupon.c", "mode": "data", "provider_name": "terraform.local/promo/promo", "values": {`+coupon+`}}
	]}]}}}, `+planOf(create("a.a", `"coupon_id": "c", "usage_limit": 3`))[1:])
	wantCell(t, page, "a.a", costColumn, "15.00 EUR in total")
	wantHidden(t, page, "data.")
}

func TestTotalsKeepCurrenciesApartAndCountACouponOnce(t *testing.T) {
	t.Parallel()
	page := write(t, planOf(
		create("a.coupon", euros+`, "custom_id": "c", "usage_limit": 100`),
		create("a.first", `"coupon_id": "c", "usage_limit": 80`),
		create("a.second", `"coupon_id": "c", "usage_limit": 80`),
		create("a.both", euros+`, "usage_limit": 2, "currency_amounts": {"usd": 6}`),
		create("a.monthly", euros+`, "usage_limit": 3, "duration": "forever"`),
		create("a.open", euros),
		create("a.lost", `"coupon_id": "x"`),
		create("a.gone", `"coupon_id": "y"`),
	))
	wantShown(t, page, "\n\n- 510.00 EUR in total\n- 12.00 USD in total\n- 15.00 EUR per billing period\n- 1 row uncapped\n- 2 rows not known\n\n")
}
