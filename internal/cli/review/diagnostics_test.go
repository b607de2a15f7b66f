package review_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-promo/internal/cli/review"
)

const commentLimit = 65_536

func TestRefusalsComeBeforeWarningsAndRepeatsAreGrouped(t *testing.T) {
	t.Parallel()
	log := "[command]terraform plan\n" +
		diagnostic("warning", "promo_code.b", "No cap", "Set one.") +
		diagnostic("warning", "promo_code.a", "No cap", "Set one.") +
		diagnostic("error", "promo_code.d", "Too much", "It is 90%.") +
		diagnostic("error", "promo_code.c", "Too much", "It is 80%.") +
		diagnostic("error", "", "Unsupported argument", "Not here.",
			`"range": {"filename": "main.tf", "start": {"line": 4}}, "snippet": {"context": "resource \"promo_code\" \"e\""}`) +
		diagnostic("error", "", "No lock", "")
	wantShown(t, reviewOf(t, planOf(create("promo_code.a", fiveOff)), log, review.Options{}).Markdown, "This plan failed", strings.ReplaceAll(`
#### Refusals (4)

- **No lock**
  - The plan
- **Too much**
  - ~promo_code.c~: It is 80%.
  - ~promo_code.d~: It is 90%.
- **Unsupported argument**
  - ~promo_code.e~ at ~main.tf:4~: Not here.

#### Warnings (2)

- **No cap**
  - ~promo_code.a~, ~promo_code.b~: Set one.

| Action |`, "~", "`"))
}

func TestAThousandCodesThatAreAlikeShareARow(t *testing.T) {
	t.Parallel()
	var changes []string
	var log strings.Builder
	for i := range 1000 {
		address := fmt.Sprintf("promo_code.a[%d]", i)
		changes = append(changes, create(address, fmt.Sprintf(`%s, "code": "C%d"`, fiveCapped, i)))
		log.WriteString(diagnostic("warning", address, "The text is taken", "Free it first."))
	}
	page := reviewOf(t, planOf(changes...), log.String(), review.Options{}).Markdown
	wantShown(t, page, "#### Warnings (1000)", " and 900 more: Free it first.", "- 50000.00 in total",
		"| 1000 × create | `promo_code.a[0]`, `promo_code.a[1]`, `promo_code.a[2]` and 997 more | `C0`, `C1`, `C2` and 997 more |", "| each: 50.00 in total |")
	if len(page) > commentLimit {
		t.Errorf("the page has %d bytes", len(page))
	}
}

func TestAThousandCodesThatAllDifferStillFitAComment(t *testing.T) {
	t.Parallel()
	var changes []string
	var log strings.Builder
	for i := range 1000 {
		address := fmt.Sprintf("promo_code.a[%d]", i)
		changes = append(changes,
			create(address, fmt.Sprintf(`%s, "usage_limit": %d`, fiveOff, i+1)),
			unchanged(fmt.Sprintf("promo_code.b[%d]", i), fmt.Sprintf(`%s, "usage_limit": %d`, fifteen, i+1)))
		log.WriteString(diagnostic("error", address, "Too much", fmt.Sprint(i, strings.Repeat(" word", 400))))
		log.WriteString(diagnostic("warning", address, fmt.Sprint("Warning ", i), "Its own reason."))
	}
	changes = append(changes, create("promo_code.last", fiveOff))
	page := reviewOf(t, planOf(changes...), log.String(), review.Options{Budget: money("eur", "1")}).Markdown
	if len(page) > commentLimit {
		t.Errorf("the page has %d bytes", len(page))
	}
	wantCell(t, page, "promo_code.last", costColumn, "**uncapped**")
	wantCell(t, page, "promo_code.a[999]", costColumn, "5000.00 EUR in total")
	wantShown(t, page, "#### Refusals (1000)", "  - Likewise `promo_code.a[", "**Left out to fit a comment:**", "1001 to create", "- 2502500.00 EUR in total", "1001 items cannot")
}
