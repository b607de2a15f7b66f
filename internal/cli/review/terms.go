package review

import (
	"strings"
	"time"

	"terraform-provider-promo/internal/promo"
)

const unknownText = "(known after apply)"

// sizeFields decide what one redemption gives away.
var sizeFields = promo.DiscountFields.With(promo.FieldDuration, promo.FieldDurationInMonths)

// standIn holds the place of an expiry that cannot be shown. No real one is this early.
var standIn = time.Unix(0, 0)

// terms summarises as much of a side as is known and may be shown, and names the rest.
// The planned summary would not do: it repeats sensitive terms, and one unknown term makes it unknown.
func terms(s *side) string {
	if s == nil {
		return absent
	}
	missing := s.Unknown.Among(promo.SummaryFields...)
	t := s.Terms
	if missing.HasAny(sizeFields...) && s.pointer() == "" {
		t.Discount = promo.Discount{Type: "a discount"}
	}
	if missing.Has(promo.FieldEventID) {
		t.EventID = s.placeholder(promo.FieldEventID)
	}
	if missing.Has(promo.FieldExpiresAt) {
		t.ExpiresAt = standIn
	}
	text := promo.Summary(&t, s.Fields.Without(missing...))
	text = strings.Replace(text, promo.HumanTime(standIn), s.placeholder(promo.FieldExpiresAt), 1)
	if missing.Has(promo.FieldQuantity) {
		text = "each code: " + text
	}
	missing = missing.Without(promo.FieldEventID, promo.FieldExpiresAt)
	if unknown := missing.Without(s.sensitive...); len(unknown) > 0 {
		text += "; known after apply: " + unknown.String()
	}
	if hidden := missing.Among(s.sensitive...); len(hidden) > 0 {
		text += "; sensitive: " + hidden.String()
	}
	return prose(text)
}

// placeholder says why an attribute cannot be shown.
func (s *side) placeholder(field promo.Field) string {
	if s.sensitive.Has(field) {
		return sensitiveText
	}
	return unknownText
}
