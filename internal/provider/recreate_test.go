package provider_test

import (
	"errors"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"

	"terraform-provider-promo/internal/mock/checkout"
)

var comeback = everywhere(`
	resource "{{.Code}}" "comeback" {
	  code = "COMEBACK"
	  {{.TenPercent}}
	}`)

func TestRedeemedCodeIsDeadAfterDestroyAndLiveAfterApply(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	redeem := func(want error) func() {
		return func() {
			for _, p := range platforms {
				if err := p.redeem(env, "COMEBACK"); !errors.Is(err, want) {
					t.Errorf("redeeming on %s: want %v; got %v", p.Title, want, err)
				}
			}
		}
	}
	env.Steps(
		resource.TestStep{Config: comeback},
		resource.TestStep{PreConfig: redeem(nil), Config: comeback, Destroy: true},
		resource.TestStep{
			PreConfig: redeem(checkout.ErrInactive),
			Config:    comeback,
			Check:     onlyLive(env, "COMEBACK", addressesOf("{{.Code}}.comeback")...),
			// Stripe makes a new code where the others revive the old one.
			ConfigStateChecks: append(
				stateHas("redemptions_count", knownvalue.Int64Exact(1), "promo_code.comeback", "promo_commet_code.comeback"),
				stateHas("redemptions_count", knownvalue.Int64Exact(0), "promo_stripe_code.comeback")...),
			PostApplyFunc: redeem(nil),
		},
	)
}

func TestReplacingACodeRaisesNoAlarmAboutItsOwnText(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(comeback)
	w.Apply().OK()
	for _, p := range platforms {
		env.Must(p.redeem(env, "COMEBACK"))
	}
	w.Apply(fromEach("-replace={{.Code}}.comeback")...).OK().Says("3 added, 0 changed, 3 destroyed").Omits("The text is taken")
	wantTracked(t, env, w, "COMEBACK", addressesOf("{{.Code}}.comeback")...)
}
