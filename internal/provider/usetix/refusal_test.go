package usetix_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestRefusalLandsOnItsAttribute(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("event", "event_id = 99") + code("promoter", "promoter_membership_id = 99") +
		code("both", "discount_amount = 0", `expires_at = "2020-01-01T00:00:00Z"`, "active = false"))
	for _, german := range []bool{false, true} {
		missing, outOfRange := "must exist", "is out of range"
		if german {
			missing = "muss vorhanden sein"
			outOfRange = "liegt außerhalb"
		}
		env.Usetix.SetReadings(usetix.Readings{German: german, AssociationErrorKeys: german, ZeroPercentRefused: true, PastExpiryRefused: true})
		inspect.Run(t, w).Are(
			inspect.Warning("promo_code.event.event_id", "The event does not exist"),
			inspect.Warning("promo_code.promoter.promoter_membership_id", "The promoter does not exist"),
			inspect.Error("promo_code.event.event_id", "Cannot create the Usetix code", missing, "must be one of this account's"),
			inspect.Error("promo_code.promoter.promoter_membership_id", missing),
			inspect.Error("promo_code.both.discount_amount", outOfRange),
			inspect.Error("promo_code.both.expires_at", "422"))
	}
	holds(t, env)
	inspect.Stored(t, w, "promo_code", "id")
}

func TestRefusedEditOfAUsedCodeChangesNothing(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{UsedCodeRenameRefused: true, UsedCodeRepriceRefused: true})
	w := env.Workspace(code("renamed") + code("repriced"))
	inspect.Run(t, w).Are()
	redeem(env, "RENAMED", "REPRICED")

	w.Write(code("renamed", `code = "FRESH"`) + code("repriced", "discount_amount = 20"))
	inspect.Run(t, w).Errors().Are(
		inspect.Error("promo_code.renamed.code", "Cannot update", "cannot be changed"),
		inspect.Error("promo_code.repriced.discount_amount", "Cannot update", "cannot be changed"))
	holds(t, env, "RENAMED 10% used=1", "REPRICED 10% used=1")
	inspect.Stored(t, w, "promo_code", "code", `renamed="renamed"`, `repriced="repriced"`)
	inspect.Stored(t, w, "promo_code", "discount_amount", "renamed=10", "repriced=10")
}

func TestLimitedTokensAreNamed(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("edited") + code("removed"))
	inspect.Run(t, w).Are()

	env.Setenv("USETIX_TOKEN", usetix.ReadOnlyToken)
	w.Write(code("edited", "usage_limit = 5") + code("added"))
	env.Usetix.SetReadings(usetix.Readings{UnauthorizedAsText: true})
	planned, applied := inspect.Apply(t, w)
	planned.Are()
	const advice = "The token may be read-only"
	applied.Are(inspect.Error("promo_code.added", "Cannot create", advice),
		inspect.Error("promo_code.edited", "Cannot update", advice), inspect.Error("", "Cannot destroy", advice))
	holds(t, env, "EDITED 10%", "REMOVED 10%")
	inspect.Stored(t, w, "promo_code", "usage_limit", "edited=null", "removed=null")

	env.Setenv("USETIX_TOKEN", usetix.CoOrganizerToken)
	w.Plan().Fails("403", "Use an organizer's token")
}
