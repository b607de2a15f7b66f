package provider_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock"
)

var codeAndHolder = everywhere(`
	resource "{{.Code}}" "summer" {
	  code = "SUMMER"
	  {{.TenPercent}}
	}
	resource "{{.Holder}}" "holder" {
	  {{.Percent "HOLDER" "15"}}
	}`)

// deleteInDashboard deletes what codeAndHolder made.
func deleteInDashboard(env *acctest.Env) {
	for _, p := range platforms {
		env.Must(p.deleteCode(env, labelled(env, p.Code, "SUMMER")[0]["id"]))
		env.Must(p.deleteHolder(env, labelled(env, p.Holder, "HOLDER")[0]["id"]))
	}
}

// bothLive checks what codeAndHolder made.
func bothLive(env *acctest.Env) resource.TestCheckFunc {
	return resource.ComposeTestCheckFunc(
		onlyLive(env, "SUMMER", addressesOf("{{.Code}}.summer")...),
		onlyLive(env, "HOLDER", addressesOf("{{.Holder}}.holder")...))
}

func TestRecordDeletedInTheDashboardComesBack(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	env.Steps(resource.TestStep{Config: codeAndHolder}, resource.TestStep{
		PreConfig: func() { deleteInDashboard(env) },
		Config:    codeAndHolder,
		ConfigPlanChecks: resource.ConfigPlanChecks{PreApply: slices.Concat(
			plansTo(plancheck.ResourceActionCreate, append(addressesOf("{{.Holder}}.holder"), "promo_code.summer")...),
			// Their dashboards can only switch a code off.
			plansTo(plancheck.ResourceActionUpdate, "promo_stripe_code.summer", "promo_commet_code.summer"),
		)},
		Check: bothLive(env),
	})
}

func TestRecordDeletedAfterTheDestroyPlanIsDestroyedCleanly(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(codeAndHolder)
	w.Apply().OK()
	w.Plan("-destroy", "-out=destroy.tfplan").OK()
	deleteInDashboard(env)
	w.Apply("destroy.tfplan").OK().Says("6 destroyed")
	if left := readStateFile(t, w).Resources; len(left) > 0 {
		t.Errorf("the state still has %v", left)
	}
	wantLive(t, env, "{{.Code}}", "SUMMER", 0)
	wantLive(t, env, "{{.Holder}}", "HOLDER", 0)
}

func TestFailedReadIsAnErrorAndForgetsNothing(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	config := `provider "promo" { stripe = { max_requests_per_second = 1000 } }` + "\n" + codeAndHolder
	steps := []resource.TestStep{{Config: config}}
	for _, c := range []struct {
		fault mock.Fault
		says  string
	}{
		{mock.Fault{Status: http.StatusUnauthorized}, "401"},
		{mock.Fault{Status: http.StatusInternalServerError}, "500"},
		{mock.Fault{Kind: mock.FaultHTML}, "not what the API sends"},
		{mock.Fault{Kind: mock.FaultHTML, Status: http.StatusNotFound}, "not the API's own answer"},
		{mock.Fault{Kind: mock.FaultEmptyObject}, "not what the API sends"},
		{mock.Fault{Kind: mock.FaultEmptyObject, Status: http.StatusNotFound}, "not the API's own answer"},
		{mock.Fault{Kind: mock.FaultCutBody}, "cut off"},
	} {
		steps = append(steps, resource.TestStep{
			PreConfig: func() {
				env.ClearFaults()
				env.Inject(c.fault)
			},
			RefreshState: true,
			ExpectError:  eachSays("Cannot read the {{.Title}}", "with {{.Code}}.summer,", c.says, "with {{.Holder}}.holder,", c.says),
		})
	}
	env.Steps(append(steps, resource.TestStep{PreConfig: env.ClearFaults, Config: config, ConfigPlanChecks: plansNothing, Check: bothLive(env)})...)
}

// Only Usetix's listing has no page marks that would show it to be short.
func TestCodeMissingFromTheListingIsAskedForByID(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	config := onUsetix.fill(`
		resource "promo_code" "listed" {
		  count = 3
		  code  = "LISTED-${count.index}"
		  {{.TenPercent}}
		}`)
	env.Steps(resource.TestStep{Config: config}, resource.TestStep{
		PreConfig: func() {
			env.Inject(mock.Fault{Kind: mock.FaultShortListing})
			env.ResetRequests()
		},
		Config:           config,
		ConfigPlanChecks: plansNothing,
		PostApplyFunc: func() {
			wantNoWrites(t, env)
			for _, path := range []string{"", "/1", "/2", "/3"} {
				if len(requestsTo(env, http.MethodGet, onUsetix.CodesPath+path)) == 0 {
					t.Errorf("want a GET of %s", onUsetix.CodesPath+path)
				}
			}
		},
	})
}
