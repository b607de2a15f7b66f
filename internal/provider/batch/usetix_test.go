package batch_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
)

func onUsetix(f *fixture) {
	f.typeName = "promo_code_batch"
	f.redeem = f.Usetix.Redeem
	f.terms = protocol.Attributes{promo.FieldDiscountType: "fixed", promo.FieldDiscountAmount: "4.5"}
	f.live = liveOf(f.Usetix.Codes, usetixLive)
}

func usetixLive(c usetix.Code) (string, bool) { return c.Code, c.Active }

func (f *fixture) id(text string) int64 {
	codes := f.Usetix.Codes()
	return codes[slices.IndexFunc(codes, func(c usetix.Code) bool { return c.Code == text })].ID
}

func TestChangesByHandAreCountedAndMended(t *testing.T) {
	run(t, onUsetix, func(f *fixture) {
		lookAlike := f.Usetix.AddCode(usetix.Code{Code: "VIP-222222222222", DiscountAmount: decimal.NewFromInt(90), Active: true})
		f.settles(5)
		codes := texts(5)
		renamed := f.id(codes[1])
		f.must(f.Usetix.DeleteCode(f.id(codes[0])))
		f.must(f.Usetix.EditCode(renamed, func(c *usetix.Code) { c.Code = "MINE-NOW" }))
		f.must(f.Usetix.EditCode(f.id(codes[2]), func(c *usetix.Code) { c.DiscountAmount = decimal.NewFromInt(45) }))

		f.Inject(mock.Fault{Method: http.MethodPatch, Status: http.StatusForbidden})
		f.fails(f.Apply(f.batch(5)), "2 of 5 codes in place", "Apply again")
		if count := f.Instance("vip").Values.Int(promo.FieldOutOfSync); count != 3 {
			f.t.Errorf("out_of_sync_count is %d, want 3", count)
		}
		f.ClearFaults()
		f.ResetRequests()
		f.settles(5)
		f.isLive(append(codes, lookAlike.Code)...)
		for _, c := range f.Usetix.Codes()[1:] {
			if c.DiscountAmount.String() != "4.5" {
				f.t.Errorf("%s gives %s off", c.Code, c.DiscountAmount)
			}
		}
		if f.id(codes[1]) != renamed || f.writes() != 3 {
			f.t.Errorf("the renamed code was not kept, or %d writes are too many", f.writes())
		}
		f.must(f.Apply())
		f.isLive(lookAlike.Code)
	})
}

func TestTermsUpdateInPlaceWithTheirWarnings(t *testing.T) {
	run(t, onUsetix, func(f *fixture) {
		f.terms[promo.FieldUsageLimit] = "1"
		f.settles(3)
		state := f.Instance("vip").Values
		if want := "code,share_url\n" + texts(1)[0] + ",https://shop.example.com/?promo=" + texts(1)[0] + "\n"; !strings.HasPrefix(state.String(promo.FieldCSV), want) {
			f.t.Errorf("csv is %q", state.String(promo.FieldCSV))
		}
		if got, want := state.String(promo.FieldSummary), "3 codes, each: 4.50 off every event, 1 use, no expiry, at most 13.50 in total"; got != want {
			f.t.Errorf("the summary is %q, want %q", got, want)
		}
		f.must(f.redeem(texts(2)[0]))
		f.must(f.redeem(texts(2)[1]))

		// Two redemptions in all do not reach a cap of 2 on each code.
		f.terms[promo.FieldUsageLimit] = "2"
		f.settles(3)
		if len(f.Warnings) > 0 {
			f.t.Errorf("got the warnings %q", f.Warnings)
		}
		f.terms[promo.FieldUsageLimit] = "1"
		f.terms[promo.FieldDiscountAmount] = "3"
		f.settles(3)
		f.warns("The cap is already reached", "Smaller discount")
		for _, c := range f.Usetix.Codes() {
			if c.ID > 3 || c.DiscountAmount.String() != "3" || *c.UsageLimit != 1 {
				f.t.Errorf("got %+v", c)
			}
		}
		f.terms[promo.FieldEventID] = "7"
		f.fails(f.Apply(f.batch(3)), "event_id is locked")
		f.must(f.Apply())
		f.warns("will be deactivated and kept", "keeps 2 codes")
	})
}

func TestACodeThatVanishesWithItsUsesIsNotIssuedAgain(t *testing.T) {
	for name, readings := range map[string]usetix.Readings{
		"its text stays taken": {SoftDeletedHidden: true},
		"its text is freed":    {SoftDeletedHidden: true, SoftDeletedTextFreed: true},
	} {
		t.Run(name, func(t *testing.T) {
			run(t, onUsetix, func(f *fixture) {
				f.Usetix.SetReadings(readings)
				f.settles(3)
				f.must(f.redeem(texts(3)[2]))
				f.settles(2)
				f.settles(4)
				f.warns("1 of 4 codes were redeemed and then ended")
				f.isLive(slices.Delete(texts(4), 2, 3)...)
				if !readings.SoftDeletedTextFreed {
					f.must(f.Apply())
					f.settles(3)
					f.isLive(texts(2)...)
				}
			})
		})
	}
}

func TestADestroyPlanCountsRedemptionsThatTheStateLacks(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	w := env.Workspace(`
		resource "promo_code_batch" "vip" {
		  seed            = "` + seed + `"
		  prefix          = "VIP-"
		  quantity        = 2
		  discount_type   = "fixed"
		  discount_amount = 5
		}`)
	w.Apply().OK()
	env.Must(env.Usetix.Redeem(texts(1)[0]))
	w.Write("")
	w.Plan("-out=plan").OK().Says("will be deactivated and kept", "1 redemption")
	w.WriteFile("plan.json", w.Run("show", "-json", "plan").OK().Output)
	if table, err := w.ProviderCommand("review", "plan.json").Output(); err != nil || !strings.Contains(string(table), "| 1 |") {
		t.Errorf("the review table is %s (%v)", table, err)
	}
}

func TestRevivalCanBeRefused(t *testing.T) {
	run(t, onUsetix, func(f *fixture) {
		f.terms[promo.FieldReactivateExisting] = "false"
		f.settles(3)
		f.must(f.redeem(texts(1)[0]))
		f.must(f.Apply())
		f.fails(f.Apply(f.batch(3)), "keeps 1 code", "reactivate_existing is false")
		f.isLive()
	})
}

func TestGuessableOrMalformedBatchesAreRefused(t *testing.T) {
	run(t, onUsetix, func(f *fixture) {
		for phrase, bad := range map[string]protocol.Attributes{
			"The seed has 15 characters":   {promo.FieldSeed: "123456789012345"},
			"could be guessed":             {promo.FieldLength: "6"},
			"length of at least 9":         {promo.FieldLength: "8", promo.FieldQuantity: "100000"},
			"a code can have 32":           {promo.FieldLength: "29"},
			"not a whole number":           {promo.FieldLength: "10.5"},
			"starts with a dash":           {promo.FieldPrefix: "-VIP"},
			"Write 1 to 100000":            {promo.FieldQuantity: "100001"},
			"has too many decimals":        {promo.FieldDiscountAmount: "4.555"},
			"only the letters A to Z, dig": {promo.FieldPrefix: "VIP_"},
		} {
			r := f.batch(3)
			r.Config.Take(bad.Object(), bad.Object().Fields()...)
			f.fails(f.Apply(r), phrase)
		}
		if f.Count() != 0 {
			f.t.Errorf("validation made %d requests", f.Count())
		}
	})
}

func TestALargeBatchRefreshesInOneRequest(t *testing.T) {
	run(t, onUsetix, func(f *fixture) {
		f.must(f.Apply(f.batch(2000)))
		f.ResetRequests()
		if plan, err := f.Plan(f.batch(2000)); err != nil || len(plan.Actions) > 0 || f.Count() != 1 {
			f.t.Errorf("got %v and %v after %d requests", plan.Actions, err, f.Count())
		}
	})
}
