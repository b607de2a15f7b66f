package usetix

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

var tickets = kind.Attribute{Field: "tickets", Use: kind.ReadOnly, Description: "The kinds of ticket. `quote` takes them as they are.", Nested: []kind.Attribute{
	kind.Result("id", tftypes.String, "The ticket's id."),
	kind.Result("title", tftypes.String, "Its title."),
	kind.Result("kind", tftypes.String, "Its kind, as Usetix names it."),
	kind.Result("state", tftypes.String, "Its sales state, as Usetix names it."),
	kind.Result("price", tftypes.Number, "Its price in major units."),
	kind.Result("currency", tftypes.String, "The currency of the price, in lower case."),
	kind.Result("stock", tftypes.Number, "How many there are. Null means no limit."),
}}

var event = &kind.Lookup{
	Name:        "promo_event",
	Description: "Finds a Usetix event by its slug, with its ticket prices.",
	Keys:        promo.Fields{"slug"},
	Attributes: []kind.Attribute{
		kind.Result("slug", tftypes.String, "The last part of the event's address in the shop."),
		kind.Result("id", tftypes.String, "The id that `event_id` takes."),
		kind.Result("title", tftypes.String, "The event's title."),
		kind.Result("starts_at", tftypes.String, "When it starts, in UTC, if that is set."),
		kind.Result("ends_at", tftypes.String, "When it ends, in UTC, if that is set."),
		kind.Result("published", tftypes.Bool, "Whether the shop shows it."),
		kind.Result("capacity", tftypes.Number, "How many people it holds, if that is set."),
		tickets,
	},
}

func (a account) readEvent(ctx context.Context, arguments values.Object) (values.Object, error) {
	slug := arguments.String("slug")
	e, err := a.client.Event(ctx, slug)
	if errors.Is(err, api.ErrNotFound) {
		return nil, kind.Missing(title, "event", "slug", slug)
	} else if err != nil {
		return nil, err
	}
	found, err := a.client.Tickets(ctx, slug)
	objects := make([]values.Object, len(found))
	for i, t := range found {
		objects[i] = values.Object{
			"id":       values.String(t.ID.String()),
			"title":    values.String(t.Title),
			"kind":     values.String(t.Kind),
			"state":    values.String(t.State),
			"price":    values.Decimal(t.Price.Amount.Decimal),
			"currency": values.String(string(t.Price.Currency)),
			"stock":    tftypes.NewValue(tftypes.Number, t.Stock),
		}
	}
	return values.Object{
		"id":          values.String(e.ID.String()),
		"title":       values.String(e.Title),
		"starts_at":   values.Time(e.StartsAt),
		"ends_at":     values.Time(e.EndsAt),
		"published":   values.Bool(e.Published),
		"capacity":    tftypes.NewValue(tftypes.Number, e.Capacity),
		tickets.Field: tickets.List(objects),
	}, err
}
