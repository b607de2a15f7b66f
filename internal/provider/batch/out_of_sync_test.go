package batch_test

import (
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/scenario"
)

func TestTheSummarySaysHowCodesAreOutOfSync(t *testing.T) {
	t.Parallel()
	scenario.RunBatches(t, scenario.Only(scenario.Usetix), func(s *scenario.Scenario, form scenario.Form) {
		form = form.Resized(11)
		s.Applies(form.Block())
		inSync := s.Instance("it").Values.String("out_of_sync_summary")
		for _, text := range form.Texts[:4] {
			s.Stop(text)
		}
		for _, text := range form.Texts[4:7] {
			s.EditByHand(text, func(c *scenario.Code) { c.UsageLimit = new(9) })
		}
		for _, text := range form.Texts[7:9] {
			s.EditByHand(text, func(c *scenario.Code) { c.Text = "MINE-" + c.ID })
		}
		s.Delete(form.Texts[9])

		plan := s.Plans(form.Block())
		s.Warns("4 stopped codes", "1 deleted code", "revoked", "keep_stopped")
		s.Shows(plan.Before("it"), "out_of_sync_count", "10")
		if got := plan.Before("it").String("out_of_sync_summary"); !acctest.Says("4 stopped", "3 edited", "2 renamed", "1 missing").MatchString(got) {
			s.T.Errorf("out_of_sync_summary is %q", got)
		}
		s.Must(s.TryApply(plan))
		s.Wrote(10)
		s.HasLive(form.Texts...)
		s.Shows(s.Instance("it").Values, "out_of_sync_summary", inSync)
		s.PlansEmpty(form.Block())
	})
}
