package usetix

import (
	"encoding/json"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock/wire"
)

// The short exponent keeps a number such as 1e999999999 from being worked out.
var numberPattern = regexp.MustCompile(`^-?\d+(\.\d+)?([eE][+-]?\d{1,2})?$`)

// params reads a code's fields as a Rails application does: numbers may come as strings,
// "" stands for null, and keys that are not writable are ignored.
type params struct {
	sent  wire.Object
	found problems
}

func unwrap(request wire.Request) (wire.Object, bool) {
	var body, fields wire.Object
	ok := request.HasType("application/json") &&
		json.Unmarshal(request.Body, &body) == nil &&
		json.Unmarshal(body["promo_code"], &fields) == nil
	return fields, ok && len(fields) > 0
}

func (p params) apply(code Code, readings Readings) Code {
	if text, sent := p.text("code"); sent {
		code.Code = strings.ToUpper(text)
	}
	if text, sent := p.text("discount_type"); sent {
		code.DiscountType = text
	}
	if text, sent := p.text("discount_amount"); sent || code.ID == 0 {
		code.DiscountAmount = p.amount(text)
	}
	if text, sent := p.text("expires_at"); sent && (!p.sent.IsNull("expires_at") || !readings.NullKeepsExpiry) {
		code.ExpiresAt = p.expiry(text, readings)
	}
	if text, sent := p.text("active"); sent {
		p.found.addIf(text != "true" && text != "false", "active", invalid)
		code.Active = text == "true"
		code.SoftDeleted = code.SoftDeleted && !code.Active
	}
	readInteger(p, "event_id", 64, &code.EventID)
	readInteger(p, "promoter_membership_id", 64, &code.PromoterMembershipID)
	readInteger(p, "usage_limit", 32, &code.UsageLimit)
	readInteger(p, "max_per_customer", 32, &code.MaxPerCustomer)
	return code
}

// text returns a string's content, "" for null, and any other value as it was written.
func (p params) text(key string) (text string, sent bool) {
	if err := json.Unmarshal(p.sent[key], &text); err != nil {
		text = string(p.sent[key])
	}
	return strings.TrimSpace(text), p.sent.Has(key)
}

func (p params) amount(text string) decimal.Decimal {
	p.found.addIf(text == "", "discount_amount", blank)
	amount, err := decimal.NewFromString(numberPattern.FindString(text))
	p.found.addIf(err != nil, "discount_amount", invalid)
	return amount.Round(2)
}

func (p params) expiry(text string, readings Readings) *time.Time {
	if text == "" {
		return nil
	}
	layouts := []string{time.RFC3339}
	if !readings.ZonelessExpiryRefused {
		layouts = append(layouts, "2006-01-02T15:04:05", time.DateOnly)
	}
	for _, layout := range layouts {
		if instant, err := time.Parse(layout, text); err == nil {
			return new(instant.UTC().Truncate(time.Second))
		}
	}
	p.found["expires_at"] = invalid
	return nil
}

func readInteger[T int | int64](p params, key string, bits int, target **T) {
	text, sent := p.text(key)
	if !sent {
		return
	}
	*target = nil
	if text != "" {
		number, err := strconv.ParseInt(text, 10, bits)
		p.found.addIf(err != nil, key, notWhole)
		*target = new(T(number))
	}
}
