package promo_test

import (
	"testing"
	"time"

	"terraform-provider-promo/internal/promo"
)

func TestStatus(t *testing.T) {
	one := promo.CountOf(1)
	for name, tc := range map[string]struct {
		record promo.Record
		want   promo.Status
	}{
		"plain":                    {promo.Record{Terms: promo.Terms{Active: true, StartsAt: now, ExpiresAt: newYear, UsageLimit: one}}, "active"},
		"not started":              {promo.Record{Terms: promo.Terms{Active: true, StartsAt: newYear}}, "scheduled"},
		"at its expiry":            {promo.Record{Terms: promo.Terms{Active: true, ExpiresAt: now}}, "expired"},
		"at its cap":               {promo.Record{Terms: promo.Terms{Active: true, UsageLimit: one}, Redemptions: 1}, "exhausted"},
		"its coupon at its cap":    {promo.Record{Terms: promo.Terms{Active: true}, ScopeExhausted: true}, "exhausted"},
		"off and expired":          {promo.Record{Terms: promo.Terms{ExpiresAt: yesterday}}, "inactive"},
		"switched off by its end":  {promo.Record{Terms: promo.Terms{ExpiresAt: yesterday}, SwitchesOff: true}, "expired"},
		"switched off by a person": {promo.Record{SwitchesOff: true}, "inactive"},
		"its coupon deleted":       {promo.Record{Terms: promo.Terms{Active: true}, Orphaned: true}, "inactive"},
	} {
		t.Run(name, func(t *testing.T) { equal(t, tc.record.Status(now), tc.want) })
	}
}

func TestSoftDeletedNeedsRedemptionsOrALostCoupon(t *testing.T) {
	equal(t, (&promo.Record{Redemptions: 1}).SoftDeleted(now), true)
	equal(t, (&promo.Record{Orphaned: true}).SoftDeleted(now), true)
	equal(t, (&promo.Record{}).SoftDeleted(now), false)
	equal(t, (&promo.Record{Terms: promo.Terms{Active: true}, Redemptions: 1}).SoftDeleted(now), false)
}

func TestDriftLeavesOutWhatThePlatformDid(t *testing.T) {
	fields := promo.Fields{"code", "plan_ids", "expires_at", "active"}
	want := promo.Terms{Code: "a", PlanIDs: []string{"p"}, Active: true}
	record := promo.Record{Terms: promo.Terms{Code: "A", ExpiresAt: yesterday}}
	equal(t, record.Drift(&want, fields, now), promo.Fields{"plan_ids", "expires_at", "active"})
	record.Unreported = promo.Fields{"plan_ids"}
	record.Implied = promo.Fields{"expires_at"}
	record.SwitchesOff = true
	equal(t, record.Drift(&want, fields, now), nil)
	want.ExpiresAt = newYear
	equal(t, record.Drift(&want, fields, now), promo.Fields{"expires_at"})
}

func TestFilter(t *testing.T) {
	record := &promo.Record{Terms: promo.Terms{Code: "Summer25", CouponID: "c", Active: true}}
	for filter, want := range map[promo.Filter]bool{
		{}: true, {Status: "expired"}: false, {Prefix: "25"}: false,
		{Status: "active", Prefix: "sUM", Scope: "c", ScopeField: promo.FieldCouponID}: true,
		{Scope: "d", ScopeField: promo.FieldCouponID}:                                  false,
	} {
		if got := filter.Match(record, now); got != want {
			t.Errorf("%+v: got %t", filter, got)
		}
	}
}

func TestAnIntervalThatThePlatformFillsInIsNoDrift(t *testing.T) {
	price := func(interval string) promo.Terms {
		return promo.Terms{Phases: []promo.Discount{{Type: promo.Price, Duration: promo.Once, CycleInterval: interval}}}
	}
	held := &promo.Record{Terms: price("monthly")}
	for interval, drifts := range map[string]bool{"": false, "monthly": false, "yearly": true} {
		if got := held.Drift(new(price(interval)), promo.Fields{promo.FieldPhases}, time.Time{}); (len(got) > 0) != drifts {
			t.Errorf("wanting %q drifts in %v", interval, got)
		}
	}
}
