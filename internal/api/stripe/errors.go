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

func (b bridge) failure(request *http.Request, reply *transport.Reply) error {
	var body struct {
		Error struct {
			Type    stripe.ErrorType `json:"type"`
			Code    stripe.ErrorCode `json:"code"`
			Param   string           `json:"param"`
			Message string           `json:"message"`
		} `json:"error"`
	}
	_ = json.Unmarshal(reply.Body, &body) // A gateway's error has no such body.
	namesRecord := strings.Count(request.URL.EscapedPath(), "/") > len("//")
	missing := body.Error.Code == stripe.ErrorCodeResourceMissing ||
		body.Error.Code == "" && body.Error.Type == stripe.ErrorTypeInvalidRequest && !strings.HasPrefix(body.Error.Message, "Unrecognized request URL")
	if reply.Status == http.StatusNotFound && missing && namesRecord {
		return api.ErrNotFound
	}
	e := &api.Error{Request: reply.Request, Status: reply.Status, Message: b.transport.Redact(body.Error.Message)}
	e.RequestID = b.transport.Redact(reply.Header.Get("Request-Id"))
	field := fieldOf(body.Error.Param)
	if body.Error.Code == stripe.ErrorCodeResourceAlreadyExists && field == "" {
		field = promo.FieldCustomID
	}
	if field != "" {
		e.Problems = []api.Problem{{Field: field, Message: e.Message}}
		e.Message = ""
	}
	e.MayBeTaken = field == promo.FieldCustomID
	switch {
	case reply.Status == http.StatusUnauthorized:
		e.Advice = "The key is wrong, expired or revoked. Check stripe.api_key or STRIPE_API_KEY"
	case reply.Status == http.StatusForbidden:
		e.Advice = "A restricted key needs access to both coupons and promotion codes, and to write them for an apply. Check the key and stripe.account"
	case field == promo.FieldActive:
		e.Advice = "A code that expired, ran out or lost its coupon stays off for good. Apply with -replace to make a new one"
	}
	return e
}
