package commet_test

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/acctest/protocol"
	mock "terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/promo"
)

// inProcess runs a test against the provider without the CLI, on a fake clock.
func inProcess(t *testing.T, test func(t *testing.T, core *protocol.Core)) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) { test(t, protocol.New(t)) })
}

// wantOutcome expects an error with the phrase, or none if that is empty.
func wantOutcome(t *testing.T, err error, phrase string) {
	t.Helper()
	if (err == nil) != (phrase == "") || err != nil && !strings.Contains(err.Error(), phrase) {
		t.Fatalf("got %v, want %q", err, phrase)
	}
}

func offerWith(name, percentage, active string) protocol.Resource {
	terms := protocol.Attributes{promo.FieldName: name, promo.FieldPhases: percentage, promo.FieldActive: active}
	return protocol.Resource{Type: "promo_commet_offer", Name: "offer", Config: terms.Object()}
}

func TestAPlainNotFoundLeavesTheState(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		wantOutcome(t, core.Apply(offerWith("Sale", "10", "")), "")
		wantOutcome(t, core.Commet.DeleteOffer(core.Commet.Offers()[0].ID), "")
		core.Commet.SetReadings(mock.Readings{PlainNotFound: true})
		wantOutcome(t, core.Refresh(), "does not prove that a record is gone")
		if core.Instance("offer") == nil {
			t.Fatal("the offer left the state")
		}
		core.Commet.SetReadings(mock.Readings{})
		wantOutcome(t, core.Refresh(), "")
		if core.Instance("offer") != nil {
			t.Error("offer_not_found did not remove the offer")
		}
	})
}

func TestAManagedOfferCanOnlyBeRenamed(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		core.Commet.AddOffer(mock.Offer{ID: "ofr_theirs", Name: "Theirs", Active: true, ManagedBy: "affiliates",
			Phases: []mock.Phase{{Type: mock.Percentage, Percentage: 1000, DurationCycles: new(1)}}})
		wantOutcome(t, core.Import(offerWith("Theirs", "10", ""), "ofr_theirs"), "")
		wantOutcome(t, core.Apply(offerWith("Renamed", "10", "")), "")
		if name := core.Commet.Offers()[0].Name; name != "Renamed" {
			t.Errorf("Commet has the name %q", name)
		}
		for _, edited := range []protocol.Resource{offerWith("Renamed", "20", ""), offerWith("Renamed", "10", "false")} {
			_, err := core.Plan(edited)
			wantOutcome(t, err, "can only be renamed here")
		}
	})
}

func TestARenameKeepsWhatTheDashboardChangedSinceThePlan(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		wantOutcome(t, core.Apply(offerWith("Sale", "50", "")), "")
		plan, err := core.Plan(offerWith("Renamed", "50", ""))
		wantOutcome(t, err, "")
		wantOutcome(t, core.Commet.EditOffer(core.Commet.Offers()[0].ID, func(o *mock.Offer) {
			o.Active = false
			o.Phases[0].Percentage = 500
		}), "")
		wantOutcome(t, core.ApplyPlan(plan), "")
		if o := core.Commet.Offers()[0]; o.Name != "Renamed" || o.Active || o.Phases[0].Percentage != 500 {
			t.Errorf("Commet holds %+v", o)
		}
	})
}

func TestOnlyAnExistingTextCanHaveAnUnderscore(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		terms := protocol.Attributes{promo.FieldCode: "OLD_TEXT", promo.FieldOfferID: mock.IntroOfferID}
		config := protocol.Resource{Type: "promo_commet_code", Name: "code", Config: terms.Object()}
		_, err := core.Plan(config)
		wantOutcome(t, err, "does not allow in a new code")

		core.Commet.AddCode(mock.Code{Code: "OLD_TEXT", OfferID: mock.IntroOfferID, Active: true})
		core.Commet.SetReadings(mock.Readings{PlainNotFound: true})
		wantOutcome(t, core.Import(config, "old_text"), "")
		if plan, err := core.Plan(config); err != nil || len(plan.Actions) > 0 {
			t.Errorf("got %v, %v", plan.Actions, err)
		}
	})
}

func TestCurrenciesInDoubtGetAWarning(t *testing.T) {
	t.Parallel()
	w := acctest.New(t).Workspace(offer("sale", "phases = ["+
		`{ discount_type = "fixed", discount_amount = 5, currency = "usd", currency_amounts = { eur = 5, cop = 20000 } }, `+
		`{ discount_type = "price", discount_amount = 9, currency = "CHF" }]`))
	inspect.Plan(t, w).Are(
		inspect.Warning("promo_commet_offer.sale", "Check the amount in COP", "Phase 1", "as 2000000"),
		inspect.Warning("promo_commet_offer.sale", "Commet does not sell in CHF", "Phase 2"))
}

func TestAnIntegrationDoesNotKeepACodeFromHavingAStart(t *testing.T) {
	for name, codeManager := range map[string]string{"on its offer": "", "on its code": "affiliates"} {
		t.Run(name, func(t *testing.T) {
			inProcess(t, func(t *testing.T, core *protocol.Core) {
				core.Commet.AddOffer(mock.Offer{ID: "ofr_theirs", Name: "Theirs", Active: true, ManagedBy: "affiliates", Phases: once(1000)})
				terms := protocol.Attributes{
					promo.FieldCode: "PARTNER", promo.FieldOfferID: "ofr_theirs", promo.FieldStartsAt: core.Now().Add(time.Hour).Format(time.RFC3339),
				}
				config := protocol.Resource{Type: "promo_commet_code", Name: "code", Config: terms.Object()}
				if codeManager != "" {
					core.Commet.AddCode(mock.Code{Code: "PARTNER", OfferID: "ofr_theirs", ManagedBy: codeManager, Active: true})
					wantOutcome(t, core.Import(config, "PARTNER"), "")
				}
				for _, started := range []bool{false, true} {
					wantOutcome(t, core.Apply(config), "")
					if active := core.Commet.Codes()[0].Active; active != started {
						t.Errorf("started: %t, active: %t", started, active)
					}
					core.Advance(2 * time.Hour)
				}
			})
		})
	}
}
