package provider_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"testing/synctest"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/usetix"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// overProtocol runs a test for each platform. Its configuration has n codes, after their coupon or offer.
func overProtocol(t *testing.T, test func(t *testing.T, core *protocol.Core, config func(n int) []protocol.Resource)) {
	t.Parallel()
	sale := protocol.Attributes{promo.FieldDiscountType: "percentage", promo.FieldDiscountAmount: "10"}
	for typeName, c := range map[string]struct {
		parent protocol.Resource
		scope  promo.Field
	}{
		"promo_code":        {},
		"promo_stripe_code": {protocol.Resource{Type: "promo_stripe_coupon", Name: "sale", Config: sale.Object()}, promo.FieldCouponID},
		"promo_commet_code": {protocol.Resource{Type: "promo_commet_offer", Name: "sale",
			Config: protocol.Attributes{promo.FieldName: "Sale", promo.FieldPhases: "10"}.Object()}, promo.FieldOfferID},
	} {
		config := func(n int) (resources []protocol.Resource) {
			if c.scope != "" {
				resources = append(resources, c.parent)
			}
			for i := range n {
				r := protocol.Resource{Type: typeName, Name: fmt.Sprint("CODE-", i), Config: sale.Object()}
				if c.scope != "" {
					r.Config = values.Object{}
					r.Refs = map[promo.Field]string{c.scope: c.parent.Name}
				}
				r.Config[promo.FieldCode] = values.String(r.Name)
				resources = append(resources, r)
			}
			return resources
		}
		t.Run(typeName, func(t *testing.T) {
			t.Parallel()
			synctest.Test(t, func(t *testing.T) { test(t, protocol.New(t), config) })
		})
	}
}

func succeeds(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func hasNothingToDo(t *testing.T, core *protocol.Core, config []protocol.Resource) {
	t.Helper()
	if plan, err := core.Plan(config...); err != nil || len(plan.Actions) > 0 {
		t.Fatalf("the plan has %v and %v", plan.Actions, err)
	}
}

func TestListedIdentitiesImportWithNothingToDo(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		succeeds(t, core.Apply(config(3)...))
		created := core.State
		core.State = nil
		for _, r := range config(3) {
			want := created[slices.IndexFunc(created, func(in *protocol.Instance) bool { return in.Name == r.Name })]
			listed, err := core.List(r.Type, values.Object{}, 0)
			succeeds(t, err)
			i := slices.IndexFunc(listed, func(in *protocol.Instance) bool { return in.Identity == want.Identity })
			if i < 0 || want.Identity != want.Values.String(promo.FieldID) || listed[i].Values.String(promo.FieldSummary) != want.Values.String(promo.FieldSummary) {
				t.Fatalf("%+v is not among %+v", want, listed)
			}
			succeeds(t, core.ImportIdentity(r, listed[i].Identity))
		}
		hasNothingToDo(t, core, config(3))
	})
}

func TestListsAreFilteredAndLimited(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		resources := config(12)
		last := resources[len(resources)-1]
		last.Config[promo.FieldActive] = values.Bool(false)
		succeeds(t, core.Apply(resources...))
		for _, c := range []struct {
			filter protocol.Attributes
			want   []string
		}{
			{protocol.Attributes{promo.FieldPrefix: "code-1"}, []string{"CODE-1", "CODE-10", "CODE-11"}},
			{protocol.Attributes{promo.FieldStatus: "inactive"}, []string{"CODE-11"}},
			{protocol.Attributes{promo.FieldPrefix: "NONE"}, nil},
		} {
			listed, err := core.List(last.Type, c.filter.Object(), 0)
			var got []string
			for _, in := range listed {
				got = append(got, in.Name)
			}
			slices.Sort(got)
			if err != nil || !slices.Equal(got, c.want) {
				t.Errorf("%v lists %v (%v), want %v", c.filter, got, err, c.want)
			}
		}
		if listed, err := core.List(last.Type, values.Object{}, 5); err != nil || len(listed) != 5 {
			t.Errorf("a limit of 5 lists %d (%v)", len(listed), err)
		}
		if _, err := core.List(last.Type, protocol.Attributes{promo.FieldStatus: "live"}.Object(), 0); err == nil || !strings.Contains(err.Error(), `"exhausted"`) {
			t.Errorf("an unknown status gives %v", err)
		}
	})
}

func TestSoftDeletedCodesAreListedOnlyWhenAsked(t *testing.T) {
	t.Parallel()
	synctest.Test(t, func(t *testing.T) {
		core := protocol.New(t)
		core.Usetix.AddCode(usetix.Code{Code: "GONE", DiscountAmount: decimal.NewFromInt(5), RedemptionsCount: 2})
		for include, want := range map[bool]int{false: 0, true: 1} {
			if listed, err := core.List("promo_code", values.Object{"include_deleted": values.Bool(include)}, 0); err != nil || len(listed) != want {
				t.Errorf("include_deleted = %t lists %d (%v)", include, len(listed), err)
			}
		}
	})
}

func TestARefreshTakesTheCheaperOfAListingAndSingleReads(t *testing.T) {
	overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
		core.Usetix.SetReadings(usetix.Readings{PageSize: 100})
		resources := config(1)
		crowd := &resources[len(resources)-1]
		typeName := crowd.Type
		crowd.Type += "_batch"
		crowd.Config[promo.FieldSeed] = values.String("a-crowd-of-other-codes")
		crowd.Config[promo.FieldQuantity] = values.Int(1000)
		succeeds(t, core.Apply(resources...))
		codes, err := core.List(typeName, values.Object{}, 0)
		succeeds(t, err)

		for managed, most := range map[int]int{1: 1, 1000: map[bool]int{true: 12, false: 25}[typeName == "promo_code"]} {
			core.State = codes[:managed]
			core.ResetRequests()
			succeeds(t, core.Refresh())
			if len(core.State) != managed || core.Count() > most {
				t.Errorf("refreshing %d codes kept %d and took %d requests, want %d at most", managed, len(core.State), core.Count(), most)
			}
		}
	})
}

func TestACreateOfUnknownOutcomeIsResolvedByTheNextPlan(t *testing.T) {
	for name, kind := range map[string]mock.FaultKind{"it landed": mock.FaultLostReply, "it did not": mock.FaultStatus} {
		t.Run(name, func(t *testing.T) {
			overProtocol(t, func(t *testing.T, core *protocol.Core, config func(int) []protocol.Resource) {
				succeeds(t, core.Apply(config(0)...))
				// The platform goes down with the create, so the look for its result fails too.
				core.OnRequest(func(r mock.Request) {
					if r.Method == http.MethodPost {
						core.Inject(mock.Fault{Kind: kind, Status: http.StatusBadGateway})
					}
				})
				if err := core.Apply(config(1)...); err == nil || core.Instance("CODE-0") == nil {
					t.Fatalf("got %v, and the state %+v", err, core.State)
				}
				core.OnRequest(nil)
				core.ClearFaults()
				plan, err := core.Plan(config(1)...)
				succeeds(t, err)
				if want := map[mock.FaultKind]protocol.Action{mock.FaultLostReply: protocol.Replace, mock.FaultStatus: protocol.Create}[kind]; plan.Actions["CODE-0"] != want {
					t.Errorf("the plan has %v, want %s", plan.Actions, want)
				}
				succeeds(t, core.ApplyPlan(plan))
				live, err := core.List(core.Instance("CODE-0").Type, protocol.Attributes{promo.FieldStatus: "active"}.Object(), 0)
				if err != nil || len(live) != 1 || live[0].Identity != core.Instance("CODE-0").Identity {
					t.Errorf("live: %+v (%v)", live, err)
				}
			})
		})
	}
}
