package batch_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest/scenario"
)

// The batch would take such a code for a leftover of its own, and end it.
func TestNoOtherResourceGetsATextOfTheSeedThatTheBatchDoesNotWant(t *testing.T) {
	const refusal = "The text belongs to a batch's seed"
	scenario.Run(t, scenario.InBothOrders(scenario.All...), func(s *scenario.Scenario) {
		texts := scenario.Texts(4)
		s.Applies(s.Batch("batch", 3))
		s.PlanFails(scenario.Config(s.Batch("batch", 3), s.Code("code", texts[3])), refusal, "raising quantity")
		s.PlanFails(scenario.Config(s.Batch("batch", 3), s.ListBatch("list", []string{"OWN-1", texts[3]})), refusal, "line 2")
		s.PlanFails(scenario.Config(s.Batch("batch", 2), s.Code("code", texts[2])), refusal)
		s.PlanFails(scenario.Config(s.Batch("batch", 3, scenario.Terms{"revoked": texts[0]}), s.Code("code", texts[0])), refusal)

		lookalike := scenario.TextsOf("another-seed-with-the-same-prefix", 1)[0]
		s.Applies(s.Batch("batch", 3), s.Code("code", lookalike))
		s.HasLive(texts[0], texts[1], texts[2], lookalike)
	})
}
