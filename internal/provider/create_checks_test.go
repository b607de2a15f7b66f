package provider_test

import (
	"fmt"
	"maps"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/promo"
)

func warningsWith(core *protocol.Core, phrase string) (count int) {
	for _, warning := range core.Warnings {
		if strings.Contains(warning, phrase) {
			count++
		}
	}
	return count
}

func TestPlanThatCreatesWarnsOfRefusedCredentials(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		resources := config(40)
		if _, err := core.Plan(resources...); err != nil || warningsWith(core, "credentials") > 0 {
			t.Fatalf("with the right credentials: %v, %q", err, core.Warnings)
		}
		for _, p := range platforms {
			core.Env[p.Variable] = "wrong"
		}
		core.ResetRequests()
		if _, err := core.Plan(resources...); err != nil || warningsWith(core, "refuses the credentials") != len(resources) {
			t.Errorf("got %v, %q", err, core.Warnings)
		}
		// A restricted key has a grant for each type.
		types := map[string]bool{resources[0].Type: true, resources[1].Type: true}
		if core.Count() != len(types) {
			t.Errorf("sent %d requests for %d types", core.Count(), len(types))
		}
	})
}

func TestPlanWaitsOnceForAServerThatIsDown(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		core.Inject(mock.Fault{Status: http.StatusServiceUnavailable})
		resources := config(40)
		if _, err := core.Plan(resources...); err != nil || warningsWith(core, "could not be read") != len(resources) {
			t.Errorf("got %v, %q", err, core.Warnings)
		}
		if most := 6 + len(resources); core.Count() > most {
			t.Errorf("sent %d requests, want %d at most", core.Count(), most)
		}
	})
}

func TestPlanThatCreatesWarnsOfWhatDoesNotExist(t *testing.T) {
	t.Parallel()
	tenPercent := protocol.Attributes{promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10"}
	for _, c := range []struct {
		typeName    string
		terms       protocol.Attributes
		field       promo.Field
		good, bad   string
		says, reads string
	}{
		{"promo_code", tenPercent, promo.FieldEventID, "5", "99", "The event does not exist", "/admin/events"},
		{"promo_code", tenPercent, promo.FieldPromoterID, "3", "99", "The promoter does not exist", "/admin/promoters"},
		{"promo_stripe_code", nil, promo.FieldCouponID, "", "none", "The coupon does not exist", "/v1/coupons"},
		{"promo_commet_code", nil, promo.FieldOfferID, commet.IntroOfferID, "ofr_none", "The offer does not exist", "/api/v1/offers"},
		{"promo_commet_code", protocol.Attributes{promo.FieldOfferID: commet.IntroOfferID}, promo.FieldPlanIDs, commet.LegacyPlanID, "pro",
			`The plan does not exist: Commet has no plan with the id "pro", so the apply will fail. That is a plan's code. Write its id, "pln_pro"`, "/api/v1/plans"},
	} {
		t.Run(string(c.field), func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				core := protocol.New(t)
				plan := func(id string) {
					var config []protocol.Resource
					for i := range 20 {
						terms := protocol.Attributes{promo.FieldCode: fmt.Sprint("CODE-", i), c.field: id}
						maps.Copy(terms, c.terms)
						config = append(config, protocol.Resource{Type: c.typeName, Name: fmt.Sprint(i), Config: terms.Object()})
					}
					core.ResetRequests()
					if _, err := core.Plan(config...); err != nil {
						t.Fatal(err)
					}
				}
				if c.good != "" {
					plan(c.good)
					if warningsWith(core, "not exist") > 0 {
						t.Errorf("for one that exists: %q", core.Warnings)
					}
				}
				plan(c.bad)
				reads := 0
				for _, request := range core.Requests() {
					if strings.HasPrefix(request.Path, c.reads) {
						reads++
					}
				}
				if warningsWith(core, c.says) != 20 || reads != 1 {
					t.Errorf("after %d look-ups: %q", reads, core.Warnings)
				}
			})
		})
	}
}
