package usetix

import (
	"encoding/json"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

// Fields are the terms of a code. The API has the same names for them.
var Fields = promo.Fields{
	promo.FieldCode, promo.FieldDiscountType, promo.FieldDiscountAmount, promo.FieldEventID, promo.FieldPromoterID,
	promo.FieldExpiresAt, promo.FieldUsageLimit, promo.FieldMaxPerCustomer, promo.FieldActive,
}

var promoterOnly = promo.Fields{promo.FieldPromoterID}

type codeJSON struct {
	ID             int64                     `json:"id"`
	Code           string                    `json:"code"`
	DiscountType   promo.DiscountType        `json:"discount_type"`
	DiscountAmount decimal.NullDecimal       `json:"discount_amount"`
	EventID        int64                     `json:"event_id"`
	PromoterID     transport.Optional[int64] `json:"promoter_membership_id"`
	ExpiresAt      time.Time                 `json:"expires_at"`
	UsageLimit     *int64                    `json:"usage_limit"`
	MaxPerCustomer *int64                    `json:"max_per_customer"`
	Active         *bool                     `json:"active"`
	Redemptions    int64                     `json:"redemptions_count"`
	EventTitle     string                    `json:"event_title"`
	ShareURL       string                    `json:"share_url"`
	CreatedAt      time.Time                 `json:"created_at"`
	UpdatedAt      time.Time                 `json:"updated_at"`
}

func (j *codeJSON) record() (*promo.Record, error) {
	if j == nil || j.ID == 0 || j.Code == "" || j.DiscountType == "" || !j.DiscountAmount.Valid || j.Active == nil {
		return nil, api.Garbled("a code lacks its id, its text, its discount or its switch")
	}
	r := &promo.Record{
		ID: formatID(j.ID),
		Terms: promo.Terms{
			Code:           j.Code,
			Discount:       promo.Discount{Type: j.DiscountType, Amount: j.DiscountAmount},
			EventID:        formatID(j.EventID),
			PromoterID:     formatID(j.PromoterID.Value),
			ExpiresAt:      promo.Instant(j.ExpiresAt),
			UsageLimit:     promo.CountFrom(j.UsageLimit),
			MaxPerCustomer: promo.CountFrom(j.MaxPerCustomer),
			Active:         *j.Active,
		},
		Redemptions: j.Redemptions,
		EventTitle:  j.EventTitle,
		ShareURL:    j.ShareURL,
		CreatedAt:   promo.Instant(j.CreatedAt),
		UpdatedAt:   promo.Instant(j.UpdatedAt),
	}
	if !j.PromoterID.Present {
		r.Unreported = promoterOnly
	}
	return r, nil
}

func formatID(id int64) string {
	if id == 0 {
		return ""
	}
	return strconv.FormatInt(id, 10)
}

// IsID reports whether text is an id as the API writes it.
func IsID(text string) bool {
	id, err := strconv.ParseInt(text, 10, 64)
	return err == nil && id > 0 && formatID(id) == text
}

type codeBody struct {
	Code struct {
		Code           transport.Optional[string]             `json:"code,omitzero"`
		DiscountType   transport.Optional[promo.DiscountType] `json:"discount_type,omitzero"`
		DiscountAmount transport.Optional[string]             `json:"discount_amount,omitzero"`
		EventID        transport.Optional[json.Number]        `json:"event_id,omitzero"`
		PromoterID     transport.Optional[json.Number]        `json:"promoter_membership_id,omitzero"`
		// ExpiresAt is cleared with "", as the vendor's CLI does it. Null may be ignored.
		ExpiresAt      transport.Optional[*string] `json:"expires_at,omitzero"`
		UsageLimit     transport.Optional[*int64]  `json:"usage_limit,omitzero"`
		MaxPerCustomer transport.Optional[*int64]  `json:"max_per_customer,omitzero"`
		Active         transport.Optional[*bool]   `json:"active,omitzero"`
	} `json:"promo_code"`
}

func newCodeBody(t *promo.Terms, send promo.Fields) *codeBody {
	var body codeBody
	code := &body.Code
	code.Code = transport.Member(send.Has(promo.FieldCode), promo.Upper(t.Code))
	code.DiscountType = transport.Member(send.Has(promo.FieldDiscountType), t.Type)
	code.DiscountAmount = transport.Member(send.Has(promo.FieldDiscountAmount), t.Amount.Decimal.String())
	code.EventID = transport.Member(send.Has(promo.FieldEventID), json.Number(t.EventID))
	code.PromoterID = transport.Member(send.Has(promo.FieldPromoterID), json.Number(t.PromoterID))
	code.ExpiresAt = transport.Member(send.Has(promo.FieldExpiresAt), new(promo.FormatTime(t.ExpiresAt)))
	code.UsageLimit = transport.Member(send.Has(promo.FieldUsageLimit), t.UsageLimit.Pointer())
	code.MaxPerCustomer = transport.Member(send.Has(promo.FieldMaxPerCustomer), t.MaxPerCustomer.Pointer())
	code.Active = transport.Member(send.Has(promo.FieldActive), &t.Active)
	return &body
}
