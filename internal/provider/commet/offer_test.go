package commet_test

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

func TestPhasesReachCommetInItsUnits(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Steps(resource.TestStep{
		Config: offer("ladder", `phases = [
  { discount_type = "price", discount_amount = 0, currency = "usd", cycle_interval = "weekly" },
  { discount_type = "fixed", discount_amount = 19.99, currency = "USD", currency_amounts = { EUR = 17.5, jpy = 3000 }, duration = "repeating", duration_in_cycles = 3 },
  { discount_type = "percentage", discount_amount = 12.34, duration = "forever" },
]`) + offer("later", `starts_at = "2090-01-01T01:00:00+01:00"`, `phases = [
  # Commet returns these in the shape of "once" and of an amount with a currency.
  { discount_type = "fixed", currency_amounts = { usd = 6, eur = 5 }, duration = "repeating", duration_in_cycles = 1 },
]`),
		Check: inspect.Then(func() {
			holdsOffers(t, env, commet.Offer{Name: "ladder", Active: true, Phases: []commet.Phase{
				{Type: commet.FixedPrice, Amounts: []commet.Money{{Currency: "usd"}}, DurationCycles: new(1), DurationInterval: "weekly"},
				{Type: commet.AmountOff, Amounts: []commet.Money{{Currency: "usd", Amount: 1999}, {Currency: "eur", Amount: 1750}, {Currency: "jpy", Amount: 3000}}, DurationCycles: new(3)},
				{Type: commet.Percentage, Percentage: 1234},
			}}, commet.Offer{Name: "later", Active: true, StartsAt: new(time.Date(2090, 1, 1, 0, 0, 0, 0, time.UTC)), Phases: []commet.Phase{
				{Type: commet.AmountOff, Amounts: []commet.Money{{Currency: "eur", Amount: 500}, {Currency: "usd", Amount: 600}}, DurationCycles: new(1)},
			}})
		}, inspect.State(map[string]inspect.Attributes{
			"promo_commet_offer.ladder": {"status": "active", "livemode": "false", "managed_by": "", "summary": "a price of 0.00 USD for 1 weekly cycle, " +
				"then 17.50 EUR or 3000 JPY or 19.99 USD off for 3 cycles, then 12.34% off forever, no expiry"},
			"promo_commet_offer.later": {"status": "scheduled"},
		})),
	})
}

func TestOfferIsEditedInPlace(t *testing.T) {
	t.Parallel()
	for name, resets := range map[string]bool{"omitted fields survive": false, "omitted fields are reset": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Commet.SetReadings(commet.Readings{OmittedOfferFieldsReset: resets})
			const extras = `starts_at = "2090-01-01T00:00:00Z"
expires_at = "2091-01-01T00:00:00Z"
metadata = { team = "growth" }
active = false`
			w := env.Workspace(offer("raised", extras) + offer("cleared", extras) + offer("renamed") + code("summer", on("raised")))
			inspect.Run(t, w).Are()

			w.Write(offer("raised", extras, "phases = ["+percent("20")+"]") + offer("cleared") +
				offer("renamed", `name = "fresh"`, `metadata = { a = "1" }`) + code("summer", on("raised")))
			const reaches = "The edit reaches every code on the offer"
			inspect.Applies(t, w).Are(inspect.Warning("promo_commet_offer.raised", reaches), inspect.Warning("promo_commet_offer.cleared", reaches))
			holdsOffers(t, env,
				commet.Offer{Name: "raised", Phases: once(2000), Metadata: map[string]string{"team": "growth"},
					StartsAt: new(time.Date(2090, 1, 1, 0, 0, 0, 0, time.UTC)), EndsAt: new(time.Date(2091, 1, 1, 0, 0, 0, 0, time.UTC))},
				commet.Offer{Name: "cleared", Phases: once(1000), Active: true},
				commet.Offer{Name: "fresh", Phases: once(1000), Active: true, Metadata: map[string]string{"a": "1"}})
			holds(t, env, "SUMMER on raised")
		})
	}
}

func TestEditKeepsMetadataThatIsNotText(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	number := map[string]json.RawMessage{"tier": json.RawMessage("2")}
	env.Commet.AddOffer(commet.Offer{ID: "ofr_old", Name: "old", Phases: once(1000), Active: true, RawMetadata: number})
	env.Steps(resource.TestStep{
		Config: importing("promo_commet_offer.fresh", "ofr_old") + offer("fresh", `metadata = { tier = "2" }`),
		Check: inspect.Then(func() {
			holdsOffers(t, env, commet.Offer{Name: "fresh", Phases: once(1000), Active: true, RawMetadata: number})
		}),
	})
}

func TestDestroyingAnOfferWarnsOfItsTexts(t *testing.T) {
	t.Parallel()
	for name, readings := range map[string]commet.Readings{
		"likely readings":            {},
		"refused in use, hides them": {OfferDeleteRefusedInUse: true, OfferDeleteHidesCodes: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Commet.SetReadings(readings)
			w := env.Workspace(offer("sale") + code("summer", on("sale")))
			inspect.Run(t, w).Are()
			inspect.Applies(t, w, "-destroy").Are(
				inspect.Warning("promo_commet_offer.sale", "The offer's codes go with it", "may not be usable again"),
				inspect.Warning("promo_commet_code.summer", "The code will be deactivated and kept"))
			holdsOffers(t, env, commet.Offer{Name: "sale", Phases: once(1000), Deleted: true})

			inspect.Run(t, w).Errors().Are(inspect.Error("promo_commet_code.summer.code", "text", "taken", "hoose", "text"))
			holds(t, env, "SUMMER on sale off")
		})
	}
}

func TestOfferDeletedInTheDashboardIsCreatedAgain(t *testing.T) {
	t.Parallel()
	for name, readable := range map[string]bool{"it answers 404": false, "it reads as inactive": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Commet.SetReadings(commet.Readings{DeletedOfferReadable: readable})
			w := env.Workspace(offer("sale"))
			inspect.Run(t, w).Are()
			env.Must(env.Commet.DeleteOffer(env.Commet.Offers()[0].ID))
			if readable {
				// Only a write tells a deleted offer from a paused one.
				w.Apply().Fails("was deleted outside Terraform. Plan again")
			}
			w.Apply().OK()
			holdsOffers(t, env, commet.Offer{Name: "sale", Phases: once(1000), Deleted: true}, commet.Offer{Name: "sale", Phases: once(1000), Active: true})
		})
	}
}

func TestCodeOfADeletedOfferNeedsANewText(t *testing.T) {
	t.Parallel()
	for name, deactivates := range map[string]bool{"it looks unchanged": false, "it turns inactive": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Commet.SetReadings(commet.Readings{OfferDeleteDeactivatesCodes: deactivates})
			w := env.Workspace(offer("sale") + code("summer", on("sale")))
			inspect.Run(t, w).Are()
			env.Must(env.Commet.DeleteOffer(env.Commet.Offers()[0].ID))
			inspect.Plan(t, w).Errors().Are(inspect.Error("promo_commet_code.summer.offer_id", cannotMove))

			w.Write(offer("sale", `name = "again"`) + code("summer", on("sale"), `code = "FRESH"`))
			w.Apply().OK()
			holds(t, env, "SUMMER on sale off", "FRESH on again")
		})
	}
}
