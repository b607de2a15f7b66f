package provider_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/terraform"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock"
)

// addressesOf fills in address templates for each platform.
func addressesOf(templates ...string) []string { return fromEach(templates...) }

func typeOf(address string) string {
	resourceType, _, _ := strings.Cut(address, ".")
	return resourceType
}

// recordAt returns the mock's record with the id that the state has at an address.
func recordAt(env *acctest.Env, state *terraform.State, address string) (stored, error) {
	instance, found := state.RootModule().Resources[address]
	if !found {
		return nil, fmt.Errorf("%s is not in the state", address)
	}
	for _, r := range storedAs(env, typeOf(address)) {
		if r["id"] == instance.Primary.ID {
			return r, nil
		}
	}
	return nil, fmt.Errorf("%s has the id %q, which the server does not know", address, instance.Primary.ID)
}

// serverHas checks the records that the state has at the addresses.
func serverHas(env *acctest.Env, want stored, addresses ...string) resource.TestCheckFunc {
	return func(state *terraform.State) (all error) {
		for _, address := range addresses {
			got, err := recordAt(env, state, address)
			if err != nil {
				return err
			}
			for name, value := range want {
				if held, has := got[name]; !has || held != value {
					all = errors.Join(all, fmt.Errorf("%s: want %s = %q on the server, which has %q", address, name, value, got))
				}
			}
		}
		return all
	}
}

// onlyLive checks that each address has the only live record with a text or a name.
func onlyLive(env *acctest.Env, label string, addresses ...string) resource.TestCheckFunc {
	return func(state *terraform.State) (all error) {
		for _, address := range addresses {
			records := live(labelled(env, typeOf(address), label))
			if len(records) != 1 {
				return fmt.Errorf("%s: want one live %s; got %q", address, label, records)
			}
			all = errors.Join(all, resource.TestCheckResourceAttr(address, "id", records[0]["id"])(state))
		}
		return all
	}
}

func stateHas(attribute string, want knownvalue.Check, addresses ...string) (checks []statecheck.StateCheck) {
	for _, address := range addresses {
		checks = append(checks, statecheck.ExpectKnownValue(address, tfjsonpath.New(attribute), want))
	}
	return checks
}

func plansTo(action plancheck.ResourceActionType, addresses ...string) (checks []plancheck.PlanCheck) {
	for _, address := range addresses {
		checks = append(checks, plancheck.ExpectResourceAction(address, action))
	}
	return checks
}

var plansNothing = resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectEmptyPlan()}}

// eachSays matches diagnostics that have the phrases once for each platform.
func eachSays(phrases ...string) *regexp.Regexp { return acctest.Says(fromEach(phrases...)...) }

func requestsTo(env *acctest.Env, method, path string) []mock.Request {
	return slices.DeleteFunc(env.Requests(), func(r mock.Request) bool { return r.Method != method || r.Path != path })
}

// wantNoWrites checks the requests since the last reset.
func wantNoWrites(t *testing.T, env *acctest.Env) {
	t.Helper()
	for _, r := range env.Requests() {
		if r.Method != http.MethodGet {
			t.Errorf("want no write; got %s %s %s", r.Method, r.Path, r.Body)
		}
	}
}

func wantNoRequests(t *testing.T, env *acctest.Env) {
	t.Helper()
	for _, r := range env.Requests() {
		t.Errorf("want no request; got %s %s", r.Method, r.Path)
	}
}

// wantLive checks how many live records with a text or a name each platform has, of a type such as "{{.Code}}".
func wantLive(t *testing.T, env *acctest.Env, resourceType, label string, want int) {
	t.Helper()
	for _, p := range platforms {
		if got := live(labelled(env, p.fill(resourceType), label)); len(got) != want {
			t.Errorf("%s: want %d live %s; got %q", p.Title, want, label, got)
		}
	}
}

// stateFile is as much of terraform.tfstate as the tests read.
type stateFile struct {
	Resources []struct {
		Type, Name string
		Instances  []struct {
			Attributes struct{ ID string }
			Private    []byte
		}
	}
}

func readStateFile(t *testing.T, w *acctest.Workspace) (state stateFile) {
	t.Helper()
	if err := json.Unmarshal([]byte(w.ReadFile("terraform.tfstate")), &state); err != nil {
		t.Fatal(err)
	}
	return state
}

// ids returns the ids of the instances at an address.
func (s stateFile) ids(address string) (ids []string) {
	for _, r := range s.Resources {
		for _, instance := range r.Instances {
			if r.Type+"."+r.Name == address {
				ids = append(ids, instance.Attributes.ID)
			}
		}
	}
	return ids
}

// wantTracked is onlyLive for a workspace.
func wantTracked(t *testing.T, env *acctest.Env, w *acctest.Workspace, label string, addresses ...string) {
	t.Helper()
	state := readStateFile(t, w)
	for _, address := range addresses {
		records := live(labelled(env, typeOf(address), label))
		if len(records) != 1 || !slices.Contains(state.ids(address), records[0]["id"]) {
			t.Errorf("%s: want one live %s, with an id of %q; got %q", address, label, state.ids(address), records)
		}
	}
}
