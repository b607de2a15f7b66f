package provider_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
)

func TestAmountsAreExactOrRefused(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	exact := resource.TestStep{}
	var checks []resource.TestCheckFunc
	for i, amount := range []struct {
		written, stored string
		number          float64
	}{{"19.99", "19.99", 19.99}, {"0.1", "0.1", 0.1}, {"1.50", "1.5", 1.5}} {
		name := fmt.Sprint("amount", i)
		exact.Config += everywhere(fmt.Sprintf(`
			resource "{{.Holder}}" %[1]q {
			  {{.Euros %[1]q %[2]q}}
			}
			{{if eq .Name "stripe"}}
			resource "promo_stripe_code" %[1]q {
			  {{.TenPercent}}
			  minimum_amount = %[2]s
			  currency       = "eur"
			}
			{{end}}`, name, amount.written))
		checks = append(checks,
			serverHas(env, stored{"discount_amount": amount.stored}, addressesOf("{{.Holder}}."+name)...),
			serverHas(env, stored{"minimum_amount": amount.stored}, "promo_stripe_code."+name),
			resource.TestCheckResourceAttr("promo_commet_offer."+name, "phases.0.discount_amount", amount.stored))
		exact.ConfigStateChecks = append(exact.ConfigStateChecks,
			stateHas("discount_amount", knownvalue.Float64Exact(amount.number), "promo_code."+name, "promo_stripe_coupon."+name)...)
	}
	exact.Check = resource.ComposeAggregateTestCheckFunc(checks...)
	exact.PreConfig = func() { wantNoRequests(t, env) }
	env.Steps(resource.TestStep{
		Config: everywhere(`
			resource "{{.Holder}}" "money" {
			  {{.Euros "MONEY" "100 / 3"}}
			}
			resource "{{.Holder}}" "share" {
			  {{.Percent "SHARE" "100 / 3"}}
			}`),
		PlanOnly: true,
		ExpectError: eachSays(
			"with {{.Holder}}.money,", "has too many decimals", "such as 33.33",
			"with {{.Holder}}.share,", "The percentage is 33.33"),
	}, exact)
}
