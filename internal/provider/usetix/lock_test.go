package usetix_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
	"terraform-provider-promo/internal/mock/usetix"
)

func TestRedemptionLocksEventAndPromoterAtPlan(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("moved", "event_id = 7") + code("widened", "event_id = 7") + code("credited") + code("unused", "event_id = 7"))
	inspect.Run(t, w).Are()
	redeem(env, "MOVED", "WIDENED", "CREDITED")

	w.Write(code("moved", "event_id = 8") + code("widened") + code("credited", "promoter_membership_id = 3") + code("unused", "event_id = 8"))
	inspect.Plan(t, w).Are(
		inspect.Error("promo_code.moved.event_id", "event_id is locked", "first reservation or sale", "1 redemption", "Keep event_id = 7, or add a code with a new text"),
		inspect.Error("promo_code.widened", "event_id is locked"),
		inspect.Error("promo_code.credited.promoter_membership_id", "is locked", "Keep promoter_membership_id = null"))
}

func TestLockChecksAnUnknownEventOnceItIsKnown(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("same", "event_id = 7") + code("other", "event_id = 7"))
	inspect.Run(t, w).Are()
	redeem(env, "SAME", "OTHER")
	env.ResetRequests()

	w.Write(`resource "terraform_data" "events" { input = [7, 8] }` + "\n" +
		code("same", "event_id = terraform_data.events.output[0]") + code("other", "event_id = terraform_data.events.output[1]"))
	planned, applied := inspect.Apply(t, w)
	planned.Are()
	applied.Are(inspect.Error("promo_code.other.event_id", "event_id is locked"))
	inspect.Sent(t, env)
}

func TestReservationLocksAtApply(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(code("moved", "event_id = 7") + code("credited"))
	inspect.Run(t, w).Are()
	env.Must(env.Usetix.Reserve("MOVED"))
	env.Must(env.Usetix.Reserve("CREDITED"))

	w.Write(code("moved", "event_id = 8") + code("credited", "promoter_membership_id = 3"))
	for _, readings := range []usetix.Readings{{German: true}, {AssociationErrorKeys: true}} {
		env.Usetix.SetReadings(readings)
		inspect.Run(t, w).Are(
			inspect.Error("promo_code.moved.event_id", "422", "locks at a code's first reservation or sale, even while redemptions_count is 0"),
			inspect.Error("promo_code.credited.promoter_membership_id", "422", "add a code with a new text"))
		holds(t, env, "MOVED 10% event=7", "CREDITED 10%")
		inspect.Stored(t, w, "promo_code", "event_id", `moved="7"`, "credited=null")
	}
}
