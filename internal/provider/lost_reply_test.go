package provider_test

import (
	"fmt"
	"net/http"
	"slices"
	"sync"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestCreateWithALostReplyMakesOneRecord(t *testing.T) {
	t.Parallel()
	// Dropped connections have the status 0 in the mock's journal.
	for kind, status := range map[mock.FaultKind]int{mock.FaultLostReply: http.StatusBadGateway, mock.FaultDropAfter: 0} {
		for _, ignored := range []bool{false, true} {
			t.Run(fmt.Sprintf("%s, idempotency keys ignored %t", kind, ignored), func(t *testing.T) {
				t.Parallel()
				env := newAccounts(t)
				env.Usetix.SetReadings(usetix.Readings{IdempotencyKeysIgnored: ignored})
				env.Stripe.SetReadings(stripe.Readings{IdempotencyKeysIgnored: ignored})
				env.Commet.SetReadings(commet.Readings{IdempotencyKeysIgnored: ignored})
				paths := slices.Compact(fromEach("{{.CodesPath}}", "{{.HolderPath}}"))
				for _, path := range paths {
					env.Inject(mock.Fault{Method: http.MethodPost, PathPrefix: path, Kind: kind, Times: 1})
				}
				env.Steps(resource.TestStep{Config: codeAndHolder, Check: bothLive(env), PostApplyFunc: func() {
					if lost := env.Tally().ByStatus[status]; lost != len(paths) {
						t.Errorf("want %d lost replies; got %d", len(paths), lost)
					}
					// An inactive twin would pass bothLive.
					for _, p := range platforms {
						if got := append(labelled(env, p.Code, "SUMMER"), labelled(env, p.Holder, "HOLDER")...); len(got) != 2 {
							t.Errorf("%s: want two records; got %q", p.Title, got)
						}
					}
				}})
			})
		}
	}
}

func TestCreateOfUnknownOutcomeIsSettledByTheNextApply(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	// Each platform stores the first create, and from then on fails every request.
	outages := map[string]func(){}
	for _, p := range platforms {
		outages[p.CodesPath] = sync.OnceFunc(func() {
			env.Inject(mock.Fault{Method: http.MethodPost, PathPrefix: p.CodesPath, Kind: mock.FaultLostReply, Times: 1})
			env.Inject(mock.Fault{PathPrefix: p.CodesPath})
		})
	}
	env.OnRequest(func(r mock.Request) {
		if begin := outages[r.Path]; begin != nil && r.Method == http.MethodPost {
			begin()
		}
	})
	config := everywhere(`
		resource "{{.Code}}" "doubtful" {
		  code = "DOUBTFUL"
		  {{.TenPercent}}
		}`)
	env.Steps(resource.TestStep{
		Config:      config,
		ExpectError: eachSays("Cannot create the {{.Title}} code", "the look for its result"),
	}, resource.TestStep{
		PreConfig: func() {
			env.ClearFaults()
			wantLive(t, env, "{{.Code}}", "DOUBTFUL", 1)
		},
		Config: config,
		Check:  onlyLive(env, "DOUBTFUL", addressesOf("{{.Code}}.doubtful")...),
	})
}
