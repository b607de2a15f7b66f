package batch_test

import (
	"slices"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest/scenario"
)

func revoking(texts ...string) scenario.Terms {
	return scenario.Terms{"revoked": strings.Join(texts, ",")}
}

func TestARevokedCodeEndsAndASuccessorTakesItsRow(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		codes := scenario.Texts(3)
		s.Applies(s.Batch("it", 3))
		s.Applies(s.Batch("it", 3, revoking(strings.ToLower(codes[1]))))
		s.HasNoWarning("again")
		s.Wrote(2)
		hasRows(s, codes[0], firstSuccessor, codes[2])
		s.HasLive(codes[0], firstSuccessor, codes[2])
		s.PlansEmpty(s.Batch("it", 3, revoking(codes[1])))

		s.Applies(s.Batch("it", 3, revoking(codes[1], firstSuccessor)))
		s.Wrote(2)
		hasRows(s, codes[0], secondSuccessor, codes[2])
		s.HasLive(codes[0], secondSuccessor, codes[2])
		s.Applies()
		s.HasLive()
	})
}

// The successors of scenario.Texts(2)[1]. Printed vouchers depend on them, so they can never change.
const (
	firstSuccessor  = "VIP-7ZA38FCPHQ66"
	secondSuccessor = "VIP-JF6GVZTANFVJ"
)

func TestARevokedTextLosesItsRowInAList(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Applies(s.ListBatch("it", printed))
		s.Applies(s.ListBatch("it", printed, revoking(strings.ToLower(printed[1]))))
		s.Wrote(1)
		hasRows(s, printed[0], printed[2])
		s.HasLive(printed[0], printed[2])
	})
}

func TestRevokingARedeemedCodeWarnsThatItsSuccessorGivesTheUsesAgain(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		leaked := scenario.Texts(2)[1]
		s.Applies(s.Batch("it", 3, singleUse))
		s.Redeem(leaked)
		s.Applies(s.Batch("it", 3, singleUse, revoking(leaked)))
		s.Warns("1 redemption", "again")
		s.Redeem(firstSuccessor)
		s.PlansEmpty(s.Batch("it", 3, singleUse, revoking(leaked)))
	})
}

func TestARevokedCodeNeverComesBack(t *testing.T) {
	t.Parallel()
	for name, then := range map[string]func(s *scenario.Scenario, form scenario.Form){
		"taken out of revoked": func(s *scenario.Scenario, form scenario.Form) { s.Applies(form.Block()) },
		"taken out, then off and on": func(s *scenario.Scenario, form scenario.Form) {
			s.Applies(form.Block(scenario.Terms{"active": "false"}))
			s.Applies(form.Block())
		},
		"taken out, then cut and raised": func(s *scenario.Scenario, form scenario.Form) {
			s.Applies(form.Resized(1).Block())
			s.Applies(form.Block())
		},
		"taken out, then replaced": func(s *scenario.Scenario, form scenario.Form) {
			s.Applies(form.Block())
			block := form.Block()
			block.Replace = true
			s.Applies(block)
		},
		"switched on by hand": func(s *scenario.Scenario, form scenario.Form) {
			s.EditByHand(form.Texts[1], func(c *scenario.Code) { c.Active = true })
			s.Applies(form.Block(revoking(form.Texts[1])))
		},
		"still revoked after a destroy": func(s *scenario.Scenario, form scenario.Form) {
			s.Applies()
			s.Applies(form.Block(revoking(form.Texts[1])))
		},
	} {
		t.Run(name, func(t *testing.T) {
			scenario.RunBatches(t, scenario.All, func(s *scenario.Scenario, form scenario.Form) {
				s.Applies(form.Block())
				s.Redeem(form.Texts[1]) // Usetix keeps only a redeemed code.
				s.Applies(form.Block(revoking(form.Texts[1])))
				live, rows := s.Live(), s.Rows("it")
				then(s, form)
				s.RefusesToRedeem(form.Texts[1])
				s.HasLive(live...)
				hasRows(s, rows...)
			})
		})
	}
}

func TestAnUnusedRevokedCodeIsNotCreatedAgain(t *testing.T) {
	t.Parallel()
	scenario.RunBatches(t, scenario.All, func(s *scenario.Scenario, form scenario.Form) {
		s.Applies(form.Block())
		s.Applies(form.Block(revoking(form.Texts[1])))
		s.Applies(form.Block())
		s.Wrote(0)
		s.RefusesToRedeem(form.Texts[1])
	})
}

func TestASuccessorIsFoundAgainAfterTheStateIsLost(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		block := s.Batch("it", 3, revoking(scenario.Texts(2)[1]))
		s.Applies(s.Batch("it", 3))
		s.Applies(block)
		rows := s.Rows("it")
		s.State = nil
		s.Applies(block)
		hasRows(s, rows...)
		s.HasLive(rows...)
	})
}

func TestALostStateStillEndsTheRevokedCode(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		codes := scenario.Texts(3)
		s.Applies(s.Batch("it", 3))
		s.State = nil
		s.Applies(s.Batch("it", 3, revoking(codes[1])))
		s.HasLive(codes[0], firstSuccessor, codes[2])
	})
}

func TestRevokingAStoppedCodeGivesALiveSuccessorAndNoWarningOfIt(t *testing.T) {
	t.Parallel()
	for _, keep := range []string{"false", "true"} {
		t.Run("keep_stopped is "+keep, func(t *testing.T) {
			scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
				s.Env["PROMO_KEEP_STOPPED"] = keep
				codes := scenario.Texts(3)
				s.Applies(s.Batch("it", 3))
				s.Stop(codes[1])
				s.Applies(s.Batch("it", 3, revoking(codes[1])))
				s.HasNoWarning("keep_stopped")
				s.HasLive(codes[0], firstSuccessor, codes[2])
			})
		})
	}
}

func TestRevokingATextThatIsNotTheBatchsFailsThePlan(t *testing.T) {
	t.Parallel()
	scenario.RunBatches(t, scenario.All, func(s *scenario.Scenario, form scenario.Form) {
		s.Add(scenario.Code{Text: "VIP-222222222222", Active: true})
		s.Applies(form.Block())
		for _, text := range []string{"VIP-222222222222", scenario.Texts(9)[8]} {
			s.PlanFails(scenario.Config(form.Block(revoking(form.Texts[0], text))), "revoked")
		}
		if !slices.Contains(s.Live(), form.Texts[0]) {
			s.T.Error("a failed plan ended a code")
		}
	})
}

func TestNoOtherResourceRevivesAListsRevokedText(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.InBothOrders(scenario.All...), func(s *scenario.Scenario) {
		list := s.ListBatch("it", []string{"PRINTED-1", "PRINTED-2"}, scenario.Terms{"revoked": "PRINTED-2"})
		s.Applies(list)
		s.PlanFails(scenario.Config(list, s.Code("other", "PRINTED-2")), "The text is revoked", "line 2")
		s.PlanFails(scenario.Config(list, s.ListBatch("other", []string{"PRINTED-2"}, adopting)), "The text is revoked")
		s.Applies(s.ListBatch("it", []string{"PRINTED-1"}), s.Code("other", "PRINTED-2"))
	})
}
