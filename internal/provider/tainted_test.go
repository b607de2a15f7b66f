package provider_test

import "testing"

// Terraform passes no private state to the delete that replaces a tainted resource.
func TestAnotherAccountsCredentialsReplaceNoTaintedRecord(t *testing.T) {
	t.Parallel()
	env := newAccounts(t)
	w := env.Workspace(holderOnly)
	w.Apply().OK()
	for _, p := range platforms {
		w.Run("taint", p.Holder+".holder").OK()
		env.Setenv(p.Variable, p.OtherAccount)
	}
	w.Apply("-refresh=false").Fails("may be another account's")
	wantTracked(t, env, w, "HOLDER", addressesOf("{{.Holder}}.holder")...)
}
