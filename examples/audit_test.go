package examples_test

import (
	"encoding/json"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock/stripe"
)

// The nightly workflow goes by the status of the check in the saved plan.
func TestTheAuditsCheckFailsForACodeMadeByHand(t *testing.T) {
	t.Parallel()
	env, w := open(t, "campaigns/audit")
	env.Stripe.AddCoupon(stripe.Coupon{ID: "free", PercentOff: decimal.NewFromInt(100)})
	env.Stripe.AddCode(stripe.Code{ID: "promo_stray", Code: "HUSH100", CouponID: "free", Active: true})
	w.Plan("-out=audit.tfplan").OK().Says("promo_stray: The policy's max_percentage is 30").Omits("HUSH100")

	var plan tfjson.Plan
	env.Must(json.Unmarshal([]byte(w.Run("show", "-json", "audit.tfplan").OK().Output), &plan))
	if len(plan.Checks) != 1 || plan.Checks[0].Status != tfjson.CheckStatusFail {
		t.Errorf("want one failed check; got %+v", plan.Checks)
	}
}
