package review_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

const (
	fiveOff    = `"code": "five", "discount_type": "fixed", "discount_amount": 5, "event_id": null, "expires_at": null`
	fiveCapped = fiveOff + `, "usage_limit": 10`
)

func TestTheWholePage(t *testing.T) {
	t.Parallel()
	got := write(t, planOf(
		create("promo_code.news", `"code": "NEWS15", "discount_type": "percentage", "discount_amount": 15, "event_id": null,
			"max_per_customer": 1, "usage_limit": null, "expires_at": "2031-01-01T00:00:00+01:00"`),
		change("module.shop.promo_code.five", `"actions": ["update"], "before": {`+fiveCapped+`, "redemptions_count": 3}, "after": {`+fiveOff+`, "usage_limit": 20}`),
		unchanged("promo_code.same", fiveCapped),
		strings.Replace(create("other_code.x", fiveCapped), "promo/promo", "other/other", 1),
	))
	want := strings.ReplaceAll(`### Promo code review

| Action | Resource | Code | Before | After | Redeemed | Worst case |
|---|---|---|---|---|--:|---|
| create | ~promo_code.news~ | ~NEWS15~ | — | 15% off every event, once per customer, unlimited uses, until 2030-12-31 23:00 UTC | — | **uncapped** |
| update: usage_limit | ~module.shop.promo_code.five~ | ~FIVE~ | 5.00 off every event, 10 uses, no expiry, at most 50.00 in total | 5.00 off every event, 20 uses, no expiry, at most 100.00 in total | 3 | 100.00 in total |

**Changes:** 1 to create, 1 to update.

**Worst case:**

- 100.00 in total, in the account's currency
- 1 row uncapped

The sums cover the rows with an amount, at their full caps, past redemptions included. A coupon and its codes count once. A discount in several currencies counts in each.
`, "~", "`")
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestEveryAction(t *testing.T) {
	t.Parallel()
	const before, same = `"before": {` + fiveCapped + `}`, `, "after": {` + fiveCapped + `}`
	renamed := strings.Replace(same, "five", "six", 1)
	page := write(t, planOf(
		change("a.replaced", `"actions": ["delete", "create"], `+before+renamed),
		change("a.overlapped", `"actions": ["create", "delete"], `+before+same),
		change("a.destroyed", `"actions": ["delete"], `+before),
		change("a.forgotten", `"actions": ["forget"], `+before),
		change("a.imported", `"actions": ["no-op"], "importing": {"id": "17"}, `+before+same),
		change("a.adopted", `"actions": ["update"], "importing": {"id": "18"}, `+before+renamed),
		`{"previous_address": "a.old", `+unchanged("a.moved", fiveCapped)[1:],
		`{"deposed": "00000001", `+change("a.deposed", `"actions": ["delete"], `+before)[1:],
	))
	for address, want := range map[string]string{
		"a.replaced":   "replace (destroy first): code",
		"a.overlapped": "replace (create first)",
		"a.destroyed":  "destroy",
		"a.forgotten":  "forget (stays on the platform)",
		"a.imported":   "import",
		"a.adopted":    "import and update: code",
		"a.moved":      "move",
		"a.deposed":    "destroy (left from an earlier replacement)",
	} {
		wantCell(t, page, address, actionColumn, want)
	}
	wantCell(t, page, "a.replaced", codeColumn, "`FIVE` → `SIX`")
	wantCell(t, page, "a.moved", addressColumn, "`a.old` → `a.moved`")
	wantCell(t, page, "a.destroyed", costColumn, "—")
	wantShown(t, page, "2 to destroy, 1 to forget, 2 to import, 1 to move, 2 to replace, 1 to update.", "- 250.00 in total")
}

func TestAPlanThatIsEmptyFailedOrPartialSaysSo(t *testing.T) {
	t.Parallel()
	wantShown(t, write(t, planOf(unchanged("a.a", fiveCapped))), "No promo code, coupon or offer changes.")
	wantShown(t, write(t, `{"errored": true, "complete": false, `+planOf()[1:]), "This plan failed")
	wantShown(t, write(t, `{"errored": false, "complete": false, `+planOf()[1:]), "This plan is partial")
}

func TestUnknownTermsAreNamedAndTheRestIsShown(t *testing.T) {
	t.Parallel()
	for field, want := range map[string][2]string{
		"event_id":        {"5.00 off event (known after apply), 10 uses, no expiry, at most 50.00 in total", "50.00 in total"},
		"expires_at":      {"5.00 off every event, 10 uses, until (known after apply), at most 50.00 in total", "50.00 in total"},
		"usage_limit":     {"5.00 off every event, no expiry; known after apply: usage_limit", "not known: the cap is known after apply"},
		"discount_amount": {"a discount every event, 10 uses, no expiry; known after apply: discount_amount", "not known: the discount is known after apply"},
		"quantity": {
			"each code: 5.00 off every event, 10 uses, no expiry, at most 50.00 in total; known after apply: quantity", "not known: the cap is known after apply",
		},
	} {
		page := write(t, planOf(create("a.a", fiveCapped, `"after_unknown": {"code": true, "`+field+`": true}`)))
		wantCell(t, page, "a.a", codeColumn, "(known after apply)")
		wantCell(t, page, "a.a", afterColumn, want[0])
		wantCell(t, page, "a.a", costColumn, want[1])
	}
	page := write(t, planOf(create("a.a", `"phases": [{"discount_type": "fixed"}]`, `"after_unknown": {"phases": [{"discount_amount": true}]}`)))
	wantCell(t, page, "a.a", afterColumn, "a discount, no expiry; known after apply: phases")
}
