package creation_test

import (
	"testing"
	"time"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/commet"
	"terraform-provider-promo/internal/provider/creation"
	"terraform-provider-promo/internal/provider/stripe"
	"terraform-provider-promo/internal/provider/usetix"
)

func TestDecide(t *testing.T) {
	onUsetix, onStripe, onCommet := usetix.Platform.Kinds[0], stripe.Platform.Kinds[1], commet.Platform.Kinds[1]
	code := func(id string, active bool, redemptions int64, parent string) creation.Existing {
		terms := promo.Terms{Code: "SALE", Active: active, CouponID: parent, OfferID: parent}
		return creation.Existing{Record: &promo.Record{ID: id, Terms: terms, Redemptions: redemptions}}
	}
	live, draft, deleted := code("live", true, 0, "ours"), code("draft", false, 0, "ours"), code("deleted", false, 3, "ours")
	elsewhere, spentElsewhere := code("elsewhere", false, 0, "other"), code("spent", false, 1, "other")
	justDestroyed, justTaken := draft, deleted
	justDestroyed.Destroyed = true
	justTaken.Taken = true
	type existing = []creation.Existing

	for name, tc := range map[string]struct {
		request creation.Request
		action  creation.Action
		id      string
	}{
		"a free text":                    {creation.Request{Kind: onUsetix}, creation.Create, ""},
		"a live code":                    {creation.Request{Kind: onUsetix, Existing: existing{live}, MayRevive: true}, creation.Refuse, "live"},
		"someone's inactive draft":       {creation.Request{Kind: onUsetix, Existing: existing{draft}, MayRevive: true}, creation.Refuse, "draft"},
		"a deleted code":                 {creation.Request{Kind: onUsetix, Existing: existing{deleted}, MayRevive: true}, creation.Revive, "deleted"},
		"a live and a deleted code":      {creation.Request{Kind: onUsetix, Existing: existing{live, deleted}, MayRevive: true}, creation.Refuse, "live"},
		"no revival, text perhaps free":  {creation.Request{Kind: onUsetix, Existing: existing{deleted}}, creation.Create, "deleted"},
		"no revival, text refused":       {creation.Request{Kind: onUsetix, Existing: existing{deleted}, KeyRefused: true}, creation.Refuse, "deleted"},
		"kept by this run's destroy":     {creation.Request{Kind: onUsetix, Existing: existing{justDestroyed}, MayRevive: true}, creation.Revive, "draft"},
		"revived by another resource":    {creation.Request{Kind: onUsetix, Existing: existing{justTaken}, MayRevive: true}, creation.Refuse, "deleted"},
		"an inactive code shares a text": {creation.Request{Kind: onStripe, Existing: existing{deleted}, MayRevive: true}, creation.Create, ""},
		"on another offer":               {creation.Request{Kind: onCommet, Existing: existing{elsewhere}, MayRevive: true}, creation.Create, "elsewhere"},
		"on another offer, text refused": {creation.Request{Kind: onCommet, Existing: existing{elsewhere}, KeyRefused: true}, creation.Refuse, "elsewhere"},
		"owned and free":                 {creation.Request{Kind: onStripe, Owned: true}, creation.Create, ""},
		"owned, the live one first":      {creation.Request{Kind: onStripe, Owned: true, Existing: existing{live, deleted}}, creation.Revive, "live"},
		"owned, then the most used":      {creation.Request{Kind: onStripe, Owned: true, Existing: existing{deleted, draft}}, creation.Revive, "deleted"},
		"owned, unused elsewhere":        {creation.Request{Kind: onStripe, Owned: true, Existing: existing{elsewhere}}, creation.Create, ""},
		"owned, spent elsewhere":         {creation.Request{Kind: onStripe, Owned: true, Existing: existing{draft, spentElsewhere}}, creation.Refuse, ""},
		"owned, spent and gone":          {creation.Request{Kind: onUsetix, Owned: true, Redemptions: 1}, creation.Refuse, ""},
	} {
		t.Run(name, func(t *testing.T) {
			tc.request.Want = &promo.Draft{Terms: live.Terms, Fields: tc.request.Kind.Terms()}
			tc.request.Now = time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC)
			got, id := creation.Decide(tc.request), ""
			if got.Record != nil {
				id = got.Record.ID
			}
			if got.Action != tc.action || id != tc.id {
				t.Errorf("got action %d on %q, want %d on %q", got.Action, id, tc.action, tc.id)
			}
		})
	}
}
