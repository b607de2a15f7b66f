package usetix

import (
	"context"
	"encoding/json"
	"net/http"

	"terraform-provider-promo/internal/api"
)

// Promoter is someone who sells tickets through codes of their own.
type Promoter struct {
	// MembershipID is empty until the invitation is accepted.
	MembershipID json.Number `json:"membership_id"`
	Name         string      `json:"name"`
	Email        string      `json:"email"`
	State        string      `json:"state"`
}

// Promoters returns the account's promoters, invited ones too.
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
