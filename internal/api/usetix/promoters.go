package usetix

import (
	"context"
	"encoding/json"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-promo/internal/api"
)

// Promoter is someone who sells tickets through codes of their own.
type Promoter struct {
	MembershipID json.Number `json:"membership_id"`
	Name         string      `json:"name"`
	Email        string      `json:"email"`
	State        string      `json:"state"`
}

// Promoters returns the account's promoters. People who are only invited are not among them.
func (c *Client) Promoters(ctx context.Context) ([]Promoter, error) {
	return c.promoters.Do(ctx, "", func(ctx context.Context) ([]Promoter, error) {
		var answer struct {
			Promoters []Promoter `json:"promoters"`
		}
		err := call(ctx, c, http.MethodGet, "/admin/promoters", nil, &answer)
		if err == nil && answer.Promoters == nil {
			err = api.Garbled("it has no list of promoters")
		}
		return answer.Promoters, err
	})
}

type invitation struct {
	Email string `json:"email"`
}

// Invited reports whether an email address has an invitation that is not accepted yet.
func (c *Client) Invited(ctx context.Context, email string) (bool, error) {
	pending, err := c.invitations.Do(ctx, "", func(ctx context.Context) ([]invitation, error) {
		var answer struct {
			Pending []invitation `json:"pending_invitations"`
		}
		err := call(ctx, c, http.MethodGet, "/admin/memberships", nil, &answer)
		return answer.Pending, err
	})
	return slices.ContainsFunc(pending, func(i invitation) bool { return strings.EqualFold(i.Email, email) }), err
}
