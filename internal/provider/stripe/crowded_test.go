package stripe_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/acctest/scenario"
	"terraform-provider-promo/internal/mock"
	stripemock "terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
)

const ourCodes = 1000

// addReferralCodes adds 30,000 codes on another coupon. They are newer than all so far, so a listing has them first.
func addReferralCodes(server *mock.Server) {
	coupon := server.Stripe.AddCoupon(tenPercent(""))
	for i := range 30_000 {
		server.Stripe.AddCode(stripemock.Code{Code: fmt.Sprint(coupon.ID, "-", i), CouponID: coupon.ID, Active: true})
	}
}

// wantReads runs work, and checks how many reads it took.
func wantReads(t *testing.T, server *mock.Server, what string, most int, work func()) {
	t.Helper()
	server.ResetRequests()
	work()
	reads := server.Tally().ByMethod[http.MethodGet]
	t.Logf("%s took %d reads", what, reads)
	if reads > most {
		t.Errorf("%s took %d reads, want %d at most", what, reads, most)
	}
}

func TestABatchCostsTheSameInACrowdedAccount(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		batch := func(quantity int) protocol.Resource {
			return protocol.Resource{Type: "promo_stripe_code_batch", Name: "batch", Config: protocol.Attributes{
				promo.FieldCouponID: "ten", promo.FieldSeed: scenario.Seed, promo.FieldPrefix: scenario.Prefix,
				promo.FieldQuantity: fmt.Sprint(quantity), promo.FieldUsageLimit: "1",
			}.Object()}
		}
		core.Stripe.AddCoupon(tenPercent("ten"))
		addReferralCodes(core.Server)
		wantReads(t, core.Server, "creating the batch", 50, func() { must(t, core.Apply(batch(ourCodes))) })

		addReferralCodes(core.Server)
		wantReads(t, core.Server, "a plan", 25, func() { wantEmptyPlan(t, core, batch(ourCodes)) })

		must(t, core.Stripe.Redeem(scenario.Texts(ourCodes)[ourCodes-10]))
		must(t, core.Apply(batch(ourCodes-10)))
		wantReads(t, core.Server, "a plan after it shrank past a spent code", 25, func() { wantEmptyPlan(t, core, batch(ourCodes-10)) })
	})
}

func TestAListBatchPlansAsCheaplyInACrowdedAccount(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		texts := scenario.Texts(ourCodes)
		batch := func(quantity int) protocol.Resource {
			return protocol.Resource{Type: "promo_stripe_code_batch", Name: "batch", Config: protocol.Attributes{
				promo.FieldCouponID: "ten", promo.FieldCodes: strings.Join(texts[:quantity], "\n"), promo.FieldUsageLimit: "1",
			}.Object()}
		}
		core.Stripe.AddCoupon(tenPercent("ten"))
		addReferralCodes(core.Server)
		wantReads(t, core.Server, "creating the batch", 50, func() { must(t, core.Apply(batch(ourCodes))) })

		addReferralCodes(core.Server)
		wantReads(t, core.Server, "a plan", 25, func() { wantEmptyPlan(t, core, batch(ourCodes)) })

		must(t, core.Stripe.Redeem(texts[ourCodes-10]))
		wantReads(t, core.Server, "shrinking it", 50, func() { must(t, core.Apply(batch(ourCodes-10))) })
		wantReads(t, core.Server, "a plan after it shrank past a spent code", 25, func() { wantEmptyPlan(t, core, batch(ourCodes-10)) })
	})
}

func TestSingleCodesCostTheSameInACrowdedAccount(t *testing.T) {
	inProcess(t, func(t *testing.T, core *protocol.Core) {
		core.Stripe.AddCoupon(tenPercent("ten"))
		config := make([]protocol.Resource, ourCodes)
		for i := range config {
			config[i] = codeWith(protocol.Attributes{promo.FieldCode: fmt.Sprint("OURS-", i)})
			config[i].Name = fmt.Sprint(i)
		}
		must(t, core.Apply(config...))
		addReferralCodes(core.Server)
		wantReads(t, core.Server, "a plan", 25, func() { wantEmptyPlan(t, core, config...) })
	})
}

func TestListingACouponsCodesCostsTheSameInACrowdedAccount(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	env.Stripe.AddCoupon(tenPercent("ten"))
	for i := range ourCodes {
		// A code that is off needs its coupon to tell why.
		env.Stripe.AddCode(stripemock.Code{CouponID: "ten", Active: i%2 == 0})
	}
	addReferralCodes(env.Server)
	w := env.Workspace(`
data "promo_stripe_codes" "ours" { coupon_id = "ten" }
output "found" { value = length(data.promo_stripe_codes.ours.codes) }`)
	wantReads(t, env.Server, "the data source", 14, func() { w.Plan().OK().Says("found = 1000") })
}
