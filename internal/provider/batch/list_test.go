package batch_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/acctest/scenario"
)

var (
	printed   = []string{"PRINTED-A1", "PRINTED-B2", "PRINTED-C3"}
	adopting  = scenario.Terms{"adopt_existing": "true"}
	singleUse = scenario.Terms{"usage_limit": "1"}
)

func hasRows(s *scenario.Scenario, want ...string) {
	s.T.Helper()
	if got := s.Rows("it"); !slices.Equal(got, want) {
		s.T.Fatalf("csv has %v, want %v", got, want)
	}
}

func TestAListCreatesItsCodesAndReportsThem(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		block := s.ListBatch("it", printed, singleUse)
		s.Shows(s.Plans(block).After("it"), "quantity", "3")
		s.Applies(block)
		s.HasNoWarning()
		s.Wrote(3)
		s.HasLive(printed...)
		hasRows(s, printed...)
		if summary := s.Instance("it").Values.String("summary"); !strings.HasPrefix(summary, "3 codes, each: ") {
			s.T.Errorf("the summary is %q", summary)
		}
		s.Redeem(printed[0])
		s.Shows(s.Plans(block).Before("it"), "redemptions_count", "1")
		s.PlansEmpty(block)
		s.Applies()
		s.HasLive()
	})
}

func TestAListsLayoutIsNoChange(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Applies(s.ListBatch("it", printed))
		for _, codes := range []string{
			"PRINTED-C3\nPRINTED-A1\nPRINTED-B2",
			"printed-a1\nPrinted-b2\nPRINTED-C3\n",
			"\n\nPRINTED-A1\n \nPRINTED-B2\nPRINTED-C3\n\n",
			"  PRINTED-A1\t\n\tPRINTED-B2 \nPRINTED-C3 ",
			"PRINTED-A1\r\nPRINTED-B2\r\nPRINTED-C3\r\n",
			"PRINTED-A1\rPRINTED-B2\rPRINTED-C3\r",
			"\ufeffPRINTED-A1\nPRINTED-B2\nPRINTED-C3\n",
		} {
			s.PlansEmpty(s.ListBatch("it", nil, scenario.Terms{"codes": codes}))
		}
	})
}

func TestOneLineInAndOneOutAreTwoWrites(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Applies(s.ListBatch("it", printed))
		edited := []string{"PRINTED-00", printed[2], printed[1]}
		s.PlansTo(protocol.Update, s.ListBatch("it", edited))
		s.Applies(s.ListBatch("it", edited))
		s.Wrote(2)
		s.HasLive(edited...)
	})
}

func TestASpentTextThatReturnsToTheListStaysSpent(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Applies(s.ListBatch("it", printed, singleUse))
		s.Redeem(printed[0])
		s.Applies(s.ListBatch("it", printed[2:], singleUse))
		s.Applies(s.ListBatch("it", printed, singleUse))
		s.RefusesToRedeem(printed[0])
		s.Redeem(printed[1])
	})
}

func TestABadListFailsThePlanWithItsLine(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		for codes, phrase := range map[string]string{
			"PRINTED-A1\n\nPRINTED B2\n":                 "ine 3",
			"PRINTED-A1\r\nPRINTED-B2,10\r\n":            "ine 2",
			"PRINTED-A1\nPRINTED-B2\n\n printed-a1\n":    "ine 4",
			"PRINTED-A1\n" + strings.Repeat("LONG", 126): "ine 2",
			" \r\n\n": "codes",
		} {
			s.PlanFails(scenario.Config(s.ListBatch("it", nil, scenario.Terms{"codes": codes})), phrase)
		}
	})
}

func TestAListedTextThatAnotherResourceWantsIsGivenByItsLine(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.InBothOrders(scenario.All...), func(s *scenario.Scenario) {
		list := s.ListBatch("it", []string{printed[2], "", printed[0], printed[1]})
		s.PlanFails(scenario.Config(list, s.Code("single", printed[0])), "ine 3")
	})
}

func TestABatchHasEitherAListOrASeed(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		for _, extra := range []scenario.Terms{{"seed": scenario.Seed}, {"quantity": "3"}, {"prefix": "VIP-"}, {"length": "12"}} {
			s.PlanFails(scenario.Config(s.ListBatch("it", printed, extra)), "codes", string(extra.Object().Fields()[0]))
		}
		s.PlanFails(scenario.Config(s.Batch("it", 3, scenario.Terms{"seed": ""})), "seed")
		s.PlanFails(scenario.Config(s.Batch("it", 3, scenario.Terms{"quantity": ""})), "quantity")
	})
}

func TestAListHasAtMostAHundredThousandTexts(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario) {
		list := make([]string, 100_001)
		for i := range list {
			list[i] = fmt.Sprintf("N%06d", i)
		}
		_, err := s.Plan(s.ListBatch("it", list))
		s.Fails(err, "100")
		plan, err := s.Plan(s.ListBatch("it", list[1:]))
		s.Must(err)
		s.Shows(plan.After("it"), "quantity", "100000")
	})
}

func TestThePolicyChecksEveryListedText(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.SetPolicy("code_pattern", "^PRINTED-")
		s.Applies(s.ListBatch("it", printed))
		s.PlanFails(scenario.Config(s.ListBatch("it", []string{printed[0], printed[1], "SMUGGLED-1"})), "code_pattern")
	})
}

func TestAListLeavesSomeoneElsesLiveCodeUntouched(t *testing.T) {
	t.Parallel()
	theirs := scenario.Code{Text: printed[1], Active: true}
	for name, test := range map[string]func(*scenario.Scenario){
		"in a new list": func(s *scenario.Scenario) {
			s.Add(theirs)
			s.Fails(s.Apply(s.ListBatch("it", printed)), "adopt_existing")
		},
		"on a new line": func(s *scenario.Scenario) {
			s.Applies(s.ListBatch("it", printed[:1]))
			s.Add(theirs)
			s.Fails(s.Apply(s.ListBatch("it", printed)), "adopt_existing")
		},
		"made since the plan": func(s *scenario.Scenario) {
			plan := s.Plans(s.ListBatch("it", printed))
			s.Add(theirs)
			s.Fails(s.TryApply(plan), "adopt_existing")
		},
		"made since the plan of a new line": func(s *scenario.Scenario) {
			s.Applies(s.ListBatch("it", printed[:1]))
			plan := s.Plans(s.ListBatch("it", printed))
			s.Add(theirs)
			s.Fails(s.TryApply(plan), "adopt_existing")
		},
	} {
		t.Run(name, func(t *testing.T) {
			scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
				test(s)
				s.Applies()
				s.HasLive(theirs.Text)
			})
		})
	}
}

func TestAListDoesNotSwitchOnSomeoneElsesPausedCode(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario) {
		s.Add(scenario.Code{Text: printed[1]})
		s.Fails(s.Apply(s.ListBatch("it", printed)), "adopt_existing")
		s.RefusesToRedeem(printed[1])
	})
}

func TestAdoptingCodesThatHaveTheTermsWritesNothing(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		for _, text := range printed {
			s.Add(scenario.Code{Text: strings.ToLower(text), Active: true, UsageLimit: new(1)})
		}
		s.Redeem(printed[0])
		s.Applies(s.ListBatch("it", printed, singleUse, adopting))
		s.Wrote(0)
		s.Shows(s.Instance("it").Values, "redemptions_count", "1")

		s.Applies(s.ListBatch("it", printed, singleUse))
		s.Wrote(0)
		s.Applies()
		s.HasLive()
	})
}

func TestAdoptedCodesGetTheBatchsTermsAndThePlanCountsThem(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Add(scenario.Code{Text: printed[0], Active: true})
		s.Add(scenario.Code{Text: printed[1], Active: true})
		block := s.ListBatch("it", printed, adopting, s.Edit)
		s.Applies(block)
		s.Warns("2 ", "change")
		s.Wrote(3)
		s.HasLive(printed...)
		s.PlansEmpty(block)
	})
}

func TestALiveCodeThatCannotGetTheTermsIsNotAdopted(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.WithParents, func(s *scenario.Scenario) {
		s.Add(scenario.Code{Text: printed[1], Parent: scenario.OtherParent, Active: true})
		s.Fails(s.Apply(s.ListBatch("it", printed, adopting)))
		s.Applies()
		s.HasLive(printed[1])
	})
}

func TestAKilledListLosesNothingAndTheNextErrorNamesAdoptExisting(t *testing.T) {
	t.Parallel()
	for name, applied := range map[string]int{"a create": 0, "new lines": 1} {
		for n := 1; n <= 6; n++ {
			t.Run(name+" at request "+strconv.Itoa(n), func(t *testing.T) {
				scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
					if applied > 0 {
						s.Applies(s.ListBatch("it", printed[:applied]))
					}
					plan := s.Plans(s.ListBatch("it", printed))
					s.KillAt(n)
					if err := s.TryApply(plan); !errors.Is(err, protocol.ErrKilled) {
						s.Must(err)
					}
					s.OnRequest(nil)
					if err := s.Apply(s.ListBatch("it", printed)); err != nil {
						s.Fails(err, "adopt_existing")
					}
					s.Applies(s.ListBatch("it", printed, adopting))
					s.HasLive(printed...)
					if len(s.Records()) != len(printed) {
						s.T.Errorf("a code was made twice: %+v", s.Records())
					}
				})
			})
		}
	}
}

func TestAnUnknownListThatTurnsOutTheSameIsNotWritten(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		block := s.ListBatch("it", printed)
		s.Applies(block)
		block.Unknown = append(block.Unknown, "codes")
		plan := s.PlansTo(protocol.Update, block)
		s.Warns("not yet known")
		s.Stop(printed[0])
		s.Must(s.TryApply(plan))
		s.Wrote(0)
		s.HasLive(printed[1:]...)
	})
}

func TestAnUnknownListThatTurnsOutEmptyEndsNothing(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.All, func(s *scenario.Scenario) {
		s.Applies(s.ListBatch("it", printed))
		empty := s.ListBatch("it", nil)
		empty.Unknown = append(empty.Unknown, "codes")
		s.Fails(s.TryApply(s.Plans(empty)), "codes")
		s.HasLive(printed...)
	})
}

func TestAListedTextThatAnotherOfferKeepsIsNotSaidToBeAdoptable(t *testing.T) {
	t.Parallel()
	scenario.Run(t, scenario.Only(scenario.Commet), func(s *scenario.Scenario) {
		s.Applies(s.Code("old", "PRINTED-2", scenario.Terms{"offer_id": scenario.OtherParent}))
		s.Applies()
		plan := s.Plans(s.ListBatch("it", []string{"PRINTED-1", "PRINTED-2"}))
		s.Warns("another offer", "line 2")
		s.Fails(s.TryApply(plan), "line 2", "belongs for good to the offer", "Take the line out")
	})
}
