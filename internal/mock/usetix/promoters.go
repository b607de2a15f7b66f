package usetix

import (
	"net/http"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock/wire"
)

// The mock keeps no orders, so each redemption counts as one ticket at this price.
var revenuePerRedemption = decimal.NewFromInt(21)

type promoterJSON struct {
	MembershipID *int64     `json:"membership_id"`
	Name         *string    `json:"name"`
	Email        string     `json:"email"`
	State        string     `json:"state"`
	TicketsSold  int        `json:"tickets_sold"`
	Revenue      moneyJSON  `json:"revenue"`
	PromoCodes   []codeJSON `json:"promo_codes"`
}

func (a *Account) listPromoters() wire.Reply {
	return wire.JSON(http.StatusOK, map[string][]promoterJSON{"promoters": wire.Map(a.promoters, a.renderPromoter)})
}

func (a *Account) renderPromoter(promoter Promoter) promoterJSON {
	shape := promoterJSON{
		MembershipID: wire.OrNull(promoter.MembershipID),
		Name:         wire.OrNull(promoter.Name),
		Email:        promoter.Email,
		State:        "active",
		PromoCodes:   []codeJSON{},
	}
	if promoter.MembershipID == 0 {
		shape.State = "pending"
	}
	codes, _ := a.codes.Newest(0)
	for code := range codes {
		if sameID(code.PromoterMembershipID, &promoter.MembershipID) && !a.hidden(code) {
			shape.TicketsSold += code.RedemptionsCount
			shape.PromoCodes = append(shape.PromoCodes, a.renderCode(code))
		}
	}
	shape.Revenue = euros(revenuePerRedemption.Mul(decimal.NewFromInt(int64(shape.TicketsSold))))
	return shape
}
