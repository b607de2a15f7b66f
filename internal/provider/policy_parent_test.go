package provider_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/commet"
	"terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// setPolicy gives the provider a policy. A value such as "eur=20" is a map.
func setPolicy(core *protocol.Core, rules map[string]string) {
	keys, types := map[string]tftypes.Value{}, map[string]tftypes.Type{}
	for key, text := range rules {
		keys[key] = values.String(text)
		if currency, amount, isMap := strings.Cut(text, "="); isMap {
			keys[key] = tftypes.NewValue(tftypes.Map{ElementType: tftypes.String}, map[string]tftypes.Value{currency: values.String(amount)})
		}
		types[key] = keys[key].Type()
	}
	core.Provider = values.Object{"policy": tftypes.NewValue(tftypes.Object{AttributeTypes: types}, keys)}
}

var (
	twentyPercent = map[string]string{"max_percentage": "20"}
	// At this order value each percent costs one euro.
	thousandEuros = map[string]string{"max_cost": "eur=1000", "order_value": "eur=100"}
)

func wantRefusal(t *testing.T, err error, resource, phrase string) {
	t.Helper()
	if err == nil || !strings.HasPrefix(err.Error(), resource+": ") || !strings.Contains(err.Error(), phrase) {
		t.Fatalf("want %s to be refused with %q; got %v", resource, phrase, err)
	}
}

func wantPlanRefusal(t *testing.T, core *protocol.Core, resource, phrase string, config ...protocol.Resource) {
	t.Helper()
	_, err := core.Plan(config...)
	wantRefusal(t, err, resource, phrase)
}

func wantPlanWarning(t *testing.T, core *protocol.Core, phrase string) {
	t.Helper()
	if !slices.ContainsFunc(core.Warnings, func(warning string) bool { return strings.Contains(warning, phrase) }) {
		t.Fatalf("want a warning with %q; got %q", phrase, core.Warnings)
	}
}

func wantCodeCount(t *testing.T, core *protocol.Core, want int) {
	t.Helper()
	if got := len(core.Stripe.Codes()) + len(core.Commet.Codes()); got != want {
		t.Fatalf("the platform has %d codes, want %d", got, want)
	}
}

// parentCase is a code or a batch on a platform whose codes have a parent.
type parentCase struct {
	*platform
	core  *protocol.Core
	scope promo.Field
	batch bool
}

func withEachParent(t *testing.T, test func(*testing.T, parentCase)) {
	t.Parallel()
	for name, c := range map[string]parentCase{
		"Stripe code":  {platform: onStripe, scope: promo.FieldCouponID},
		"Stripe batch": {platform: onStripe, scope: promo.FieldCouponID, batch: true},
		"Commet code":  {platform: onCommet, scope: promo.FieldOfferID},
		"Commet batch": {platform: onCommet, scope: promo.FieldOfferID, batch: true},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				c.core = protocol.New(t)
				test(t, c)
			})
		})
	}
}

// addParent makes a coupon and an offer in the dashboard.
func (c parentCase) addParent(id string, percent int) {
	c.core.Stripe.AddCoupon(stripe.Coupon{ID: id, PercentOff: decimal.NewFromInt(int64(percent))})
	c.core.Commet.AddOffer(commet.Offer{ID: id, Name: id, Active: true,
		Phases: []commet.Phase{{Type: commet.Percentage, Percentage: percent * 100, DurationCycles: new(1)}}})
}

// code returns a resource named "code" on the parent with an id.
func (c parentCase) code(id string, terms protocol.Attributes) protocol.Resource {
	r := protocol.Resource{Type: c.Code, Name: "code", Config: terms.Object()}
	r.Config[c.scope] = values.String(id)
	if c.batch {
		r.Type += "_batch"
		r.Config[promo.FieldSeed] = values.String("5f0c1d7e9a3b48c2a6e4d8b1")
		r.Config[promo.FieldQuantity] = values.Int(1)
	} else {
		r.Config[promo.FieldCode] = values.String("HUSH")
	}
	return r
}

func TestACodeIsHeldToThePolicyByItsParent(t *testing.T) {
	withEachParent(t, func(t *testing.T, c parentCase) {
		c.addParent("free", 100)
		setPolicy(c.core, twentyPercent)
		wantPlanRefusal(t, c.core, "code", "discount is 100%", c.code("free", nil))
		wantCodeCount(t, c.core, 0)

		// One that was there before the policy can stay and be switched off, but not back on.
		c.core.Provider = nil
		succeeds(t, c.core.Apply(c.code("free", nil)))
		setPolicy(c.core, twentyPercent)
		succeeds(t, c.core.Apply(c.code("free", nil)))
		succeeds(t, c.core.Apply(c.code("free", protocol.Attributes{promo.FieldActive: "false"})))
		wantPlanRefusal(t, c.core, "code", "discount is 100%", c.code("free", nil))
	})
}

func TestAParentThatThePlanCouldNotSeeIsCheckedBeforeTheWrite(t *testing.T) {
	withEachParent(t, func(t *testing.T, c parentCase) {
		setPolicy(c.core, twentyPercent)
		plan, err := c.core.Plan(c.code("late", nil))
		succeeds(t, err)
		wantRefusal(t, c.core.ApplyPlan(plan), "code", "has none with that id")

		c.addParent("late", 21)
		wantRefusal(t, c.core.ApplyPlan(plan), "code", "discount is 21%")

		c.core.Inject(mock.Fault{Method: http.MethodGet, PathPrefix: c.HolderPath, Status: http.StatusForbidden})
		plan, err = c.core.Plan(c.code("late", nil))
		succeeds(t, err)
		wantPlanWarning(t, c.core, "The policy will be checked at apply")
		wantRefusal(t, c.core.ApplyPlan(plan), "code", "The policy needs the terms of the")
		wantCodeCount(t, c.core, 0)
	})
}

func TestAScheduledCodeIsCheckedAsIfItWereLive(t *testing.T) {
	withEachParent(t, func(t *testing.T, c parentCase) {
		day := func(n int) string { return promo.FormatTime(c.core.Now().Add(time.Duration(n) * 24 * time.Hour)) }
		c.addParent("ten", 10)
		setPolicy(c.core, map[string]string{"max_days": "90"})
		wantPlanRefusal(t, c.core, "code", "91 days from its start", c.code("ten", protocol.Attributes{promo.FieldStartsAt: day(30), promo.FieldExpiresAt: day(121)}))
		scheduled := c.code("ten", protocol.Attributes{promo.FieldStartsAt: day(30), promo.FieldExpiresAt: day(120)})
		succeeds(t, c.core.Apply(scheduled))
		wantCodeCount(t, c.core, 1)

		// A stricter policy leaves it alone while it is unchanged.
		setPolicy(c.core, map[string]string{"max_percentage": "5"})
		succeeds(t, c.core.Apply(scheduled))
	})
}

func TestAListIsCheckedWhole(t *testing.T) {
	underMaxCost(t, func(t *testing.T, core *protocol.Core) {
		list := func(texts string) protocol.Resource {
			r := protocol.Resource{Type: "promo_code_batch", Name: "list", Config: protocol.Attributes{
				promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10", promo.FieldUsageLimit: "50"}.Object()}
			r.Config["codes"] = values.String(texts)
			return r
		}
		wantPlanRefusal(t, core, "list", "can give away 1500.00 EUR", list("VIP-1\nVIP-2\nVIP-3"))
		succeeds(t, core.Apply(list("VIP-1\nVIP-2")))
		setPolicy(core, map[string]string{"code_pattern": "^VIP-"})
		wantPlanRefusal(t, core, "list", "Policy breach: code_pattern", list("VIP-1\nVIP-2\nHUSH"))
		if got := len(core.Usetix.Codes()); got != 2 {
			t.Errorf("the platform has %d codes, want 2", got)
		}
	})
}

func offerOf(percent string) protocol.Resource {
	return protocol.Resource{Type: "promo_commet_offer", Name: "offer", Config: protocol.Attributes{promo.FieldName: "Sale", promo.FieldPhases: percent}.Object()}
}

// codeOnOffer refers to the offer's id attribute, unless it is given a literal id.
func codeOnOffer(id, uses string) protocol.Resource {
	r := protocol.Resource{Type: "promo_commet_code", Name: "code",
		Config: protocol.Attributes{promo.FieldCode: "HUSH", promo.FieldOfferID: id, promo.FieldUsageLimit: uses}.Object()}
	if id == "" {
		r.Refs = map[promo.Field]string{promo.FieldOfferID: "offer"}
	}
	return r
}

func underMaxCost(t *testing.T, test func(*testing.T, *protocol.Core)) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		core := protocol.New(t)
		setPolicy(core, thousandEuros)
		test(t, core)
	})
}

func TestACodeOnANewParentIsWarnedOfAndThenRefused(t *testing.T) {
	underMaxCost(t, func(t *testing.T, core *protocol.Core) {
		wantPlanRefusal(t, core, "code", "no cap", offerOf("10"), codeOnOffer("", ""))

		plan, err := core.Plan(offerOf("10"), codeOnOffer("", "101"))
		succeeds(t, err)
		wantPlanWarning(t, core, "The apply will probably refuse this. Policy breach: max_cost")
		wantRefusal(t, core.ApplyPlan(plan), "code", "can give away 1010.00 EUR")
		wantCodeCount(t, core, 0)
	})
}

func TestALiteralIDMeetsThePlannedParentInEitherOrder(t *testing.T) {
	underMaxCost(t, func(t *testing.T, core *protocol.Core) {
		succeeds(t, core.Apply(offerOf("10")))
		code := codeOnOffer(core.Commet.Offers()[0].ID, "100")
		wantPlanRefusal(t, core, "code", "can give away 1100.00 EUR", offerOf("11"), code)
		wantPlanRefusal(t, core, "offer", "can give away 1100.00 EUR", code, offerOf("11"))

		// A planned cut counts for the code that comes after it.
		succeeds(t, core.Apply(offerOf("5"), codeOnOffer("", "200")))
		wantCodeCount(t, core, 1)
	})
}

func TestAnOfferCannotBeRaisedOverWhatItsBatchMayCost(t *testing.T) {
	underMaxCost(t, func(t *testing.T, core *protocol.Core) {
		batch := protocol.Resource{Type: "promo_commet_code_batch", Name: "batch", Refs: map[promo.Field]string{promo.FieldOfferID: "offer"},
			Config: protocol.Attributes{promo.FieldSeed: "5f0c1d7e9a3b48c2a6e4d8b1", promo.FieldQuantity: "4", promo.FieldUsageLimit: "5"}.Object()}
		succeeds(t, core.Apply(offerOf("10"), batch))
		wantPlanRefusal(t, core, "offer", "4 live codes can give away 1020.00 EUR", offerOf("51"), batch)
		succeeds(t, core.Apply(offerOf("50"), batch))
		if got := core.Commet.Offers()[0].Phases[0].Percentage; got != 5000 {
			t.Errorf("the offer gives %d basis points, want 5000", got)
		}
	})
}

func TestACodeIsNotDestroyedForAReplacementThatThePolicyWouldRefuse(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		core := protocol.New(t)
		config := func(coupon string, days int) []protocol.Resource {
			return []protocol.Resource{
				{Type: "promo_stripe_coupon", Name: coupon, Config: protocol.Attributes{
					promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10", promo.FieldExpiresAt: promo.FormatTime(core.Now().AddDate(0, 0, days))}.Object()},
				{Type: "promo_stripe_code", Name: "code", Config: protocol.Attributes{promo.FieldCode: "HUSH"}.Object(), Refs: map[promo.Field]string{promo.FieldCouponID: coupon}},
			}
		}
		setPolicy(core, map[string]string{"max_days": "90"})
		succeeds(t, core.Apply(config("first", 90)...))
		wantPlanRefusal(t, core, "code", "Policy breach: max_days", config("second", 91)...)
		succeeds(t, core.Stripe.Redeem("HUSH"))
	})
}

func TestMaxCostPricesAUsetixCodeInTheAccountsCurrency(t *testing.T) {
	underMaxCost(t, func(t *testing.T, core *protocol.Core) {
		code := func(uses string) protocol.Resource {
			return protocol.Resource{Type: "promo_code", Name: "code", Config: protocol.Attributes{
				promo.FieldCode: "HUSH", promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10", promo.FieldUsageLimit: uses}.Object()}
		}
		wantPlanRefusal(t, core, "code", "max_cost is 1000.00 EUR, and this can give away 1010.00 EUR", code("101"))
		succeeds(t, core.Apply(code("100")))
		succeeds(t, core.Usetix.Redeem("HUSH"))
	})
}

func TestAnOfferCannotBeRaisedOverWhatAScheduledCodeMayCost(t *testing.T) {
	for name, texts := range map[string]protocol.Attributes{
		"promo_commet_code":       {promo.FieldCode: "HUSH"},
		"promo_commet_code_batch": {promo.FieldCodes: "HUSH"},
	} {
		t.Run(name, func(t *testing.T) {
			underMaxCost(t, func(t *testing.T, core *protocol.Core) {
				succeeds(t, core.Apply(offerOf("10")))
				texts[promo.FieldOfferID] = core.Commet.Offers()[0].ID
				texts[promo.FieldUsageLimit] = "50"
				texts[promo.FieldStartsAt] = promo.FormatTime(core.Now().AddDate(0, 0, 1))
				code := protocol.Resource{Type: name, Name: "code", Config: texts.Object()}
				succeeds(t, core.Apply(offerOf("10"), code))

				wantPlanRefusal(t, core, "code", "can give away 1050.00 EUR", offerOf("21"), code)
				wantPlanRefusal(t, core, "offer", "has yet to start", code, offerOf("21"))
				succeeds(t, core.Apply(offerOf("20"), code))
				core.Advance(48 * time.Hour)
				wantPlanRefusal(t, core, "code", "has yet to start", offerOf("21"), code)
			})
		})
	}
}
