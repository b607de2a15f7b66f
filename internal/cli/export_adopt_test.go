package cli_test

import (
	"path/filepath"
	"testing"

	"terraform-provider-promo/internal/acctest"
)

func TestApplyingListsOnlyReadsAndThenPlansEmpty(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	addVouchers(env)
	platforms := []string{"usetix", "stripe", "commet"}
	w := env.Workspace("")
	for _, platform := range platforms {
		config, err := w.ProviderCommand("export", "--platform", platform, "--lists", "lists", "--include-deleted").Output()
		env.Must(err)
		w.WriteFile(platform+".tf", string(config))
	}
	w.Run("fmt", "-check", "-diff").OK()
	w.Apply().OK().Says("13 imported, 4 added, 0 changed, 0 destroyed")
	w.PlansEmpty()
	wantOnlyReads(t, env)

	w.WriteFile("state.json", w.Run("show", "-json").OK().Output)
	for _, platform := range platforms {
		export(t, env, "--platform", platform, "--state", filepath.Join(w.Dir, "state.json"), "--include-deleted").exports(t)
	}
}
