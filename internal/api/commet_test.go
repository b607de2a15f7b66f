package api_test

import (
	"encoding/json"
	"errors"
	"maps"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/commet"
	"terraform-provider-promo/internal/mock"
	commetmock "terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/promo"
)

func startCommet(t *testing.T, readings commetmock.Readings) (*mock.Server, *commet.Client) {
	t.Helper()
	m, config := startMock(t, commetmock.APIKey)
	m.Commet.SetReadings(readings)
	return m, commet.New(config, time.Now)
}

func TestCommetRetriesA429OnlyWithRetryAfter(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, client := startCommet(t, commetmock.Readings{})
		m.Inject(mock.Fault{Status: http.StatusTooManyRequests, RetryAfter: "2", Times: 1})
		m.Inject(mock.Fault{Status: http.StatusTooManyRequests, Times: 1})
		_, err := client.Codes.Fresh(t.Context(), "prm_launch")
		wantError(t, err, "no Retry-After", "(request id req_")
		if m.Count() != 2 {
			t.Errorf("sent %d requests, want 2", m.Count())
		}
	})
}

func TestCommetDetailsAreFieldsOnlyInAList(t *testing.T) {
	for _, asObject := range []bool{false, true} {
		_, client := startCommet(t, commetmock.Readings{DetailsAsObject: asObject})
		_, err := client.Codes.Create(t.Context(), &promo.Terms{Code: "NEW", OfferID: commetmock.WelcomeOfferID, BillingInterval: "daily"}, nil, nil)
		wantError(t, err, "Not a billing interval")
		if e, ok := errors.AsType[*api.Error](err); !ok || len(e.Problems) != 1 || e.Problems[0].Field != promo.FieldBillingInterval {
			t.Errorf("details as an object: %t; got %#v", asObject, err)
		}
	}
}

func TestCommetUpdateKeepsWhatChangedSinceThePlan(t *testing.T) {
	for _, readings := range []commetmock.Readings{{}, {MetadataMerged: true}, {OmittedOfferFieldsReset: true}} {
		m, client := startCommet(t, readings)
		must(t, m.Commet.EditOffer(commetmock.WelcomeOfferID, func(o *commetmock.Offer) { o.Metadata = map[string]string{"theirs": "1", "old": "1"} }))
		before, err := client.Offers.Get(t.Context(), commetmock.WelcomeOfferID)
		must(t, err)
		end := time.Date(2040, 1, 1, 23, 59, 59, 999_000_000, time.UTC)
		must(t, m.Commet.EditOffer(before.ID, func(o *commetmock.Offer) {
			o.Active = false
			o.EndsAt = &end
			o.Phases[0].Percentage = 500
			o.Phases[0].DurationInterval = "monthly"
			o.Metadata["theirs"] = "2"
			o.RawMetadata = map[string]json.RawMessage{"count": json.RawMessage("7")}
		}))

		want := before.Terms
		want.Name = "Renamed"
		want.Metadata = map[string]string{"theirs": "1", "new": "1"}
		updated, err := client.Offers.Update(t.Context(), before, &want, promo.Fields{promo.FieldName, promo.FieldMetadata})
		if updated == nil {
			t.Fatal(err)
		}
		stored := m.Commet.Offers()[0]
		if stored.Name != "Renamed" || stored.Active || !stored.EndsAt.Equal(end) || stored.Phases[0].Percentage != 500 || string(stored.RawMetadata["count"]) != "7" {
			t.Errorf("under %+v, Commet holds %+v", readings, stored)
		}
		if !maps.Equal(updated.Metadata, map[string]string{"theirs": "2", "new": "1", "count": "7"}) {
			t.Errorf("under %+v, the metadata is %v", readings, updated.Metadata)
		}
	}
}

func TestCommetUpdateDoesNotDropAFreeTrial(t *testing.T) {
	m, client := startCommet(t, commetmock.Readings{})
	before, err := client.Offers.Get(t.Context(), commetmock.WelcomeOfferID)
	must(t, err)
	must(t, m.Commet.EditOffer(before.ID, func(o *commetmock.Offer) {
		o.Phases = []commetmock.Phase{{Type: commetmock.FreeTrial, DurationDays: 7}}
	}))
	_, err = client.Offers.Update(t.Context(), before, &promo.Terms{Name: "Renamed"}, promo.Fields{promo.FieldName})
	wantError(t, err, `has a "free_trial" phase`)
	if sent := m.Tally().ByMethod[http.MethodPatch]; sent != 0 {
		t.Errorf("sent %d updates", sent)
	}
}

func TestCommetVariantsAreNoBasePrices(t *testing.T) {
	m, client := startCommet(t, commetmock.Readings{})
	m.Commet.AddPlan(commetmock.Plan{Code: "regional", Prices: []commetmock.Price{{ID: "prc_base", Price: 900}, {ID: "prc_variant", Price: 60, InheritsFrom: "prc_base"}}})
	plan, err := client.Plan(t.Context(), "regional")
	must(t, err)
	if prices := plan.BasePrices(); len(prices) != 1 || prices[0].ID != "prc_base" {
		t.Errorf("got %+v", prices)
	}
}

func TestCommetConflictsShowNoCodesText(t *testing.T) {
	config := answering(t, http.StatusConflict, `{"error":{"code":"conflict","message":"The offer is in use.",
		"details":{"reason":"active_codes","conflicts":[{"id":"prm_1","code":"HUSH-1"},"HUSH-2"],"first":{"code":"HUSH-1"}}}}`)
	_, err := commet.New(config, time.Now).Offers.Delete(t.Context(), "ofr_1")
	wantError(t, err, "The offer is in use (conflicts: 2 items; first: 1 field; reason: active_codes)")
}
