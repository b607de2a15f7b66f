package usetix_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestDestroySaysWhichCodesAreKept(t *testing.T) {
	t.Parallel()
	for name, keepsReserved := range map[string]bool{"a reserved code is removed": false, "a reserved code is kept": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			env := acctest.New(t)
			env.Usetix.SetReadings(usetix.Readings{ReservedCodeKept: keepsReserved})
			w := env.Workspace(code("used") + code("unused") + code("reserved"))
			inspect.Run(t, w).Are()
			redeem(env, "USED", "USED")
			env.Must(env.Usetix.Reserve("RESERVED"))

			said := []inspect.Want{inspect.Warning("", "The code was deactivated and kept", "2 redemptions")}
			kept := []string{"USED 10% used=2 off"}
			if keepsReserved {
				said = append(said, inspect.Warning("", "The code was deactivated and kept", "0 redemptions"))
				kept = append(kept, "RESERVED 10% off")
			}
			planned, applied := inspect.Apply(t, w, "-destroy")
			planned.Are(inspect.Warning("promo_code.used", "A redeemed code will be deactivated and kept", "2 redemptions"))
			applied.Are(said...)
			holds(t, env, kept...)
			inspect.Stored(t, w, "promo_code", "id")
		})
	}
}

func TestDestroyNoticesARedemptionAfterItsPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("late"))
	inspect.Run(t, w).Are()
	inspect.Plan(t, w, "-destroy", "-out=destroy.tfplan").Are()
	redeem(env, "LATE")
	w.Run("apply", "destroy.tfplan").OK().Says("The code was deactivated and kept", "1 redemption")
	holds(t, env, "LATE 10% used=1 off")
}

func TestRemovingTheBlockOfARedeemedCodeWarnsAtPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("used") + code("stays"))
	w.Apply().OK()
	redeem(env, "USED")
	w.Write(code("stays"))
	w.Plan().OK().Says("A redeemed code will be deactivated and kept")
}
