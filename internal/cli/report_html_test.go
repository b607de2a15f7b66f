package cli_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/mock/usetix"
)

var (
	stylesheet = regexp.MustCompile(`(?s)<style>.*</style>`)
	tag        = regexp.MustCompile(`<[^>]*>`)
)

// visible returns the result with the text of its page in place of the markup.
func (r result) visible() result {
	r.stdout = tag.ReplaceAllString(stylesheet.ReplaceAllString(r.stdout, ""), " ")
	return r
}

func (r result) omits(t *testing.T, texts ...string) result {
	t.Helper()
	for _, text := range texts {
		if strings.Contains(strings.ToUpper(r.stdout), strings.ToUpper(text)) {
			t.Errorf("the output has %q:\n%s", text, r.stdout)
		}
	}
	return r
}

func TestThePageShowsUsageAndWhatEndsSoon(t *testing.T) {
	t.Parallel()
	env := acctest.New(t)
	expiring := func(text string, in time.Duration) usetix.Code {
		return usetix.Code{Code: text, DiscountAmount: ten, Active: true, ExpiresAt: new(env.Now().Add(in))}
	}
	for _, code := range []usetix.Code{
		fixedOff("SPENT", "1", 12, new(10)), fixedOff("NEARLY", "1", 8, new(10)), fixedOff("PLENTY", "1", 79, new(100)),
		expiring("THISWEEK", 73*time.Hour), expiring("TODAY", time.Hour), expiring("LATER", 15*24*time.Hour), expiring("OVER", -time.Hour),
		{Code: `<script src="//x">`, DiscountAmount: ten, Active: true},
	} {
		env.Usetix.AddCode(code)
	}
	page := report(t, env, "--format", "html").
		succeeds(t, `style="width: 80%"`, `style="width: 79%"`, "&lt;SCRIPT SRC=&#34;//X&#34;&gt;", `style="width: 100%"`).
		omits(t, "<script", "<link", "<img", "url(", "@import", "http:", "https:", "Unmanaged")
	if bars := strings.Count(page.stdout, `<div class="bar`); bars != 8 {
		t.Errorf("got %d usage bars for 8 codes", bars)
	}
	page.visible().succeeds(t, "Codes 8", "Redemptions 99", "Given away 99.00 EUR", "Can still be given away 23.00 EUR",
		"Expires or runs out soon TODAY id 5 expires within a day THISWEEK id 4 expires in 3 days NEARLY id 2 2 uses left Codes Whoever")

	for i := range 12 {
		env.Usetix.AddCode(expiring(fmt.Sprint("MORE-", i), time.Hour))
	}
	report(t, env, "--format", "html").visible().succeeds(t, "And 3 more, marked below.")
	report(t, env, "--format", "html", "--prefix", "none", "--status", "active").visible().
		succeeds(t, "Only active codes that start with none.", "Nothing.", "None.")
}
