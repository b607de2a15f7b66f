package stripe_test

import (
	"fmt"
	"testing"

	"github.com/hashicorp/terraform-plugin-testing/helper/resource"

	"terraform-provider-promo/internal/acctest"
)

func batch(prefix string, limit int, note string) string {
	return fmt.Sprintf(`
resource "promo_stripe_code_batch" "test" {
  coupon_id   = "ten"
  seed        = "a-seed-that-is-long-enough-for-a-test"
  prefix      = %q
  quantity    = 3
  usage_limit = %d
  metadata    = { note = %q }
}`, prefix, limit, note)
}

func TestABatchsFixedTermsNeedNewTexts(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	holds := func(total int, prefix string, limit int, note string) func() {
		return func() {
			equal(t, "codes", len(env.Stripe.Codes()), total)
			equal(t, "active codes", len(activeCodes(env)), 3)
			for _, c := range activeCodes(env) {
				equal(t, "the prefix", c.Code[:len(prefix)], prefix)
				equal(t, "the cap", c.MaxRedemptions, &limit)
				equal(t, "the note", c.Metadata["note"], note)
			}
		}
	}
	env.Steps(
		resource.TestStep{Config: batch("A-", 1, "old")},
		resource.TestStep{
			Config:      batch("A-", 2, "old"),
			PlanOnly:    true,
			ExpectError: acctest.Says("A fixed term of the batch changes", "usage_limit", "new seed or prefix"),
		},
		resource.TestStep{Config: batch("A-", 1, "new"), PostApplyFunc: holds(3, "A-", 1, "new")},
		resource.TestStep{Config: batch("B-", 2, "new"), PostApplyFunc: holds(6, "B-", 2, "new")},
	)
}

func TestABatchNeverReissuesARedeemedText(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	w := env.Workspace(batch("A-", 1, "old"))
	w.Apply().OK()
	redeemed := env.Stripe.Codes()[0].Code
	env.Must(env.Stripe.Redeem(redeemed))

	// A destroy in between is the way around the plan's refusal.
	w.Destroy().OK()
	w.Write(batch("A-", 2, "old"))
	w.Apply().OK().Says("1 of 3 codes were redeemed")
	equal(t, "the redeemed code is active", code(t, env, redeemed).Active, false)
	equal(t, "active codes", len(activeCodes(env)), 2)
	w.PlansEmpty()
}
