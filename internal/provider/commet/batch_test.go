package commet_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

// batch returns a batch of two codes on the offer ofr_ten, unless the lines say otherwise.
func batch(lines ...string) string {
	return block("promo_commet_code_batch", "vip", lines,
		[2]string{"seed", `"k3Jq9vXw2LmZp8RtY5uBn7Hd4FgSc6Ae"`}, [2]string{"quantity", "2"}, [2]string{"offer_id", `"ofr_ten"`})
}

func TestBatchKeepsItsPlansAndItsOffer(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	holdsBoth := func(terms string) {
		t.Helper()
		codes := env.Commet.Codes()
		holds(t, env, codes[0].Code+terms, codes[1].Code+terms)
	}
	w := env.Workspace(batch(team))
	inspect.Run(t, w).Are(inspect.Warning("promo_commet_code_batch.vip.plan_ids", introductory))
	holdsBoth(" on ten pln_team")

	w.Write(batch(`plan_ids = ["pln_pro"]`))
	inspect.Run(t, w).Are()
	holdsBoth(" on ten pln_pro")

	w.Write(batch(`offer_id = "ofr_eighty"`))
	inspect.Plan(t, w).Are(inspect.Error("promo_commet_code_batch.vip.offer_id", "Choose a new seed or prefix"))

	w.Write("")
	inspect.Applies(t, w).Are(inspect.Warning("", "will be deactivated and kept"), inspect.Warning("", "2 live codes will end"))
	holdsBoth(" on ten pln_pro off")
}

func TestBatchOfADeletedOfferNeedsNewTexts(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(offer("sale") + batch(on("sale"), "quantity = 1"))
	w.Apply().OK()
	env.Must(env.Commet.DeleteOffer(env.Commet.Offers()[0].ID))
	inspect.Plan(t, w).Errors().Are(inspect.Error("promo_commet_code_batch.vip.offer_id", "offer was deleted outside Terraform"))

	w.Write(offer("sale", `name = "again"`) + batch(on("sale"), "quantity = 1", `prefix = "NEW-"`))
	w.Apply().OK()
	codes := env.Commet.Codes()
	holds(t, env, codes[0].Code+" on sale off", codes[1].Code+" on again")
}
