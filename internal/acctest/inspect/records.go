package inspect

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"terraform-provider-promo/internal/acctest"
)

// Lines ends the test unless got has exactly the wanted lines, in any order.
func Lines(t *testing.T, what string, got []string, want ...string) {
	t.Helper()
	if diff := cmp.Diff(slices.Sorted(slices.Values(want)), slices.Sorted(slices.Values(got))); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

// Sent checks the method and body of every write since the last reset, and resets the requests.
func Sent(t *testing.T, env *acctest.Env, want ...string) {
	t.Helper()
	var got []string
	for _, r := range env.Requests() {
		if r.Method != http.MethodGet {
			got = append(got, strings.TrimSpace(r.Method+" "+r.Body))
		}
	}
	env.ResetRequests()
	Lines(t, "writes", got, want...)
}

// Stored checks one attribute of every instance of a resource type in the state, as "name=value" with the value in JSON.
func Stored(t *testing.T, w *acctest.Workspace, resourceType, attribute string, want ...string) {
	t.Helper()
	var state struct {
		Resources []struct {
			Mode, Type, Name string
			Instances        []struct{ Attributes map[string]json.RawMessage }
		}
	}
	decode(t, w.ReadFile("terraform.tfstate"), &state)
	var got []string
	for _, r := range state.Resources {
		for _, instance := range r.Instances {
			if r.Mode == "managed" && r.Type == resourceType {
				got = append(got, r.Name+"="+strings.Join(strings.Fields(string(instance.Attributes[attribute])), " "))
			}
		}
	}
	Lines(t, attribute+" in the state", got, want...)
}
