package usetix_test

import (
	"net/http"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/usetix"
)

const underMinimum = "A price falls under the card minimum"

func TestNewCodesWarnOnlyOfTheirOwnRisks(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	// The cheapest ticket of event 7 costs 5.00, and that of event 5, long past, 15.00.
	risky := func(line string) string {
		return code("free", "discount_amount = 100", line) +
			code("cents", fixed, "discount_amount = 4.51", "event_id = 7", line) +
			code("steep", "discount_amount = 99", "event_id = 5", line)
	}
	ordinary := code("plain") + code("comps", "discount_amount = 100", "usage_limit = 20", "event_id = 7") +
		code("draft", "discount_amount = 100", "active = false") +
		code("enough", fixed, "discount_amount = 4.50", "event_id = 7") + code("elsewhere", fixed, "discount_amount = 4.51", "event_id = 8")
	w := env.Workspace(risky("") + ordinary)
	inspect.Applies(t, w).Are(
		inspect.Warning("promo_code.free", "100% off with no total cap", "Set usage_limit"),
		inspect.Warning("promo_code.cents", underMinimum, `"Child" costs 5.00 EUR`, "leaves 0.49 EUR", "0.50 EUR"),
		inspect.Warning("promo_code.steep", underMinimum, `"Entry" costs 15.00 EUR`, "leaves 0.15 EUR"))
	w.PlansEmpty()

	w.Write(risky("max_per_customer = 1") + ordinary)
	inspect.Plan(t, w).Are()
}

func TestChangesWarnOfTheRisksThatTheyBringAbout(t *testing.T) {
	t.Parallel()
	const free = "discount_amount = 100"
	env := acctest.New(t)
	w := env.Workspace(code("uncapped", free, "usage_limit = 5") + code("launched", free, "active = false") +
		code("moved", fixed, "discount_amount = 4.75", "event_id = 8") + code("at-cap") + code("under-cap") + code("roomy") +
		code("renamed") + code("smaller") + code("larger") + code("unused") + code("clash"))
	inspect.Run(t, w).Are()
	redeem(env, "AT-CAP", "AT-CAP", "UNDER-CAP", "UNDER-CAP", "ROOMY", "ROOMY", "RENAMED", "SMALLER", "LARGER")

	changed := code("uncapped", free) + code("launched", free) + code("moved", fixed, "discount_amount = 4.75", "event_id = 7") +
		code("at-cap", "usage_limit = 2") + code("under-cap", "usage_limit = 1") + code("roomy", "usage_limit = 3") +
		code("renamed", `code = "FRESH"`) + code("smaller", "discount_amount = 9") + code("larger", "discount_amount = 11") +
		code("unused", `code = "OTHER"`, "discount_amount = 5")
	w.Write(changed + code("clash"))
	inspect.Applies(t, w).Are(
		inspect.Warning("promo_code.uncapped", "100% off with no total cap"),
		inspect.Warning("promo_code.launched", "100% off with no total cap"),
		inspect.Warning("promo_code.moved", underMinimum, "leaves 0.25 EUR"),
		inspect.Warning("promo_code.at-cap.usage_limit", "The cap is already reached", "usage_limit is 2 and there are 2 redemptions"),
		inspect.Warning("promo_code.under-cap.usage_limit", "The cap is already reached"),
		inspect.Warning("promo_code.renamed.code", "New text for a code in use"),
		inspect.Warning("promo_code.smaller.discount_amount", "Smaller discount on a code in use", "at 10% off", "will get 9% off"))
	holds(t, env, "UNCAPPED 100%", "LAUNCHED 100%", "MOVED 4.75 EUR event=7", "AT-CAP 10% limit=2 used=2", "UNDER-CAP 10% limit=1 used=2",
		"ROOMY 10% limit=3 used=2", "FRESH 10% used=1", "SMALLER 9% used=1", "LARGER 11% used=1", "OTHER 5%", "CLASH 10%")

	env.Usetix.AddCode(usetix.Code{Code: "THEIRS", Active: true})
	w.Write(changed + code("clash", `code = "THEIRS"`))
	inspect.Plan(t, w).Are(inspect.Warning("promo_code.clash.code", "The text is taken"))
}

func TestFailedLookupSkipsOnlyItsWarning(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("cents", fixed, "discount_amount = 4.75", "event_id = 7") + code("free", "discount_amount = 100"))
	free, cents := inspect.Warning("promo_code.free", "100% off"), inspect.Warning("promo_code.cents", underMinimum)
	for _, c := range []struct {
		fault mock.Fault
		left  []inspect.Want
	}{
		{mock.Fault{PathPrefix: "/admin/events", Status: http.StatusForbidden}, []inspect.Want{free}},
		{mock.Fault{PathPrefix: "/admin/events/summer-festival/tickets", Status: http.StatusNotFound}, []inspect.Want{free}},
		{mock.Fault{PathPrefix: "/admin/promo_codes", Kind: mock.FaultHTML}, []inspect.Want{free, cents,
			inspect.Warning("promo_code.free", "Usetix could not be read"), inspect.Warning("promo_code.cents", "Usetix could not be read")}},
	} {
		env.ClearFaults()
		env.Inject(c.fault)
		inspect.Plan(t, w).Are(c.left...)
	}
}
