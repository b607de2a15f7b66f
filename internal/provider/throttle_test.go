package provider_test

import (
	"fmt"
	"net/http"
	"slices"
	"testing"

	"terraform-provider-promo/internal/mock"
)

func TestOneApplyOutlastsARateLimit(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	env.SetRateLimit(mock.RateLimit{PerSecond: 25})
	quantities := map[*platform]int{onUsetix: 200, onStripe: 30, onCommet: 30}
	config := `provider "promo" { stripe = { max_requests_per_second = 100 } }`
	for p, quantity := range quantities {
		// A slow machine may never reach the limit by itself.
		env.Inject(mock.Fault{Method: http.MethodPost, PathPrefix: p.CodesPath, Status: http.StatusTooManyRequests, RetryAfter: "1", Skip: 24, Times: 1})
		config += p.fill(fmt.Sprintf(`
			resource "{{.Code}}" "many" {
			  count = %d
			  code  = "MANY-${count.index}"
			  {{.TenPercent}}
			}`, quantity))
	}
	w := env.Workspace(config)
	w.Apply().OK().Omits("Warning:")

	state := readStateFile(t, w)
	for p, quantity := range quantities {
		var onServer []string
		for _, r := range storedAs(env, p.Code) {
			onServer = append(onServer, r["id"])
		}
		inState := state.ids(p.Code + ".many")
		slices.Sort(onServer)
		slices.Sort(inState)
		if len(onServer) != quantity || !slices.Equal(onServer, inState) {
			t.Errorf("%s: want the same %d codes in both; the server has %q and the state %q", p.Title, quantity, onServer, inState)
		}
	}
}
