package review_test

import (
	"fmt"
	"testing"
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
		wantCell(t, write(t, planOf(create("a.a", fmt.Sprintf(`%s, "name": %q`, euros, name)))), "a.a", codeColumn, want)
	}
	wantShown(t, write(t, planOf(create(`a.a["x|@ann"]`, euros))), "| `a.a[\"x\\|@ann\"]` |")
}

func TestUsersTextStaysTextInsideASummary(t *testing.T) {
	t.Parallel()
	for _, event := range []string{"@ann", "#1", "GH-1", "www.x.test", "<b>", "*a*", "_a_", ":tada:", "&amp;", "$a$"} {
		page := write(t, planOf(create("a.a", fmt.Sprintf(`%s, "event_id": %q`, euros, event))))
		wantCell(t, page, "a.a", afterColumn, "`5.00 EUR off event "+event+", no expiry`")
	}
}

func TestAnApostropheNeedsNoCodeSpan(t *testing.T) {
	t.Parallel()
	page := write(t, planOf(create("a.a", `"coupon_id": "c", "usage_limit": 2`)))
	wantCell(t, page, "a.a", afterColumn, "the coupon's discount, 2 uses, no expiry of its own")
}
