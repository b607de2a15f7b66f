package review_test

import (
	"fmt"
	"testing"

	"terraform-provider-promo/internal/cli/review"
)

func TestUsersTextStaysText(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{
		"a|b":                          "`a\\|b`",
		`a\|b`:                         "`a\\\\\\|b`",
		"`a`` b":                       "``` `a`` b ```",
		"a\r\n# b\u202e":               "`a\\r\\n# b\\u202e`",
		"<b>@ann #1 [x](//x.test)</b>": "`<b>@ann #1 [x](//x.test)</b>`",
	} {
		wantCell(t, write(t, planOf(create("promo_stripe_coupon.a", fmt.Sprintf(`%s, "name": %q`, euros, name)))), "promo_stripe_coupon.a", codeColumn, want)
	}
	wantShown(t, write(t, planOf(create(`promo_stripe_coupon.a["x|@ann"]`, euros))), "| `promo_stripe_coupon.a[\"x\\|@ann\"]` |")
}

func TestUsersTextStaysTextInsideASummary(t *testing.T) {
	t.Parallel()
	for _, event := range []string{"@ann", "#1", "GH-1", "www.x.test", "<b>", "*a*", "_a_", ":tada:", "&amp;", "$a$"} {
		page := write(t, planOf(create("promo_code.a", fmt.Sprintf(`%s, "event_id": %q`, euros, event))))
		wantCell(t, page, "promo_code.a", afterColumn, "`5.00 EUR off event "+event+", no expiry`")
	}
}

func TestAnApostropheNeedsNoCodeSpan(t *testing.T) {
	t.Parallel()
	page := write(t, planOf(create("promo_stripe_code.a", `"coupon_id": "c", "usage_limit": 2`)))
	wantCell(t, page, "promo_stripe_code.a", afterColumn, "the coupon's discount (not known), 2 uses, no expiry of its own")
}

func TestUsersTextStaysTextInADiagnostic(t *testing.T) {
	t.Parallel()
	log := diagnostic("error", "promo_code.a[\"`@ann\"]", "** Bad <b>", "Ask @ann or see\n\n# [x](//x.test) and `a|b` at www.x.test now.")
	wantShown(t, reviewOf(t, "", log, review.Options{}).Markdown, "- **`**` Bad `<b>`**\n"+
		"  - `` promo_code.a[\"`@ann\"] ``: Ask `@ann` or see `# [x](//x.test)` and `a|b` at `www.x.test` now.\n")
}

func TestAMessagesCommandsStayWhole(t *testing.T) {
	t.Parallel()
	for detail, want := range map[string]string{
		"Make one with `openssl rand -hex 16`.":                 "Make one with `openssl rand -hex 16`.",
		`Add import { to = promo_code.NAME id = "2" } to it.`:   "Add `import { to = promo_code.NAME id = \"2\" }` to it.",
		"If so, set active = false, or add -refresh=false.":     "If so, set `active = false`, or add `-refresh=false`.",
		"code_pattern is ^A, and it differs.":                   "code_pattern is `^A`, and it differs.",
		"Run `a` `b`, not `@ann or x`<b>` and name = \"`@ann\"": "Run `a` `b`, not `` `@ann `` or `` x`<b>` `` and `` name = \"`@ann\" ``",
	} {
		wantShown(t, reviewOf(t, "", diagnostic("error", "promo_code.a", "Bad", detail), review.Options{}).Markdown, ": "+want+"\n")
	}
}
