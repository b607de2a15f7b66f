package usetix_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

const createFirst = "lifecycle { create_before_destroy = true }"

// addDeleted stores a code as a destroy leaves it after three sales.
func addDeleted(env *acctest.Env, text string) {
	env.Usetix.AddCode(usetix.Code{Code: text, DiscountAmount: decimal.NewFromInt(5), RedemptionsCount: 3, SoftDeleted: true})
}

func TestApplyAfterDestroyRevivesWithTheNewTerms(t *testing.T) {
	t.Parallel()
	for name, readings := range map[string]usetix.Readings{
		"freed text, strict, paged": {SoftDeletedTextFreed: true, LockedFieldResendRefused: true, UsedCodeRenameRefused: true, NullKeepsExpiry: true, PageSize: 1},
		"no promoter in answers":    {PromoterAbsent: true},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Usetix.SetReadings(readings)
			const scope = "event_id = 7\npromoter_membership_id = 3"
			w := env.Workspace(code("summer", scope, "max_per_customer = 1", `expires_at = "2090-01-01T00:00:00Z"`))
			inspect.Run(t, w).Are()
			redeem(env, "SUMMER")
			w.Destroy().OK().Says("will be deactivated and kept")
			env.Usetix.AddCode(usetix.Code{Code: "NEWER", Active: true})

			w.Write(code("summer", scope, "discount_amount = 20", "usage_limit = 9"))
			inspect.Applies(t, w).Are(inspect.Warning("promo_code.summer.code", "A deleted code is revived", "1 redemption carries over"))
			holds(t, env, "SUMMER 20% event=7 promoter=3 limit=9 used=1", "NEWER 0%")
			inspect.Stored(t, w, "promo_code", "redemptions_count", "summer=1")
		})
	}
}

func TestRevivalIsCheckedAtPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	addDeleted(env, "MOVED")
	addDeleted(env, "CAPPED")
	inspect.Plan(t, env.Workspace(code("moved", "event_id = 8")+code("capped", "usage_limit = 3"))).Are(
		inspect.Error("promo_code.moved.event_id", "event_id is locked", "even if it is deleted later"),
		inspect.Warning("promo_code.capped.code", "A deleted code is revived"),
		inspect.Warning("promo_code.capped.usage_limit", "The cap is already reached", "write more than 3"))
}

func TestReplaceRaisesNoFalseAlarm(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{ReservedCodeKept: true})
	w := env.Workspace(code("used") + code("unused") + code("reserved"))
	inspect.Run(t, w).Are()
	redeem(env, "USED")
	env.Must(env.Usetix.Reserve("RESERVED"))
	env.ResetRequests()

	planned, applied := inspect.Apply(t, w, "-replace=promo_code.used", "-replace=promo_code.unused", "-replace=promo_code.reserved")
	planned.Are()
	applied.Are(
		inspect.Warning("", "deactivated and kept", "1 redemption"), inspect.Warning("promo_code.used.code", "is revived", "1 redemption carries over"),
		inspect.Warning("", "deactivated and kept", "0 redemptions"), inspect.Warning("promo_code.reserved.code", "is revived"))
	inspect.Sent(t, env, "DELETE", "DELETE", "DELETE", patch(`"active":true`), patch(`"active":true`),
		`POST {"promo_code":{"code":"UNUSED","discount_type":"percentage","discount_amount":"10","active":true}}`)
	holds(t, env, "USED 10% used=1", "UNUSED 10%", "RESERVED 10%")
	w.PlansEmpty()
}

func TestCreateBeforeDestroyNeverEndsWithoutTheCode(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("live", createFirst) + code("paused", createFirst) + code("renamed", createFirst))
	inspect.Run(t, w).Are()
	redeem(env, "LIVE", "PAUSED")
	for _, c := range env.Usetix.Codes() {
		env.Must(env.Usetix.EditCode(c.ID, func(c *usetix.Code) { c.Active = c.Code != "PAUSED" }))
	}

	// The new half revives the paused code, which the old half must then not delete.
	w.Write(code("live", createFirst, "discount_amount = 20") + code("paused", createFirst) + code("renamed", createFirst, `code = "FRESH"`))
	inspect.Run(t, w, "-replace=promo_code.live", "-replace=promo_code.paused", "-replace=promo_code.renamed").Errors().Are(inspect.Error("promo_code.live.code", "The text is taken", "remove create_before_destroy"))
	holds(t, env, "LIVE 10% used=1", "PAUSED 10% used=1", "FRESH 10%")
	inspect.Stored(t, w, "promo_code", "status", `live="active"`, `paused="active"`, `renamed="active"`)
}

func TestOtherCodesAreNeverTakenOver(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.AddCode(usetix.Code{ID: 11, Code: "LIVE", Active: true, RedemptionsCount: 2})
	env.Usetix.AddCode(usetix.Code{ID: 12, Code: "DRAFT"})
	addDeleted(env, "DELETED")
	config := code("live") + code("draft") + code("deleted", "reactivate_existing = false")
	w := env.Workspace(config)
	refusals := func(as func(string, ...string) inspect.Want) []inspect.Want {
		return []inspect.Want{
			as("promo_code.live.code", "The text is taken", `import { to = promo_code.NAME id = "11" }`),
			as("promo_code.draft.code", "The text is taken", `import { to = promo_code.NAME id = "12" }`),
			as("promo_code.deleted.code", "reactivate_existing is false", `import { to = promo_code.NAME id = "13" }`),
		}
	}
	planned, applied := inspect.Apply(t, w)
	planned.Are(refusals(inspect.Warning)...)
	applied.Errors().Are(refusals(inspect.Error)...)
	holds(t, env, "LIVE 0% used=2", "DRAFT 0% off", "DELETED 5% used=3 off")
	inspect.Stored(t, w, "promo_code", "id")
}

func TestWithoutRevivalAFreedTextGetsANewCode(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{SoftDeletedTextFreed: true})
	addDeleted(env, "SUMMER")
	env.Steps(resource.TestStep{
		Config: code("summer", "reactivate_existing = false"),
		Check: inspect.Then(func() { holds(t, env, "SUMMER 5% used=3 off", "SUMMER 10%") },
			resource.TestCheckResourceAttr("promo_code.summer", "redemptions_count", "0")),
	})
}

func TestTextOfAHiddenCodeAsksForAnother(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{SoftDeletedHidden: true, German: true})
	addDeleted(env, "HIDDEN")
	addDeleted(env, "UNSEEN")
	w := env.Workspace(code("renamed") + code("replaced"))
	inspect.Run(t, w).Are()
	redeem(env, "REPLACED")

	w.Write(code("hidden") + code("renamed", `code = "UNSEEN"`) + code("replaced"))
	applied := inspect.Run(t, w, "-replace=promo_code.replaced")
	const advice = "a deleted one that no request shows. Choose another text"
	applied.Errors().Are(inspect.Error("promo_code.hidden.code", advice), inspect.Error("promo_code.renamed.code", advice), inspect.Error("promo_code.replaced.code", advice))
	holds(t, env, "HIDDEN 5% used=3 off", "UNSEEN 5% used=3 off", "RENAMED 10%", "REPLACED 10% used=1 off")
	inspect.Stored(t, w, "promo_code", "code", `renamed="renamed"`)

	env.Usetix.SetReadings(usetix.Readings{SoftDeletedHidden: true, SoftDeletedTextFreed: true})
	inspect.Run(t, w).Are()
	holds(t, env, "HIDDEN 5% used=3 off", "UNSEEN 5% used=3 off", "REPLACED 10% used=1 off", "HIDDEN 10%", "UNSEEN 10%", "REPLACED 10%")
}
