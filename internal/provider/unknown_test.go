package provider_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"
)

func TestRulesFireOnValuesFromForEach(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(`
		variable "campaigns" {
		  type = map(object({ amount = number, limit = optional(number), expiry = optional(string) }))
		}` + everywhere(`
		resource "{{.Holder}}" "holder" {
		  for_each = var.campaigns
		  {{.Euros "HOLDER-${each.key}" "each.value.amount"}}
		}
		resource "{{.Code}}" "campaign" {
		  for_each    = var.campaigns
		  code        = each.key
		  usage_limit = each.value.limit
		  expires_at  = each.value.expiry
		  {{.TenPercent}}
		}`))
	w.Run("validate").OK()
	w.Plan(`-var=campaigns={ SPRING = { amount = 4.505, limit = 0, expiry = "2030-12-31" } }`).Fails(fromEach(
		`with {{.Holder}}.holder["SPRING"],`, "has too many decimals",
		`with {{.Code}}.campaign["SPRING"],`, "usage_limit is 0",
		`with {{.Code}}.campaign["SPRING"],`, "is not an RFC 3339 time with an offset")...)
	wantNoWrites(t, env)

	w.Apply(`-var=campaigns={ SPRING = { amount = 4.5, limit = 5 }, AUTUMN = { amount = 3 } }`).OK()
	for _, text := range []string{"SPRING", "AUTUMN"} {
		wantTracked(t, env, w, text, addressesOf("{{.Code}}.campaign")...)
		wantTracked(t, env, w, "HOLDER-"+text, addressesOf("{{.Holder}}.holder")...)
	}
}

func TestRulesFireOnValuesKnownOnlyAtApply(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	config := func(input string) string {
		return `resource "terraform_data" "late" { input = ` + input + ` }` + everywhere(`
			resource "{{.Holder}}" "holder" {
			  {{.Euros "HOLDER" "terraform_data.late.output.amount"}}
			}
			resource "{{.Code}}" "summer" {
			  code        = terraform_data.late.output.code
			  usage_limit = terraform_data.late.output.limit
			  expires_at  = terraform_data.late.output.expiry
			  active      = terraform_data.late.output.active
			  {{.TenPercent}}
			}`)
	}
	codes := addressesOf("{{.Code}}.summer")
	var unknownAtPlan resource.ConfigPlanChecks
	for _, address := range codes {
		unknownAtPlan.PreApply = append(unknownAtPlan.PreApply, plancheck.ExpectUnknownValue(address, tfjsonpath.New("code")))
	}
	env.Steps(resource.TestStep{
		Config:           config(`{ amount = -1, code = "SUMMER 25", limit = 0, expiry = null, active = true }`),
		ConfigPlanChecks: unknownAtPlan,
		ExpectError: eachSays("with {{.Holder}}.holder,", "is not positive",
			"with {{.Code}}.summer,", `contains ' '`, "with {{.Code}}.summer,", "usage_limit is 0"),
	}, resource.TestStep{
		PreConfig:         func() { wantNoWrites(t, env) },
		Config:            config(`{ amount = 4.5, code = "SUMMER", limit = 5, expiry = null, active = true }`),
		ConfigPlanChecks:  unknownAtPlan,
		ConfigStateChecks: stateHas("expires_at", knownvalue.Null(), codes...),
		Check: resource.ComposeTestCheckFunc(bothLive(env), serverHas(env, stored{"usage_limit": "5", "expires_at": ""}, codes...),
			serverHas(env, stored{"discount_amount": "4.5"}, addressesOf("{{.Holder}}.holder")...)),
	})
}
