package usetix

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

// Money is an amount in major units.
type Money struct {
	Amount   decimal.NullDecimal `json:"amount"`
	Currency promo.Currency      `json:"currency"`
}

// Event is something that tickets are sold for.
type Event struct {
	ID        json.Number `json:"id"`
	Slug      string      `json:"slug"`
	Title     string      `json:"title"`
	StartsAt  time.Time   `json:"starts_at"`
	EndsAt    time.Time   `json:"ends_at"`
	Published bool        `json:"published"`
	Capacity  *int64      `json:"capacity"`
}

// Ticket is one kind of ticket for an event.
type Ticket struct {
	ID    json.Number `json:"id"`
	Title string      `json:"title"`
	Kind  string      `json:"kind"`
	State string      `json:"state"`
	Price Money       `json:"price"`
	Stock *int64      `json:"stock"`
}

// Archived reports whether the ticket is no longer sold. A hidden one can still be.
func (t Ticket) Archived() bool { return t.State == "archived" }

type eventList struct {
	Upcoming []Event `json:"upcoming_events"`
	Past     []Event `json:"past_events"`
	Stats    struct {
		Revenue Money `json:"revenue"`
	} `json:"stats"`
}

func (c *Client) eventList(ctx context.Context) (*eventList, error) {
	return c.events.Do(ctx, "", func(ctx context.Context) (*eventList, error) {
		var list eventList
		if err := call(ctx, c, http.MethodGet, "/admin/events?period=all", nil, &list); err != nil {
			return nil, err
		}
		if list.Upcoming == nil && list.Past == nil {
			return nil, api.Garbled("it has no list of events")
		}
		return &list, nil
	})
}

// Events returns all of the account's events, past ones too.
func (c *Client) Events(ctx context.Context) ([]Event, error) {
	list, err := c.eventList(ctx)
	if err != nil {
		return nil, err
	}
	return slices.Concat(list.Upcoming, list.Past), nil
}

// Currency returns the account's currency. No route states it, but its revenue is in it.
func (c *Client) Currency(ctx context.Context) (promo.Currency, error) {
	list, err := c.eventList(ctx)
	if err != nil {
		return "", err
	}
	if list.Stats.Revenue.Currency == "" {
		return "", api.Garbled("the list of events names no currency")
	}
	return list.Stats.Revenue.Currency, nil
}

// Event returns the event with a slug, or api.ErrNotFound.
func (c *Client) Event(ctx context.Context, slug string) (*Event, error) {
	var event Event
	err := call(ctx, c, http.MethodGet, "/admin/events/"+transport.Segment(slug), nil, &event)
	if _, missing := errors.AsType[notFound](err); missing {
		return nil, c.confirmEventAbsence(ctx, slug)
	}
	if err == nil && event.ID == "" {
		err = api.Garbled("the event has no id")
	}
	return &event, err
}

// confirmEventAbsence believes a 404 only if the list of events agrees.
func (c *Client) confirmEventAbsence(ctx context.Context, slug string) error {
	events, err := c.Events(ctx)
	if err != nil {
		return fmt.Errorf("the event answered 404, which cannot be trusted while the list of events fails too: %w", err)
	}
	if slices.ContainsFunc(events, func(e Event) bool { return e.Slug == slug }) {
		return api.Garbled("the event answered 404, but the list of events has it")
	}
	return api.ErrNotFound
}

// Tickets returns the tickets of the event with a slug.
func (c *Client) Tickets(ctx context.Context, slug string) ([]Ticket, error) {
	return c.tickets.Do(ctx, slug, func(ctx context.Context) ([]Ticket, error) {
		var answer struct {
			Tickets []Ticket `json:"tickets"`
		}
		err := call(ctx, c, http.MethodGet, "/admin/events/"+transport.Segment(slug)+"/tickets", nil, &answer)
		if err == nil && (answer.Tickets == nil || slices.ContainsFunc(answer.Tickets, func(t Ticket) bool { return !t.Price.Amount.Valid })) {
			err = api.Garbled("it has no list of tickets with prices")
		}
		return answer.Tickets, err
	})
}
