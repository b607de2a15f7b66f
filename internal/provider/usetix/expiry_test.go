package usetix_test

import (
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestPastExpiryIsRefusedOnlyOnAnActiveCode(t *testing.T) {
	t.Parallel()
	const past = `expires_at = "2020-01-01T00:00:00Z"`
	env := acctest.New(t)
	w := env.Workspace(code("live") + code("ended") + code("archive", past, "active = false"))
	inspect.Run(t, w).Are()

	ended := code("ended", past, "active = false") + code("archive", past, "active = false")
	w.Write(code("live", past) + code("late", past) + ended)
	inspect.Plan(t, w).Are(
		inspect.Error("promo_code.live.expires_at", "The expiry is in the past", "2020-01-01 00:00 UTC", "set active = false"),
		inspect.Error("promo_code.late.expires_at", "The expiry is in the past"))

	w.Write(code("live") + ended)
	inspect.Run(t, w).Are()
	holds(t, env, "LIVE 10%", "ENDED 10% until=2020-01-01T00:00:00Z off", "ARCHIVE 10% until=2020-01-01T00:00:00Z off")
}

func TestExpiredCodePlansEmptyAndCanBeEdited(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{PastExpiryRefused: true})
	soon := env.Now().Add(time.Hour).UTC().Format(time.RFC3339)
	expiry := `expires_at = "` + soon + `"`
	config := code("edited", expiry) + code("extended", expiry) + code("spent", "usage_limit = 1")
	statuses := func(edited, extended, spent string) resource.TestCheckFunc {
		return inspect.State(map[string]inspect.Attributes{
			"promo_code.edited":   {"status": edited, "active": "true"},
			"promo_code.extended": {"status": extended},
			"promo_code.spent":    {"status": spent},
		})
	}
	env.Steps(resource.TestStep{
		Config: config,
		Check:  statuses("active", "active", "active"),
	}, resource.TestStep{
		PreConfig: func() {
			redeem(env, "SPENT")
			env.Advance(2 * time.Hour)
		},
		// A refresh step fails unless the plan after it is empty.
		RefreshState: true,
		Check:        statuses("expired", "expired", "exhausted"),
	}, resource.TestStep{
		Config: code("edited", expiry, "discount_amount = 20") + code("extended", `expires_at = "2090-01-01T00:00:00Z"`) + code("spent", "usage_limit = 2"),
		Check: inspect.Then(func() {
			holds(t, env, "EDITED 20% until="+soon, "EXTENDED 10% until=2090-01-01T00:00:00Z", "SPENT 10% limit=2 used=1")
		}, statuses("expired", "active", "active")),
	})
}
