package batch_test

import (
	"net/http"
	"testing"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
)

func TestAGapInThePrivateStateHidesNoCodeFromADestroy(t *testing.T) {
	run(t, platforms["stripe"], func(f *fixture) {
		f.settles(2)
		// One create lands unanswered and waits to be sent again, while later ones succeed.
		f.Inject(mock.Fault{Method: http.MethodPost, Kind: mock.FaultLostReply, Skip: 2, Times: 1, RetryAfter: "30"})
		plan, err := f.Plan(f.batch(40))
		f.must(err)
		f.InterruptAt(30)
		f.fails(f.ApplyPlan(plan), "Apply again")
		f.OnRequest(nil)
		for range 300 {
			f.Stripe.AddCode(stripe.Code{CouponID: "sale"})
		}
		f.must(f.Apply())
		f.isLive()
	})
}

func TestATextSpentOnAnotherCouponIsNotRevived(t *testing.T) {
	run(t, platforms["stripe"], func(f *fixture) {
		f.Stripe.AddCoupon(stripe.Coupon{ID: "other", PercentOff: decimal.NewFromInt(20)})
		f.terms[promo.FieldUsageLimit] = "1"
		for _, coupon := range []string{"sale", "other", "sale"} {
			f.must(f.Apply())
			f.terms[promo.FieldCouponID] = coupon
			f.settles(2)
			if coupon == "other" {
				f.must(f.redeem(texts(1)[0]))
			}
		}
		f.isLive(texts(2)[1])
	})
}

func TestAReplacementThatMustFailSwitchesNothingOff(t *testing.T) {
	for phrase, change := range map[string]func(*fixture){
		"A text cannot move to another offer": func(f *fixture) {
			f.terms[promo.FieldOfferID] = f.Commet.AddOffer(commet.Offer{Name: "Other", Active: true, Phases: []commet.Phase{{Type: commet.Percentage, Percentage: 500}}}).ID
		},
		"reactivate_existing is false": func(f *fixture) { f.terms[promo.FieldReactivateExisting] = "false" },
	} {
		t.Run(phrase, func(t *testing.T) {
			run(t, platforms["commet"], func(f *fixture) {
				f.settles(3)
				f.Instance("vip").Tainted = true
				change(f)
				f.fails(f.Apply(f.batch(3)), phrase)
				f.isLive(texts(3)...)
			})
		})
	}
}

func TestAnErrorAboutACodeDoesNotShowIt(t *testing.T) {
	run(t, platforms["stripe"], func(f *fixture) {
		plan, err := f.Plan(f.batch(1))
		f.must(err)
		f.OnRequest(func(r mock.Request) {
			if r.Method == http.MethodPost {
				f.Stripe.AddCode(stripe.Code{Code: texts(1)[0], CouponID: "sale", Active: true})
			}
		})
		f.fails(f.ApplyPlan(plan), "`code: [redacted]` already exists")
	})
}
