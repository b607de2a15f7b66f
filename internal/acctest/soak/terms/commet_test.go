package terms_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/promo"
)

func newCommet(m *mock.Server, r *rand.Rand) platform {
	readings, on := randomReadings[commet.Readings](r)
	// Under this reading a deleted record needs terraform state rm, so no apply converges by itself.
	readings.PlainNotFound = false
	m.Commet.SetReadings(readings)
	other := m.Commet.AddOffer(commet.Offer{Name: "Bystander", Active: true, Phases: []commet.Phase{{Type: commet.Percentage, Percentage: 500}}})
	m.Commet.AddCode(commet.Code{Code: "B-222222222222", OfferID: other.ID, Active: true})

	return platform{
		readings: on,
		scope:    promo.FieldOfferID,
		parent: resourceType{typeName: "promo_commet_offer", choices: map[promo.Field][]string{
			promo.FieldName: {"NAME", "NAME again"}, promo.FieldPhases: {"10", "12.5", "50,25"},
			promo.FieldMetadata: metadata, promo.FieldExpiresAt: expiries, promo.FieldActive: switches,
		}},
		code: resourceType{typeName: "promo_commet_code", choices: map[promo.Field][]string{
			promo.FieldCode: texts, promo.FieldExpiresAt: expiries, promo.FieldUsageLimit: limits, promo.FieldActive: switches,
			promo.FieldPlanIDs: {"", "pln_pro", "pln_pro,pln_team"}, promo.FieldBillingInterval: {"", "monthly"}, promo.FieldFirstPurchaseOnly: {"false", "true"},
		}},
		refusals: []string{
			"A text cannot move", "cannot be moved", "A fixed term of the batch changes", "Choose a new seed or prefix",
			"no request shows", "The offer does not exist",
			// A batch that is pointed at a new offer cannot see its id. The advice needs -target, which only the CLI has.
			"offer_id is not yet known",
		},
		forgetsUses: readings.OfferDeleteHidesCodes && readings.DeactivationFreesText,
		checkout:    func(text string) bool { return m.Commet.Redeem(text) == nil },
		objects:     func() []object { return commetObjects(m, readings) },
		changeByHand: func(o object) string {
			switch edit := r.IntN(3) > 0; {
			case o.parent && edit:
				return must("edited", m.Commet.EditOffer(o.id, func(o *commet.Offer) {
					o.Phases[0].Percentage = 7700
					o.Metadata = map[string]string{"z": "9"}
				}))
			case o.parent:
				return must("deleted", m.Commet.DeleteOffer(o.id))
			case edit:
				return must("edited", m.Commet.EditCode(o.id, func(c *commet.Code) {
					c.MaxRedemptions = new(77)
					c.BillingInterval = "yearly"
				}))
			}
			return must("switched off", m.Commet.DeleteCode(o.id))
		},
	}
}

func commetObjects(m *mock.Server, readings commet.Readings) (all []object) {
	deleted := map[string]bool{}
	for _, o := range m.Commet.Offers() {
		deleted[o.ID] = o.Deleted
		var phases []string
		for _, phase := range o.Phases {
			phases = append(phases, decimal.New(int64(phase.Percentage), -2).String())
		}
		// One that is switched off can be switched on, so it must not be forgotten either.
		all = append(all, object{id: o.ID, text: o.Name, parent: true, live: !o.Deleted, deleted: o.Deleted && !readings.DeletedOfferReadable, terms: protocol.Attributes{
			promo.FieldName: o.Name, promo.FieldPhases: strings.Join(phases, ","), promo.FieldMetadata: pairs(o.Metadata, strings.Clone),
			promo.FieldExpiresAt: timeText(o.EndsAt), promo.FieldActive: fmt.Sprint(o.Active),
		}})
	}
	for _, c := range m.Commet.Codes() {
		o := object{id: c.ID, text: c.Code, uses: c.RedemptionCount, live: c.Active && !deleted[c.OfferID], deleted: deleted[c.OfferID] && readings.OfferDeleteHidesCodes}
		o.ended = hasEnded(m.Now(), c.ExpiresAt, c.RedemptionCount, c.MaxRedemptions)
		o.terms = protocol.Attributes{
			promo.FieldCode: c.Code, promo.FieldOfferID: c.OfferID, promo.FieldExpiresAt: timeText(c.ExpiresAt), promo.FieldUsageLimit: number(c.MaxRedemptions),
			promo.FieldActive: fmt.Sprint(c.Active), promo.FieldPlanIDs: strings.Join(slices.Sorted(slices.Values(c.PlanIDs)), ","),
			promo.FieldBillingInterval: c.BillingInterval, promo.FieldFirstPurchaseOnly: fmt.Sprint(c.FirstPurchaseOnly),
		}
		if readings.InactiveOnExpiry && c.ExpiresAt != nil && !m.Now().Before(*c.ExpiresAt) {
			// No request shows the switch of an expired code.
			o.terms[promo.FieldActive] = "false"
		}
		if readings.EmptyPlanIDsIgnored {
			o.inherited = []promo.Field{promo.FieldPlanIDs}
		}
		all = append(all, o)
	}
	return all
}
