package stripe_test

import (
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/checkout"
	"terraform-provider-promo/internal/mock/mocktest"
	"terraform-provider-promo/internal/mock/stripe"
)

const (
	coupons   = " /v1/coupons"
	codes     = " /v1/promotion_codes"
	onWelcome = "promotion[type]=coupon&promotion[coupon]=welcome"
	onFiveOff = "promotion[type]=coupon&promotion[coupon]=five-off"
)

func start(t *testing.T) (*mock.Server, mocktest.Client) {
	s, c := mocktest.Start(t, false)
	return s, c.With("Authorization", "Bearer "+stripe.APIKey).With("Content-Type", "application/x-www-form-urlencoded")
}

func TestAccountsAreSeparate(t *testing.T) {
	s, c := start(t)
	c.With("Authorization", "Bearer wrong").Do("GET"+coupons, "", 401)
	c.With("Authorization", "Bearer "+stripe.OtherAPIKey).Do("GET"+coupons+"/welcome", "", 404).Has("error.code", `"resource_missing"`)
	c.With("Stripe-Account", "shop").Do("GET"+coupons, "", 403)
	c.With("Stripe-Account", "acct_1").Do("POST"+coupons, "id=welcome&percent_off=12.5", 200).Has("percent_off", "12.5", "amount_off", "null")
	organization := c.With("Authorization", "Bearer "+stripe.OrganizationKey)
	organization.Do("GET"+coupons, "", 400)
	organization.With("Stripe-Context", stripe.AccountID).Do("GET"+coupons+"/five-off", "", 200)
	organization.With("Stripe-Context", "acct_1").Do("GET"+coupons+"/five-off", "", 404)
	mocktest.Equal(t, "connected coupons", len(s.Stripe.Connected("acct_1").Coupons()), 1)
}

func TestFieldsAppearOnlyWhenExpanded(t *testing.T) {
	_, c := start(t)
	c.Do("POST"+coupons, "id=a_b&amount_off=1999&currency=EUR&currency_options[usd][amount_off]=5&applies_to[products][0]=prod_1", 200).
		Has("currency", `"eur"`, "duration", `"once"`, "applies_to", mocktest.Absent, "currency_options", mocktest.Absent)
	c.Do("GET"+coupons+"/a_b?expand[0]=applies_to&expand[1]=currency_options", "", 200).
		Has("applies_to.products", `["prod_1"]`, "currency_options", `{"eur":{"amount_off":1999},"usd":{"amount_off":5}}`)
	c.Do("GET"+coupons+"?expand[]=data.applies_to", "", 200).Has("data.0.applies_to.products.#", "1")
	c.Do("GET"+coupons+"?expand[]=applies_to", "", 400)
	c.Do("GET"+codes+"/promo_fiveoff", "", 200).Has("promotion.coupon", `"five-off"`, "restrictions.currency_options", mocktest.Absent)
	c.Do("GET"+codes+"/promo_fiveoff?expand[]=promotion.coupon.applies_to&expand[]=restrictions.currency_options", "", 200).
		Has("promotion.coupon.applies_to.products.#", "1", "restrictions.currency_options.eur.minimum_amount", "2000")
}

func TestRefusalsNameTheParameter(t *testing.T) {
	_, c := start(t)
	for _, tc := range []struct{ path, body, param string }{
		{coupons, "name=neither", "percent_off"},
		{coupons, "percent_off=5&amount_off=5&currency=eur", "percent_off"},
		{coupons, "percent_off=100.1", "percent_off"},
		{coupons, "percent_off=33.333", "percent_off"},
		{coupons, "percent_off=5&id=sale-12.5", "id"},
		{coupons, "amount_off=5", "currency"},
		{coupons, "amount_off=150&currency=isk", "amount_off"},
		{coupons, "percent_off=5&duration=repeating", "duration_in_months"},
		{coupons, "percent_off=5&max_redemptions=0", "max_redemptions"},
		{coupons, "percent_off=5&redeem_by=4000000000", "redeem_by"},
		{coupons, "percent_off=5&name=" + strings.Repeat("n", 41), "name"},
		{coupons + "/welcome", "percent_off=10", "percent_off"},
		{codes, "coupon=welcome", "coupon"},
		{codes, "promotion[type]=coupon&promotion[coupon]=none", "promotion[coupon]"},
		{codes, onWelcome + "&code=a.b", "code"},
		{codes, onWelcome + "&customer=nobody", "customer"},
		{codes, onFiveOff + "&max_redemptions=501", "max_redemptions"},
		{codes, onFiveOff + "&expires_at=1950000000", "expires_at"},
		{codes + "/promo_fiveoff", "max_redemptions=100", "max_redemptions"},
	} {
		c.Do("POST"+tc.path, tc.body, 400).Has("error.param", `"`+tc.param+`"`)
	}
	taken := c.Do("POST"+codes, onWelcome+"&code=welcome10", 400).Has("error.param", mocktest.Absent)
	mocktest.Equal(t, "has a request id", strings.HasPrefix(taken.Header.Get("Request-Id"), "req_"), true)
	c.Do("POST"+codes, onWelcome+"&code=a_b", 200)
	c.Do("POST"+coupons, "id=welcome&percent_off=5", 400).Has("error.code", `"resource_already_exists"`)
	c.Do("DELETE"+codes+"/promo_fiveoff", "", 404).Has("error.code", mocktest.Absent)
}

func TestMetadataMerges(t *testing.T) {
	_, c := start(t)
	c.Do("POST"+coupons+"/welcome", "metadata[a]=1&metadata[b]=2", 200)
	c.Do("POST"+coupons+"/welcome", "metadata[a]=&metadata[c]=3&name=", 200).Has("metadata", `{"b":"2","c":"3"}`, "name", "null")
	c.Do("POST"+coupons+"/welcome", "metadata=", 200).Has("metadata", "{}")
}

func TestTextIsUniqueAmongActiveCodes(t *testing.T) {
	_, c := start(t)
	c.Do("POST"+codes, onWelcome+"&code=Launch&customer=cus_1", 200).Has("code", `"Launch"`)
	c.Do("POST"+codes, onWelcome+"&code=Launch&customer=cus_2", 200)
	c.Do("POST"+codes, onWelcome+"&code=Launch&customer=cus_2", 400)
	c.Do("POST"+codes+"/promo_launch", "active=true", 400)

	first := c.Do("GET"+codes+"?code=launch&limit=2", "", 200).Has("data.0.customer", `"cus_2"`, "has_more", "true")
	c.Do("GET"+codes+"?code=launch&starting_after="+first.Text("data.1.id"), "", 200).Has("data.#", "1", "has_more", "false")
	c.Do("GET"+codes+"?coupon=welcome&active=false", "", 200).Has("data.#", "1")
	c.Do("GET"+codes+"?limit=101", "", 400)
}

func TestCodesLapseForGood(t *testing.T) {
	s, c := start(t)
	spent := c.Do("POST"+codes, onWelcome+"&max_redemptions=1", 200)
	mocktest.Equal(t, "first use", s.Stripe.Redeem(spent.Text("code")), nil)
	mocktest.Equal(t, "second use", s.Stripe.Redeem(spent.Text("code")), checkout.ErrExhausted)
	c.Do("POST"+codes+"/"+spent.Text("id"), "active=true", 400)

	c.Do("POST"+codes, onFiveOff, 200).Has("expires_at", c.Do("GET"+coupons+"/five-off", "", 200).Get("redeem_by"))
	s.Advance(181 * 24 * time.Hour)
	c.Do("GET"+codes+"/promo_fiveoff", "", 200).Has("active", "false")

	c.Do("DELETE"+coupons+"/welcome", "", 200).Has("deleted", "true")
	c.Do("DELETE"+coupons+"/welcome", "", 404)
	c.Do("POST"+coupons, "id=welcome&percent_off=5", 200)
	c.Do("GET"+codes+"/promo_welcome10", "", 200).Has("active", "false")
}

func TestIdempotencyKeyReplaysSuccessOnly(t *testing.T) {
	s, c := start(t)
	c = c.With("Idempotency-Key", "k")
	c.Do("POST"+coupons, "percent_off=0", 400)
	c.Do("POST"+coupons, "id=once&percent_off=5", 200)
	c.Do("POST"+coupons, "id=once&percent_off=5", 200)
	c.Do("POST"+coupons, "percent_off=6", 400).Has("error.type", `"idempotency_error"`)
	s.Stripe.SetReadings(stripe.Readings{IdempotencyKeysIgnored: true})
	c.Do("POST"+coupons, "id=once&percent_off=5", 400)
}

func TestReadingsChangeTheAnswer(t *testing.T) {
	for _, tc := range []struct {
		readings            stripe.Readings
		line, body          string
		path, likely, other string
	}{
		{stripe.Readings{CustomerAndAccountReturned: true}, "POST" + codes, onWelcome + "&customer_account=acct_1", "customer", "null", "cus_1"},
		{stripe.Readings{UnknownCouponListsCodes: true}, "GET" + codes + "?coupon=none", "", "data.#", mocktest.Absent, "0"},
		{stripe.Readings{ScriptCouponHasAmount: true}, "GET" + coupons + "/scripted", "", "percent_off", "null", "100"},
		{stripe.Readings{ThirdDecimalRefused: true}, "POST" + coupons, "amount_off=1255&currency=kwd", "amount_off", "1255", mocktest.Absent},
		{stripe.Readings{CurrencyEditRefused: true}, "POST" + coupons + "/five-off", "currency_options[usd][amount_off]=7", "id", "five-off", mocktest.Absent},
	} {
		for readings, want := range map[stripe.Readings]string{{}: tc.likely, tc.readings: tc.other} {
			s, c := start(t)
			s.Stripe.AddCoupon(stripe.Coupon{ID: "scripted", Script: "scr_1"})
			s.Stripe.SetReadings(readings)
			response, err := c.Try(tc.line, tc.body)
			if got := response.Text(tc.path); err != nil || got != want {
				t.Errorf("under %+v, %s is %s (error %v), want %s", readings, tc.path, got, err, want)
			}
		}
	}
}
