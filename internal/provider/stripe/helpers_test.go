package stripe_test

import (
	"net/http"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/hashicorp/terraform-plugin-testing/knownvalue"
	"github.com/hashicorp/terraform-plugin-testing/plancheck"
	"github.com/hashicorp/terraform-plugin-testing/statecheck"
	"github.com/hashicorp/terraform-plugin-testing/tfjsonpath"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	mock "terraform-provider-promo/internal/mock/stripe"
)

const day = 24 * time.Hour

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func only[T any](t *testing.T, records []T) T {
	t.Helper()
	if len(records) != 1 {
		t.Fatalf("got %d records, want 1: %+v", len(records), records)
	}
	return records[0]
}

// tenPercent is a coupon as someone would make it in the dashboard.
func tenPercent(id string) mock.Coupon {
	return mock.Coupon{ID: id, PercentOff: decimal.NewFromInt(10)}
}

// in returns a time after the mock's present, and that time as HCL writes it.
func in(env *acctest.Env, d time.Duration) (time.Time, string) {
	at := env.Now().Add(d).UTC().Truncate(time.Second)
	return at, at.Format(time.RFC3339)
}

func coupon(t *testing.T, env *acctest.Env, id string) mock.Coupon {
	t.Helper()
	return only(t, slices.DeleteFunc(env.Stripe.Coupons(), func(c mock.Coupon) bool { return c.ID != id }))
}

func code(t *testing.T, env *acctest.Env, text string) mock.Code {
	t.Helper()
	return only(t, slices.DeleteFunc(env.Stripe.Codes(), func(c mock.Code) bool { return c.Code != text }))
}

func activeCodes(env *acctest.Env) []mock.Code {
	return slices.DeleteFunc(env.Stripe.Codes(), func(c mock.Code) bool { return !c.Active })
}

// noWrites checks that Stripe has only been read since the last ResetRequests.
func noWrites(t *testing.T, env *acctest.Env) {
	t.Helper()
	for _, request := range env.Requests() {
		if request.Method != http.MethodGet {
			t.Errorf("Stripe got a write: %s %s %s", request.Method, request.Path, request.Body)
		}
	}
}

func has(address, attribute string, want knownvalue.Check) statecheck.StateCheck {
	return statecheck.ExpectKnownValue(address, tfjsonpath.New(attribute), want)
}

func hasText(address, attribute, want string) statecheck.StateCheck {
	return has(address, attribute, knownvalue.StringExact(want))
}

// plans checks that the step's plan takes one action on all of the addresses.
func plans(action plancheck.ResourceActionType, addresses ...string) resource.ConfigPlanChecks {
	var checks resource.ConfigPlanChecks
	for _, address := range addresses {
		checks.PreApply = append(checks.PreApply, plancheck.ExpectResourceAction(address, action))
	}
	return checks
}

var plansNothing = resource.ConfigPlanChecks{PreApply: []plancheck.PlanCheck{plancheck.ExpectEmptyPlan()}}
