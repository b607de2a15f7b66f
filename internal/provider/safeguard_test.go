package provider_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

func inBubble(t *testing.T, test func(*testing.T, *protocol.Core)) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) { test(t, protocol.New(t)) })
}

func failsWith(t *testing.T, err error, phrase string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), phrase) {
		t.Fatalf("got %v, want an error with %q", err, phrase)
	}
}

func TestANotFoundOnAWriteIsCheckedBeforeItIsBelieved(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		succeeds(t, core.Apply(config(1)...))
		for _, method := range []string{http.MethodPost, http.MethodPatch, http.MethodDelete} {
			core.Inject(mock.Fault{Method: method, Status: http.StatusNotFound})
		}
		if err := core.Apply(); err == nil || len(core.State) != len(config(1)) {
			t.Errorf("the destroy ended with %v, and kept %d resources", err, len(core.State))
		}
	})
}

var fiveOff = protocol.Resource{Type: "promo_code", Name: "it",
	Config: protocol.Attributes{promo.FieldCode: "SUMMER", promo.FieldDiscountType: "fixed", promo.FieldDiscountAmount: "5"}.Object()}

func TestALinkOutlastsAnAnswerThatLacksIt(t *testing.T) {
	inBubble(t, func(t *testing.T, core *protocol.Core) {
		succeeds(t, core.Apply(fiveOff))
		core.Usetix.SetReadings(usetix.Readings{ShareURLAbsent: true})
		succeeds(t, core.Refresh())
		if link := core.Instance("it").Values.String(promo.FieldShareURL); link != "https://shop.example.com/?promo=SUMMER" {
			t.Errorf("share_url is %q", link)
		}
	})
}

func TestA404ThatTheListContradictsRemovesNothing(t *testing.T) {
	inBubble(t, func(t *testing.T, core *protocol.Core) {
		succeeds(t, core.Apply(fiveOff))
		core.Inject(mock.Fault{PathPrefix: "/admin/promo_codes/", Kind: mock.FaultEmptyObject, Status: http.StatusNotFound})
		failsWith(t, core.Refresh(), "the list of codes has it")
	})
}

func TestACouponIsNotReplacedByOneThatItsCodesExceed(t *testing.T) {
	inBubble(t, func(t *testing.T, core *protocol.Core) {
		config := func(limit string) []protocol.Resource {
			return []protocol.Resource{
				{Type: "promo_stripe_coupon", Name: "sale",
					Config: protocol.Attributes{promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "5", promo.FieldUsageLimit: limit}.Object()},
				{Type: "promo_stripe_code", Name: "it", Config: protocol.Attributes{promo.FieldUsageLimit: "50"}.Object(), Refs: map[promo.Field]string{promo.FieldCouponID: "sale"}},
			}
		}
		succeeds(t, core.Apply(config("100")...))
		_, err := core.Plan(config("20")...)
		failsWith(t, err, "usage_limit is 50, and the coupon's is 20")
		succeeds(t, core.Apply(config("50")...))
	})
}

func TestReplacingAnImportedCodeKeepsItsUnseenPlans(t *testing.T) {
	inBubble(t, func(t *testing.T, core *protocol.Core) {
		offer := core.Commet.AddOffer(commet.Offer{Name: "Sale", Active: true, Phases: []commet.Phase{{Type: commet.Percentage, Percentage: 1000}}})
		core.Commet.AddCode(commet.Code{Code: "PRO", OfferID: offer.ID, PlanIDs: []string{commet.ProPlanID}, Active: true})
		code := protocol.Resource{Type: "promo_commet_code", Name: "it", Config: protocol.Attributes{promo.FieldCode: "PRO", promo.FieldOfferID: offer.ID}.Object()}
		succeeds(t, core.Import(code, "PRO"))
		core.Instance("it").Tainted = true
		succeeds(t, core.Apply(code))
		if got := core.Commet.Codes()[0]; !got.Active || !slices.Equal(got.PlanIDs, []string{commet.ProPlanID}) {
			t.Errorf("got %+v", got)
		}
	})
}

func TestAnOfferEditSendsNullOnlyToClear(t *testing.T) {
	inBubble(t, func(t *testing.T, core *protocol.Core) {
		for _, step := range []struct {
			name, expiry string
			nulls        int
		}{{"Sale", "", 0}, {"Renamed", "2090-01-01T00:00:00Z", 0}, {"Renamed", "", 1}} {
			core.ResetRequests()
			succeeds(t, core.Apply(protocol.Resource{Type: "promo_commet_offer", Name: "it",
				Config: protocol.Attributes{promo.FieldName: step.name, promo.FieldPhases: "10", promo.FieldExpiresAt: step.expiry}.Object()}))
			if body := core.Requests()[core.Count()-1].Body; !strings.Contains(body, step.name) || strings.Count(body, "null") != step.nulls {
				t.Errorf("sent %s, want %d nulls", body, step.nulls)
			}
		}
	})
}
