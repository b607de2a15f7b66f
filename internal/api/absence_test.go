package api_test

import (
	"errors"
	"io"
	"net/http"
	"net/http/httptest"
	"testing"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/api/commet"
	"terraform-provider-promo/internal/api/stripe"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/api/usetix"
)

// The mock has one body for a 404. These are others that a platform or a gateway might send.
func TestOnlyThePlatformsOwn404MeansGone(t *testing.T) {
	platforms := map[string]func(transport.Config) *catalog.Catalog{
		"usetix": func(c transport.Config) *catalog.Catalog { return usetix.New(c).Codes(time.Now) },
		"stripe": func(c transport.Config) *catalog.Catalog { return stripe.New(c, stripe.Account{}, time.Now).Coupons },
		"commet": func(c transport.Config) *catalog.Catalog { return commet.New(c, time.Now).Codes },
	}
	for _, c := range []struct {
		platform, body string
		gone           bool
	}{
		{"usetix", "", true},
		{"usetix", "Not Found", true},
		{"usetix", "\n<html>Not Found</html>", true},
		{"stripe", `{"error":{"type":"invalid_request_error","message":"No such coupon: '17'"}}`, true},
		{"stripe", `{"error":{"type":"invalid_request_error","message":"Unrecognized request URL (GET: /v1/coupons/17)."}}`, false},
		{"stripe", "", false},
		{"commet", `{"error":{"code":"promo_code_not_found"}}`, true},
		{"commet", `{"error":{"code":"not_found"}}`, false},
		{"commet", `{"error":{"code":"endpoint_not_available"}}`, false},
		{"commet", `{}`, false},
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			body := `{"promo_codes":[]}`
			if r.URL.Path != "/admin/promo_codes" {
				w.WriteHeader(http.StatusNotFound)
				body = c.body
			}
			_, _ = io.WriteString(w, body)
		}))
		_, err := platforms[c.platform](transport.Config{Origin: server.URL, Secret: "a-key"}).Get(t.Context(), "17")
		server.Close()
		if err == nil || errors.Is(err, api.ErrNotFound) != c.gone {
			t.Errorf("%s, %q: got %v", c.platform, c.body, err)
		}
	}
}
