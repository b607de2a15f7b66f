// Package usetix is the client of the Usetix admin API.
package usetix

import (
	"context"
	"encoding/json"
	"maps"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

// Client is safe for concurrent use. It implements api.Client for promo codes.
type Client struct {
	transport *transport.Transport
	header    http.Header
	// listed holds the ids of the last listing that checked a 404, or nil. Taking it out locks it.
	listed chan map[string]bool

	events      api.Memo[*eventList]
	tickets     api.Memo[[]Ticket]
	promoters   api.Memo[[]Promoter]
	invitations api.Memo[[]invitation]
}

// New returns a client whose token is config.Secret.
func New(config transport.Config) *Client {
	c := &Client{transport: transport.New(config), header: http.Header{"Authorization": {"Bearer " + config.Secret}}, listed: make(chan map[string]bool, 1)}
	c.listed <- nil
	return c
}

// call decodes the answer into result. A DELETE that answers 204 gives errNoContent.
func call[Result any](ctx context.Context, c *Client, method, path string, body any, result *Result) error {
	reply, err := c.transport.SendJSON(ctx, method, path, c.header, body)
	switch {
	case err != nil:
		return err
	case !reply.OK():
		return c.failure(method, reply)
	case reply.Status == http.StatusNoContent && method == http.MethodDelete:
		return errNoContent
	case json.Unmarshal(reply.Body, result) != nil:
		return api.Garbled(reply.Request + " did not return the expected JSON")
	}
	return nil
}

var fieldsByKey = map[string]promo.Field{"event": promo.FieldEventID, "promoter_membership": promo.FieldPromoterID, "promoter": promo.FieldPromoterID}

// failure decides on the status and the field alone: the wording and the language of messages are unknown.
func (c *Client) failure(method string, reply *transport.Reply) error {
	var body struct {
		Error  string              `json:"error"`
		Errors map[string][]string `json:"errors"`
	}
	_ = json.Unmarshal(reply.Body, &body) // Most errors have no known body.
	e := &api.Error{Request: reply.Request, Status: reply.Status, Message: c.transport.Redact(body.Error)}
	for _, key := range slices.Sorted(maps.Keys(body.Errors)) {
		problem := api.Problem{Field: fieldsByKey[key], Message: c.transport.Redact(strings.Join(body.Errors[key], "; "))}
		switch {
		case Fields.Has(promo.Field(key)):
			problem.Field = promo.Field(key)
		case problem.Field == "" && key != "base":
			problem.Message = c.transport.Redact(key) + " " + problem.Message
		}
		e.Problems = append(e.Problems, problem)
	}
	switch {
	case reply.Status == http.StatusNotFound:
		return notFound{e}
	case reply.Status == http.StatusUnauthorized && method != http.MethodGet:
		e.Advice = "The token may be read-only, or it was revoked. Set usetix.token or USETIX_TOKEN to a token that can write"
	case reply.Status == http.StatusUnauthorized:
		e.Advice = "The token is wrong or was revoked. Check usetix.token or USETIX_TOKEN"
	case reply.Status == http.StatusForbidden:
		e.Advice = "The token may be a co-organizer's, which cannot use account-wide routes. Use an organizer's token"
	case api.RefusedFor(e, promo.FieldEventID, promo.FieldPromoterID):
		e.Advice = "The id must be one of this account's, and it locks at a code's first reservation or sale, even while redemptions_count is 0. " +
			"For another event or promoter, add a code with a new text"
	}
	return e
}

// notFound is a 404. Its body is unknown and may be a web page, so only a list can tell whether it is the API's own.
type notFound struct{ error }

func (e notFound) Unwrap() error { return e.error }
