package usetix

import (
	"context"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api/usetix"
	"terraform-provider-promo/internal/promo"
)

// checkCode checks a code against its event and its promoter. A look-up that fails only skips its warnings.
func (a account) checkCode(ctx context.Context, c *promo.Change) promo.Findings {
	fs := a.checkEvent(ctx, c)
	fs.Add(a.checkPromoter(ctx, c))
	return fs
}

func (a account) checkEvent(ctx context.Context, c *promo.Change) promo.Findings {
	id := c.After.EventID
	isNew := c.Creates() || c.Sets(promo.FieldEventID)
	discounts := c.Activates(promo.DiscountFields.With(promo.FieldEventID)...)
	if id == "" || !isNew && !discounts {
		return nil
	}
	events, err := a.client.Events(ctx)
	if err != nil {
		return nil
	}
	var fs promo.Findings
	switch i := slices.IndexFunc(events, func(e usetix.Event) bool { return e.ID.String() == id }); {
	case i < 0 && isNew:
		fs.Warnf(promo.FieldEventID, "The event does not exist",
			"Usetix has no event with the id %s, so the apply will fail. The promo_event data source finds an event's id from its slug.", id)
	case i >= 0 && discounts:
		fs = a.checkTickets(ctx, events[i].Slug, c.After.Discount)
	}
	return fs
}

// checkTickets warns of tickets that the discount leaves too cheap to charge, and of an amount above all of them.
func (a account) checkTickets(ctx context.Context, slug string, discount promo.Discount) promo.Findings {
	all, err := a.client.Tickets(ctx, slug)
	tickets := slices.DeleteFunc(slices.Clone(all), usetix.Ticket.Archived)
	if err != nil || len(tickets) == 0 {
		return nil
	}
	var fs promo.Findings
	var prices []decimal.Decimal
	for _, ticket := range tickets {
		prices = append(prices, ticket.Price.Amount.Decimal)
		fs.CheckMinimum(discount, fmt.Sprintf("The ticket %q", ticket.Title), ticket.Price.Amount.Decimal, ticket.Price.Currency)
	}
	fs.CheckAbovePrices(discount, "ticket of its event", prices, tickets[0].Price.Currency)
	return fs
}

func (a account) checkPromoter(ctx context.Context, c *promo.Change) promo.Findings {
	id := c.After.PromoterID
	if id == "" || !c.Creates() && !c.Sets(promo.FieldPromoterID) {
		return nil
	}
	promoters, err := a.client.Promoters(ctx)
	var fs promo.Findings
	if err == nil && !slices.ContainsFunc(promoters, func(p usetix.Promoter) bool { return p.MembershipID.String() == id }) {
		fs.Warnf(promo.FieldPromoterID, "The promoter does not exist",
			"Usetix has no promoter with the membership id %s, so the apply will fail. The promo_promoter data source finds the id from an email address.", id)
	}
	return fs
}
