package commet_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

const cannotMove = "A text cannot move to another offer"

func TestDestroyDeactivatesAndApplyRevives(t *testing.T) {
	t.Parallel()
	for name, frees := range map[string]bool{"the text stays taken": false, "the text is freed": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := organization(t, commet.Readings{DeactivationFreesText: frees})
			w := env.Workspace(code("summer", allTerms))
			inspect.Run(t, w).Are()
			env.Must(env.Commet.Redeem("SUMMER"))
			w.Destroy().OK().Says("The code will be deactivated and kept", "taken for good")
			holds(t, env, "SUMMER on ten monthly pln_pro first limit=5 until=2090-01-01T00:00:00Z used=1 off")

			// The old plans go too, although no answer shows them.
			w.Write(code("summer", "usage_limit = 9"))
			inspect.Applies(t, w).Are(inspect.Warning("promo_commet_code.summer.code", "is revived", "1 redemption carries over"))
			holds(t, env, "SUMMER on ten limit=9 used=1")
		})
	}
}

func TestTextCannotMoveToAnotherOffer(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	w := env.Workspace(offer("sale") + code("known") + code("unknown") + code("follower", on("sale")) + code("old-name", `code = "LIVE"`))
	inspect.Run(t, w).Are()
	env.ResetRequests()

	const eighty = `offer_id = "ofr_eighty"`
	w.Write(offer("sale") + offer("next") + code("known", eighty) + code("unknown", on("next")) + code("follower", on("sale")) + code("new-name", `code = "LIVE"`, eighty))
	inspect.Run(t, w).Errors().Are(
		inspect.Error("promo_commet_code.known.offer_id", cannotMove, "ofr_ten", "Edit the offer instead, or choose a new text"),
		inspect.Error("promo_commet_code.unknown.offer_id", cannotMove, "not yet known"),
		inspect.Error("promo_commet_code.new-name.offer_id", cannotMove))
	inspect.Run(t, w, "-replace=promo_commet_offer.sale", "-target=promo_commet_code.follower").Errors().Are(
		inspect.Error("promo_commet_code.follower.offer_id", cannotMove))
	inspect.Sent(t, env)

	w.Write(offer("sale") + code("known", `code = "FRESH"`, eighty) + code("unknown") + code("follower", on("sale")) + code("old-name", `code = "LIVE"`))
	// Replacing a code on its own offer revives it, and is no move.
	inspect.Applies(t, w, "-replace=promo_commet_code.unknown").Are(inspect.Warning("promo_commet_code.known", "The code will be deactivated and kept"))
	holds(t, env, "KNOWN on ten off", "FRESH on eighty", "UNKNOWN on ten", "FOLLOWER on sale", "LIVE on ten")
}

func TestRenameToATakenTextKeepsTheLiveCode(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	env.Commet.AddCode(commet.Code{Code: "STRANDED", OfferID: "ofr_eighty"})
	env.Commet.AddCode(commet.Code{Code: "ELSEWHERE", OfferID: "ofr_eighty", Active: true})
	w := env.Workspace(code("one") + code("two"))
	inspect.Run(t, w).Are()
	w.Write(code("one", `code = "STRANDED"`) + code("two", `code = "ELSEWHERE"`))
	inspect.Plan(t, w).Errors().Are(inspect.Error("promo_commet_code.one.offer_id", cannotMove), inspect.Error("promo_commet_code.two.offer_id", cannotMove))
}

func TestOnlyAnInactiveCodeOnTheSameOfferIsRevived(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	env.Commet.AddCode(commet.Code{ID: "prm_live", Code: "LIVE", OfferID: "ofr_ten", Active: true})
	env.Commet.AddCode(commet.Code{Code: "STRANDED", OfferID: "ofr_eighty"})
	env.Commet.AddCode(commet.Code{Code: "REFUSED", OfferID: "ofr_ten"})
	env.Commet.AddCode(commet.Code{Code: "PARTNER", OfferID: "ofr_ten", ManagedBy: "affiliates"})
	w := env.Workspace(code("live") + code("stranded") + code("refused", "reactivate_existing = false") + code("partner"))
	live := inspect.Error("promo_commet_code.live.code", "The text is taken", `to = promo_commet_code.NAME id = "prm_live"`)
	partner := inspect.Error("promo_commet_code.partner.code", "never taken over")
	for _, asValidation := range []bool{false, true} {
		env.Commet.SetReadings(commet.Readings{DuplicateAsValidation: asValidation})
		inspect.Run(t, w).Errors().Are(live, partner,
			inspect.Error("promo_commet_code.stranded.code", `offer_id = "ofr_eighty"`, "edit the offer, or choose a new text"),
			inspect.Error("promo_commet_code.refused.code", "reactivate_existing is false"))
	}
	before := []string{"LIVE on ten", "STRANDED on eighty off", "REFUSED on ten off", "PARTNER on ten off"}
	holds(t, env, before...)

	env.Commet.SetReadings(commet.Readings{DeactivationFreesText: true})
	inspect.Run(t, w).Errors().Are(live, partner)
	holds(t, env, append(before, "STRANDED on ten", "REFUSED on ten")...)
}
