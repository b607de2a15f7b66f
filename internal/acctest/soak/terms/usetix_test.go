package terms_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

func newUsetix(m *mock.Server, r *rand.Rand) platform {
	readings, on := randomReadings[usetix.Readings](r)
	readings.PageSize = pick[uint16](r, 0, 0, 4)
	m.Usetix.SetReadings(readings)
	m.Usetix.AddCode(usetix.Code{Code: "BYSTANDER", DiscountAmount: decimal.NewFromInt(5), Active: true})
	m.Usetix.AddCode(usetix.Code{Code: "B-222222222222", DiscountAmount: decimal.NewFromInt(5), Active: true})

	refusals := []string{"is locked", "it locks at"}
	for phrase, applies := range map[string]bool{
		"Choose another text":         true, // A rename to a text that a deleted code keeps.
		"Choose a new seed or prefix": readings.SoftDeletedHidden,
		": discount_":                 readings.UsedCodeRepriceRefused,
		": code ":                     readings.UsedCodeRenameRefused,
		": expires_at ":               readings.PastExpiryRefused,
	} {
		if applies {
			refusals = append(refusals, phrase)
		}
	}
	return platform{
		readings: on,
		code: resourceType{typeName: "promo_code", choices: map[promo.Field][]string{
			promo.FieldCode: texts, promo.FieldExpiresAt: expiries, promo.FieldUsageLimit: limits, promo.FieldActive: switches,
			promo.FieldDiscountType: {"percentage", "fixed"}, promo.FieldDiscountAmount: {"10", "25", "100"},
			promo.FieldEventID: {"", "", "7"}, promo.FieldPromoterID: {"", "", "3"}, promo.FieldMaxPerCustomer: {"", "1"},
		}},
		refusals:    refusals,
		keepsUnused: readings.ReservedCodeKept,
		forgetsUses: readings.SoftDeletedHidden && readings.SoftDeletedTextFreed,
		checkout:    func(text string) bool { return m.Usetix.Redeem(text) == nil },
		objects: func() (all []object) {
			for _, c := range m.Usetix.Codes() {
				all = append(all, usetixObject(c, readings))
			}
			return all
		},
		changeByHand: func(o object) string {
			id, _ := strconv.ParseInt(o.id, 10, 64)
			switch r.IntN(6) {
			case 0:
				return must("deleted", m.Usetix.DeleteCode(id))
			case 1:
				return fmt.Sprint("reserved: ", m.Usetix.Reserve(o.text))
			case 2:
				return must("renamed", m.Usetix.EditCode(id, func(c *usetix.Code) { c.Code = fmt.Sprint("RENAMED-", r.Uint32()) }))
			case 3:
				return must("switched off", m.Usetix.EditCode(id, func(c *usetix.Code) { c.Active = false }))
			}
			return must("edited", m.Usetix.EditCode(id, func(c *usetix.Code) {
				c.DiscountAmount = decimal.NewFromInt(77)
				c.UsageLimit = new(77)
			}))
		},
	}
}

func usetixObject(c usetix.Code, readings usetix.Readings) object {
	o := object{id: fmt.Sprint(c.ID), text: c.Code, uses: c.RedemptionsCount, live: c.Active, deleted: c.Hidden, reserved: c.Reservations > 0}
	o.terms = protocol.Attributes{
		promo.FieldCode: c.Code, promo.FieldDiscountType: c.DiscountType, promo.FieldDiscountAmount: c.DiscountAmount.String(),
		promo.FieldEventID: number(c.EventID), promo.FieldPromoterID: number(c.PromoterMembershipID), promo.FieldExpiresAt: timeText(c.ExpiresAt),
		promo.FieldUsageLimit: number(c.UsageLimit), promo.FieldMaxPerCustomer: number(c.MaxPerCustomer), promo.FieldActive: fmt.Sprint(c.Active),
	}
	if readings.PromoterAbsent && (c.RedemptionsCount > 0 || c.Reservations > 0) {
		// A revived code keeps a locked promoter that no answer shows.
		o.inherited = []promo.Field{promo.FieldPromoterID}
	}
	return o
}
