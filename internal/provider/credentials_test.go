package provider_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"

	"terraform-provider-promo/internal/acctest"
)

func TestAnotherAccountsCredentialsForgetNothing(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(codeAndHolder)
	w.Apply().OK()
	env.ResetRequests()

	stripeKey := env.Getenv(onStripe.Variable)
	for _, p := range platforms {
		env.Setenv(p.Variable, p.OtherAccount)
	}
	bothWaysOut := fromEach(
		"with {{.Code}}.summer,", "may be another account's", "switch back", "terraform state rm",
		"with {{.Holder}}.holder,", "may be another account's", "switch back", "terraform state rm")
	w.Apply().Fails(bothWaysOut...)
	destroy := w.Destroy("-refresh=false").Fails()
	for _, p := range platforms {
		destroy.Says("Cannot destroy the " + p.Title + " code " + p.Title + " does not show this code to the current credentials")
	}

	// A connected account is another account under the same key.
	env.Setenv(onStripe.Variable, stripeKey)
	env.Setenv("STRIPE_ACCOUNT", "acct_other")
	w.Apply().Fails(bothWaysOut...)

	wantNoWrites(t, env)
	wantTracked(t, env, w, "SUMMER", addressesOf("{{.Code}}.summer")...)
	wantTracked(t, env, w, "HOLDER", addressesOf("{{.Holder}}.holder")...)
}

// rotateCredentials gives the test new credentials for the same accounts. The mock has one
// for each, so a gateway in front of it takes the difference off again.
func rotateCredentials(t *testing.T, env *acctest.Env) {
	const suffix = "-rotated"
	gateway := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for _, name := range []string{"Authorization", "X-Api-Key"} {
			if old, rotated := strings.CutSuffix(r.Header.Get(name), suffix); rotated {
				r.Header.Set(name, old)
			}
		}
		env.ServeHTTP(w, r)
	}))
	t.Cleanup(gateway.Close)
	for _, p := range platforms {
		env.Setenv(p.Variable, env.Getenv(p.Variable)+suffix)
		env.Setenv(strings.ToUpper(p.Name)+"_API_URL", gateway.URL)
	}
}

func TestRotatedCredentialsAreBelievedOnceTheyHaveSeenTheRecord(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	env.Steps(
		resource.TestStep{Config: codeAndHolder},
		resource.TestStep{PreConfig: func() { rotateCredentials(t, env) }, Config: codeAndHolder, ConfigPlanChecks: plansNothing},
		resource.TestStep{
			PreConfig:        func() { deleteInDashboard(env) },
			Config:           codeAndHolder,
			ConfigPlanChecks: resource.ConfigPlanChecks{PreApply: plansTo(plancheck.ResourceActionCreate, addressesOf("{{.Holder}}.holder")...)},
			Check:            bothLive(env),
		},
	)
}

func TestPlatformNeedsCredentialsOnlyOnceItIsUsed(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	token := env.Getenv(onUsetix.Variable)
	for _, p := range platforms {
		env.Setenv(p.Variable, "")
	}
	const code = `
		resource "{{.Code}}" "summer" {
		  code = "SUMMER"
		  {{.TenPercent}}
		}`
	w := env.Workspace(everywhere(code + `
		data "{{.Code}}s" "all" {}`))
	w.Run("validate").OK()
	w.Plan().Fails(fromEach(
		"with {{.Code}}.summer,", "{{.Variable}} (or {{.Name}}.{{.Secret}}): it is not set",
		"with data.{{.Code}}s.all,", "{{.Variable}} (or {{.Name}}.{{.Secret}}): it is not set")...)
	wantNoRequests(t, env)

	env.Setenv(onUsetix.Variable, token)
	w.Write(onUsetix.fill(code))
	w.Apply().OK()
	wantTracked(t, env, w, "SUMMER", "promo_code.summer")
}

func TestCredentialsAreInNoLogErrorOrState(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(codeAndHolder)
	env.Setenv("TF_LOG", "trace")
	accepted := w.Apply().OK().Says("POST /admin/promo_codes answered 201")

	w.WriteFile("provider.tf", `
		provider "promo" {`+everywhere(`
		  {{.Name}} = { {{.Secret}} = "revoked-{{.Name}}-credential" }`)+`}`)
	refused := w.Apply().Fails(fromEach("Error: Cannot read the {{.Title}} code", "401", "{{.Variable}}")...)

	places := map[string]string{"the first log": accepted.Output, "the second log": refused.Output, "the state": w.ReadFile("terraform.tfstate")}
	for _, r := range readStateFile(t, w).Resources {
		places["the private state of "+r.Type+"."+r.Name] = string(r.Instances[0].Private)
	}
	for _, p := range platforms {
		for _, secret := range []string{env.Getenv(p.Variable), "revoked-" + p.Name + "-credential"} {
			for place, text := range places {
				if strings.Contains(text, secret) {
					t.Errorf("%s has %s", place, secret)
				}
			}
		}
	}
}
