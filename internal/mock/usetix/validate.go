package usetix

import (
	"regexp"
	"slices"

	"github.com/shopspring/decimal"
)

var (
	codePattern   = regexp.MustCompile(`^[A-Z0-9-]{3,32}$`)
	maxPercentage = decimal.NewFromInt(100)
)

func (a *Account) validate(code, before Code, input params) {
	found, readings := input.found, a.readings()

	found.addIf(code.Code == "", "code", blank)
	found.addIf(!codePattern.MatchString(code.Code), "code", invalid)
	found.addIf(a.textTaken(code), "code", taken)

	validateDiscount(code, readings, found)

	for field, limit := range map[string]*int{"usage_limit": code.UsageLimit, "max_per_customer": code.MaxPerCustomer} {
		found.addIf(limit != nil && (*limit < 0 || *limit == 0 && !readings.ZeroCapAccepted), field, outOfRange)
	}
	if readings.PastExpiryRefused && code.ExpiresAt != nil && input.sent.Has("expires_at") {
		found.addIf(!code.ExpiresAt.After(a.now()), "expires_at", past)
	}

	_, eventExists := a.eventOf(code)
	found.addIf(code.EventID != nil && !eventExists, "event_id", missing)
	if id := code.PromoterMembershipID; id != nil {
		accepted := slices.ContainsFunc(a.promoters, func(p Promoter) bool { return p.MembershipID == *id })
		found.addIf(*id == 0 || !accepted, "promoter_membership_id", missing)
	}

	if before.used() {
		validateLocks(code, before, readings, input)
	}
}

func validateDiscount(code Code, readings Readings, found problems) {
	const field = "discount_amount"
	amount := code.DiscountAmount
	found.addIf(amount.IsNegative(), field, outOfRange)
	switch code.DiscountType {
	case Percentage:
		found.addIf(!amount.IsInteger(), field, notWhole)
		found.addIf(amount.GreaterThan(maxPercentage) || amount.IsZero() && readings.ZeroPercentRefused, field, outOfRange)
	case Fixed:
		found.addIf(amount.IsZero() && !readings.ZeroAmountAccepted, field, outOfRange)
	case "":
		found["discount_type"] = blank
	default:
		found["discount_type"] = invalid
	}
}

func validateLocks(code, before Code, readings Readings, input params) {
	lock := func(field string, changed bool) {
		input.found.addIf(changed || readings.LockedFieldResendRefused && input.sent.Has(field), field, locked)
	}
	lock("event_id", !sameID(code.EventID, before.EventID))
	lock("promoter_membership_id", !sameID(code.PromoterMembershipID, before.PromoterMembershipID))
	if readings.UsedCodeRenameRefused {
		lock("code", code.Code != before.Code)
	}
	if readings.UsedCodeRepriceRefused {
		lock("discount_type", code.DiscountType != before.DiscountType)
		lock("discount_amount", !code.DiscountAmount.Equal(before.DiscountAmount))
	}
}

func sameID(a, b *int64) bool {
	return a == b || a != nil && b != nil && *a == *b
}
