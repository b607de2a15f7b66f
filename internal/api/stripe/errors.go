package stripe

import (
	"encoding/json"
	"net/http"
	"strings"

	"github.com/stripe/stripe-go/v85"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

// fieldsByParam has Stripe's parameters without their indexes and keys.
var fieldsByParam = map[string]promo.Field{
	"id":                      promo.FieldCustomID,
	"name":                    promo.FieldName,
	"percent_off":             promo.FieldDiscountAmount,
	"amount_off":              promo.FieldDiscountAmount,
	"currency":                promo.FieldCurrency,
	"currency_options":        promo.FieldCurrencyAmounts,
	"duration":                promo.FieldDuration,
	"duration_in_months":      promo.FieldDurationInMonths,
	"applies_to":              promo.FieldProductIDs,
	"redeem_by":               promo.FieldExpiresAt,
	"expires_at":              promo.FieldExpiresAt,
	"max_redemptions":         promo.FieldUsageLimit,
	"metadata":                promo.FieldMetadata,
	"code":                    promo.FieldCode,
	"promotion":               promo.FieldCouponID,
	"coupon":                  promo.FieldCouponID,
	"customer":                promo.FieldCustomerID,
	"customer_account":        promo.FieldCustomerAccount,
	"active":                  promo.FieldActive,
	"first_time_transaction":  promo.FieldFirstPurchaseOnly,
	"minimum_amount":          promo.FieldMinimumAmount,
	"minimum_amount_currency": promo.FieldCurrency,
}

func fieldOf(param string) promo.Field {
	rest, restriction := strings.CutPrefix(strings.ReplaceAll(param, "]", ""), "restrictions[")
	name, _, _ := strings.Cut(rest, "[")
	if restriction && name == "currency_options" {
		return promo.FieldCurrencyMinimums
	}
	return fieldsByParam[name]
}

type errorJSON struct {
	Type    stripe.ErrorType `json:"type"`
	Code    stripe.ErrorCode `json:"code"`
	Param   string           `json:"param"`
	Message string           `json:"message"`
}

func errorOf(reply *transport.Reply) errorJSON {
	var body struct {
		Error errorJSON `json:"error"`
	}
	_ = json.Unmarshal(reply.Body, &body) // A gateway's error has no such body.
	return body.Error
}

// meansMissing tells a missing record from a missing route.
func (e errorJSON) meansMissing() bool {
	if e.Code != "" {
		return e.Code == stripe.ErrorCodeResourceMissing
	}
	return e.Type == stripe.ErrorTypeInvalidRequest && !strings.HasPrefix(e.Message, "Unrecognized request URL")
}

func (b bridge) failure(request *http.Request, reply *transport.Reply) error {
	body := errorOf(reply)
	namesRecord := strings.HasSuffix(endpoint(request), "/:id")
	if reply.Status == http.StatusNotFound && body.meansMissing() && namesRecord {
		return api.ErrNotFound
	}
	field := fieldOf(body.Param)
	if body.Code == stripe.ErrorCodeResourceAlreadyExists && field == "" && endpoint(request) == "POST coupons" {
		field = promo.FieldCustomID
	}
	e := &api.Error{
		Request:    reply.Request,
		Status:     reply.Status,
		RequestID:  b.transport.Redact(reply.Header.Get("Request-Id")),
		MayBeTaken: field == promo.FieldCustomID,
	}
	if message := b.transport.Redact(body.Message); field == "" {
		e.Message = message
	} else {
		e.Problems = []api.Problem{{Field: field, Message: message}}
	}
	switch {
	case reply.Status == http.StatusUnauthorized:
		e.Advice = "The key is wrong, expired or revoked. Check stripe.api_key or STRIPE_API_KEY" + b.contextAdvice()
	case reply.Status == http.StatusForbidden:
		e.Advice = "A restricted key needs access to both coupons and promotion codes, and to write them for an apply. " +
			"Check the key, stripe.account and stripe.context"
	case strings.Contains(body.Message, "Stripe-Context"):
		e.Advice = "Check stripe.context or STRIPE_CONTEXT"
	case body.Code == stripe.ErrorCodeLockTimeout:
		e.Advice = "Something else keeps this record busy. Try again later"
	case field == promo.FieldActive:
		e.Advice = "A code that expired, ran out or lost its coupon stays off for good. Apply with -replace to make a new one"
	case namesRecord && (field == promo.FieldCurrencyAmounts || field == promo.FieldCurrencyMinimums):
		e.Advice = "Stripe may not let the amount of an existing currency change. Put it back, or apply with -replace"
	}
	return e
}

func (b bridge) contextAdvice() string {
	if b.account.Context == "" {
		return ". An organization's key also needs stripe.context or STRIPE_CONTEXT"
	}
	return ""
}
