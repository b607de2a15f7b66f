package commet_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/commet"
)

func TestImportedCodeKeepsItsPlansUntilTheyAreSet(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{})
	var imports string
	for name, id := range map[string]string{"kept": "kept", "set": "prm_set", "opened": "code:OPENED"} {
		env.Commet.AddCode(commet.Code{ID: "prm_" + name, Code: name, OfferID: "ofr_ten", PlanIDs: []string{commet.ProPlanID}, Active: true})
		imports += importing("promo_commet_code."+name, id)
	}
	config := imports + code("kept", "usage_limit = 5") + code("set", `plan_ids = ["pln_hobby"]`) + code("opened", "plan_ids = []")
	env.Steps(resource.TestStep{
		Config: config,
		Check: inspect.Then(func() { holds(t, env, "KEPT on ten pln_pro limit=5", "SET on ten pln_hobby", "OPENED on ten") },
			inspect.State(map[string]inspect.Attributes{
				"promo_commet_code.kept": {"id": "prm_kept", "plan_ids.0": ""},
				"promo_commet_code.set":  {"plan_ids.0": "pln_hobby"},
			})),
	})
}

func TestIgnoredEmptyPlansGoUnseen(t *testing.T) {
	t.Parallel()
	env := organization(t, commet.Readings{EmptyPlanIDsIgnored: true})
	w := env.Workspace(code("summer", `plan_ids = ["pln_pro"]`))
	inspect.Run(t, w).Are()
	w.Write(code("summer"))
	inspect.Run(t, w).Are()
	holds(t, env, "SUMMER on ten pln_pro")
	w.PlansEmpty()
}

func TestExportSaysThatPlansAreUnseen(t *testing.T) {
	t.Parallel()
	env := acctest.NewStarter(t)
	w := env.Workspace("")
	exported, err := w.ProviderCommand("export", "--platform", "commet").Output()
	env.Must(err)
	if !acctest.Says("never returns plan_ids", "drift in them cannot be seen").Match(exported) {
		t.Errorf("no note on plan_ids in:\n%s", exported)
	}
	w.Write(string(exported))
	w.Apply().OK().Says("imported, 0 added, 0 changed, 0 destroyed")
	inspect.Stored(t, w, "promo_commet_code", "plan_ids", "fiveoff=null", "partner=null", "welcome10=null")
	inspect.Sent(t, env)
}
