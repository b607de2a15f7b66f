// Package commet is the client of Commet's offers, promo codes and plans.
package commet

import (
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

const (
	basePath = "/api/v1"
	// version is always sent, or the account's own pin would decide the shape of answers.
	version = "2026-08-27"
)

// Client holds one organization's records.
type Client struct {
	Offers, Codes *catalog.Catalog

	transport *transport.Transport
	header    http.Header
	plans     api.Memo[[]Plan]
}

// New returns a client whose key is config.Secret.
func New(config transport.Config, now func() time.Time) *Client {
	config.Retry = retry
	config.Throttle = throttle
	c := &Client{transport: transport.New(config), header: http.Header{"X-Api-Key": {config.Secret}, "Commet-Version": {version}}}
	c.Codes = catalog.New(catalog.Source{Client: codes{c}, Now: now})
	// Nothing about an offer is unique.
	c.Offers = catalog.New(catalog.Source{Client: offers{c}, Key: promo.FieldName, Now: now, Repeatable: func(*promo.Terms) bool { return true }})
	return c
}

// route is a collection, with the error code that says one of its members is gone.
type route struct{ path, missing string }

// call sends a request to a collection, or to its member id. It returns api.ErrNotFound for that member only.
func call[Answer any](ctx context.Context, c *Client, method string, to route, id string, body any) (*Answer, error) {
	path := basePath + to.path
	if id != "" {
		path += "/" + transport.Segment(id)
	}
	reply, err := c.transport.SendJSON(ctx, method, path, c.header, body)
	if err != nil {
		return nil, err
	}
	if !reply.OK() {
		problem := problemOf(reply)
		// A plain not_found can be about the endpoint, the mode or the version, so it proves nothing.
		if id != "" && reply.Status < http.StatusInternalServerError && problem.Code == to.missing {
			return nil, api.ErrNotFound
		}
		return nil, c.failure(reply, problem)
	}
	var answer Answer
	if json.Unmarshal(reply.Body, &answer) != nil {
		return nil, api.Garbled(reply.Request + " did not return the expected JSON")
	}
	return &answer, nil
}

// list returns one page of a collection and the cursor of the next.
func list[Item any](ctx context.Context, c *Client, of route, query url.Values, cursor string) ([]Item, string, error) {
	query.Set("limit", "100")
	if cursor != "" {
		query.Set("cursor", cursor)
	}
	answer, err := call[struct {
		Data       []Item `json:"data"`
		HasMore    bool   `json:"hasMore"`
		NextCursor string `json:"nextCursor"`
	}](ctx, c, http.MethodGet, route{path: of.path + "?" + query.Encode()}, "", nil)
	switch {
	case err != nil:
		return nil, "", err
	case answer.Data == nil:
		return nil, "", api.Garbled("it has no list")
	case !answer.HasMore:
		return answer.Data, "", nil
	case answer.NextCursor == "" || answer.NextCursor == cursor:
		return nil, "", api.Garbled("a page says that more follow, but not where")
	}
	return answer.Data, answer.NextCursor, nil
}

// recordJSON is the wire form of an offer or a code.
type recordJSON interface {
	record() (*promo.Record, error)
}

func one[J recordJSON](ctx context.Context, c *Client, method string, to route, id string, body any) (*promo.Record, error) {
	answer, err := call[J](ctx, c, method, to, id, body)
	if err != nil {
		return nil, err
	}
	return (*answer).record()
}

func page[J recordJSON](ctx context.Context, c *Client, of route, cursor string) (api.Page, error) {
	items, next, err := list[J](ctx, c, of, url.Values{}, cursor)
	if err != nil {
		return api.Page{}, err
	}
	return api.NewPage(items, next, J.record)
}
