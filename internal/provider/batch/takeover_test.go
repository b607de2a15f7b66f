package batch_test

import (
	"fmt"
	"testing"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/acctest/scenario"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

func TestACodeThatCannotBeEditedIsRefusedBeforeAnyIsTakenOver(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario) {
		s.Usetix.AddCode(usetix.Code{Code: "PRINTED-2", EventID: new(int64(7)), RedemptionsCount: 1, Active: true})
		s.PlanFails(scenario.Config(s.ListBatch("it", []string{"PRINTED-1", "PRINTED-2"}, adopting)), "event_id is locked", "line 2")
	})
	scenario.Run(t, scenario.Only(scenario.Commet), func(s *scenario.Scenario) {
		s.Commet.AddCode(commet.Code{Code: "PRINTED-2", OfferID: scenario.Parent, ManagedBy: "partner", Active: true})
		s.PlanFails(scenario.Config(s.ListBatch("it", []string{"PRINTED-1", "PRINTED-2"}, adopting, scenario.Terms{"usage_limit": "3"})), "line 2")
	})
}

func TestOnlyAnExistingCommetCodeMayHaveAnUnderscore(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Commet), func(s *scenario.Scenario) {
		list := s.ListBatch("it", []string{"PRINTED-1", "PRINTED_2"}, adopting)
		s.PlanFails(scenario.Config(list), "line 2", "underscore")
		s.Commet.AddCode(commet.Code{Code: "PRINTED_2", OfferID: scenario.Parent, Active: true})
		s.Applies(list)
	})
}

func TestATaintedBatchCannotEndARedeemedVoucherOverAFixedTerm(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Stripe), func(s *scenario.Scenario) {
		s.Applies(s.Batch("it", 2, scenario.Terms{"usage_limit": "6"}))
		s.Redeem(scenario.Texts(1)[0])
		s.Instance("it").Tainted = true
		s.PlanFails(scenario.Config(s.Batch("it", 2, scenario.Terms{"usage_limit": "7"})), "A fixed term of the batch changes", "1 live code", "usage_limit")
		s.Applies(s.Batch("it", 2, scenario.Terms{"usage_limit": "6"}))
		s.HasLive(scenario.Texts(2)...)
	})
}

func TestAListOfOnlyNewTextsFollowsItsReplacedCoupon(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Stripe), func(s *scenario.Scenario) {
		config := func(percent string, texts ...string) []protocol.Resource {
			terms := scenario.Terms{"discount_type": "percentage", "discount_amount": percent}
			list := s.ListBatch("it", texts)
			list.Refs = map[promo.Field]string{promo.FieldCouponID: "coupon"}
			return scenario.Config(protocol.Resource{Type: "promo_stripe_coupon", Name: "coupon", Config: terms.Object()}, list)
		}
		s.Applies(config("10", "PRINTED-1", "PRINTED-2")...)
		s.PlanFails(config("20", "PRINTED-2", "PRINTED-3"), "List only new texts")
		s.Applies(config("20", "PRINTED-3", "PRINTED-4")...)
		s.Warns("2 live codes will end")
		s.HasLive("PRINTED-3", "PRINTED-4")
	})
}

func TestALongListInALargeAccountSaysWhatItDidNotSearch(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Stripe), func(s *scenario.Scenario) {
		long := scenario.Texts(101)
		s.Stripe.AddCode(stripe.Code{Code: long[50], CouponID: scenario.OtherParent, Active: true})
		s.PlanFails(scenario.Config(s.ListBatch("it", long)), "line 51")

		for i := range 1500 {
			s.Stripe.AddCode(stripe.Code{Code: fmt.Sprint("REFERRAL-", i), CouponID: scenario.OtherParent, Active: true})
		}
		s.PlanFails(scenario.Config(s.ListBatch("it", long[:100])), "line 51")
		plan := s.Plans(s.ListBatch("it", long))
		s.Warns("Other coupons were not searched")
		s.Fails(s.TryApply(plan), "line 51")
		if other := s.Record(long[50]); !other.Active || other.Parent != scenario.OtherParent {
			s.T.Errorf("the other coupon's code was touched: %+v", other)
		}
	})
}

func TestAListWarnsOfAHeaderAndOfARevokedLine(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario) {
		s.Plans(s.ListBatch("it", []string{"Gutscheincode", "PRINTED-1"}))
		s.Warns("The list seems to have a header", "Line 1")

		both := []string{"PRINTED-1", "PRINTED-2"}
		s.Applies(s.ListBatch("it", both, scenario.Terms{"revoked": "PRINTED-2"}))
		s.Applies(s.ListBatch("it", both[:1]))
		s.Applies(s.ListBatch("it", both))
		s.Warns("A revoked code stays revoked", "lists 1 text")
		s.HasLive("PRINTED-1")
	})
}

func TestARenamedCodeWhoseTextIsTakenIsNamed(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario) {
		s.Applies(s.Batch("it", 2))
		second := scenario.Texts(2)[1]
		s.EditByHand(second, func(c *scenario.Code) { c.Text = "BY-HAND" })
		s.Add(scenario.Code{Text: second, Active: true})
		s.Fails(s.TryApply(s.Plans(s.Batch("it", 2))), "code 2 of the batch", "Rename or delete that one")
	})
}
