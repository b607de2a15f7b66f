package api_test

import (
	"errors"
	"fmt"
	"net/http"
	"testing"

	"terraform-provider-promo/internal/api"
)

func TestRedactLeavesNoPartOfAText(t *testing.T) {
	wantError(t, api.Redact(errors.New("taken: VIP VIP"), "vip"), "taken: [redacted] [redacted]")
	wantError(t, api.Redact(errors.New("SUMMER-X7K2 is taken"), "SUMMER", "SUMMER-X7K2"), "[redacted] is taken")
	wrapped := fmt.Errorf("listing: %w", &api.Error{Status: http.StatusBadRequest, Message: "SUMMER is broken"})
	wantError(t, api.Redact(wrapped, "SUMMER"), "listing: ", "[redacted] is broken")
}
