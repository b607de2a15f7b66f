package usetix_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

// numbered returns an account in which 2026 is the id of one code and the text of another.
func numbered(t *testing.T) *acctest.Env {
	env := acctest.New(t)
	for id, text := range map[int64]string{2026: "FIRST", 17: "2026", 18: "SUMMER", 19: "WINTER", 20: "777"} {
		env.Usetix.AddCode(usetix.Code{ID: id, Code: text, DiscountAmount: decimal.NewFromInt(10), Active: true})
	}
	return env
}

func importing(id, name string, lines ...string) string {
	return fmt.Sprintf("import {\nto = promo_code.%s\nid = %q\n}\n", name, id) + code(name, lines...)
}

func TestImportBlocksTakeIDsAndTexts(t *testing.T) {
	t.Parallel()
	env := numbered(t)
	env.Usetix.SetReadings(usetix.Readings{PageSize: 2, NotFoundAsJSON: true})
	env.Steps(resource.TestStep{
		Config: importing("id:2026", "first") + importing("code:2026", "year", `code = "2026"`) +
			importing("Summer", "summer") + importing("19", "winter") + importing("777", "digits", `code = "777"`),
		Check: inspect.Then(func() { inspect.Sent(t, env) }, inspect.State(map[string]inspect.Attributes{
			"promo_code.first": {"id": "2026"}, "promo_code.year": {"id": "17"},
			"promo_code.summer": {"id": "18"}, "promo_code.winter": {"id": "19"}, "promo_code.digits": {"id": "20"},
		})),
	})
}

func TestImportCommandTakesIDsAndTexts(t *testing.T) {
	t.Parallel()
	w := numbered(t).Workspace(code("first") + code("summer"))
	w.Run("import", "promo_code.first", "2026").Fails("the id of one code and the text of another", `Put "id:" or "code:" before it`)
	w.Run("import", "promo_code.first", "id:2026").OK()
	w.Run("import", "promo_code.summer", "summer").OK()
	inspect.Stored(t, w, "promo_code", "id", `first="2026"`, `summer="18"`)
	w.PlansEmpty()
}

func TestImportPrefixRulesOutTheOtherMeaning(t *testing.T) {
	t.Parallel()
	w := numbered(t).Workspace(importing("id:777", "one") + importing("code:19", "two") + importing("id:SUMMER", "three") + importing("AUTUMN", "four"))
	inspect.Plan(t, w).Are(
		inspect.Error("", `no code with the id "777"`), inspect.Error("", `no code with this text`),
		inspect.Error("", `no code with the id "SUMMER"`), inspect.Error("", `no code with this id or text`))
}

func TestImportKeepsAPromoterThatAnswersLeaveOut(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Usetix.SetReadings(usetix.Readings{PromoterAbsent: true})
	env.Usetix.AddCode(usetix.Code{Code: "CREW", PromoterMembershipID: new(usetix.PromoterID), RedemptionsCount: 2, Active: true})
	inspect.Run(t, env.Workspace(importing("CREW", "crew"))).Are()
	holds(t, env, "CREW 10% promoter=3 used=2")

	inspect.Run(t, env.Workspace(importing("CREW", "crew", "promoter_membership_id = 3"))).Are()
	holds(t, env, "CREW 10% promoter=3 used=2")
}
