package review

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// totals adds up the rows.
type totals struct {
	verbs  map[string]int
	bounds map[bound]int64
	// uses are kept by whose discount they give, so that a coupon and its codes count once.
	uses map[*side]int64
}

func newTotals() *totals {
	return &totals{verbs: map[string]int{}, bounds: map[bound]int64{}, uses: map[*side]int64{}}
}

func (t *totals) add(r *resource, c cost) {
	for _, verb := range verbs(r) {
		t.verbs[verb]++
	}
	t.bounds[c.bound]++
	if c.bound == bounded {
		t.uses[c.holder] = lower(promo.CountOf(t.uses[c.holder]+c.uses), capacity(c.holder)).N
	}
}

func (t *totals) String() string {
	var actions []string
	for _, verb := range slices.Sorted(maps.Keys(t.verbs)) {
		actions = append(actions, fmt.Sprintf("%d to %s", t.verbs[verb], verb))
	}
	lines := t.money()
	for b, words := range []string{uncapped: "uncapped", notKnown: "not known", withheld: "sensitive"} {
		if n := t.bounds[bound(b)]; n > 0 && words != "" {
			lines = append(lines, promo.Plural(n, "row")+" "+words)
		}
	}
	text := "**Changes:** " + strings.Join(actions, ", ") + ".\n\n"
	if len(lines) == 0 {
		return text + "**Worst case:** none.\n"
	}
	text += "**Worst case:**\n\n- " + strings.Join(lines, "\n- ") + "\n"
	if len(t.uses) > 0 {
		text += "\nThe sums cover the rows with an amount, at their full caps, past redemptions included. " +
			"A coupon and its codes count once. A discount in several currencies counts in each.\n"
	}
	return text
}

// money has a line for each currency, and another where some of it recurs.
func (t *totals) money() []string {
	sums := map[bool]promo.Amounts{false: {}, true: {}}
	for holder, uses := range t.uses {
		worst, _ := worstCase(holder, uses)
		for c, amount := range worst.Amounts {
			sums[worst.Recurring][c] = sums[worst.Recurring][c].Add(amount)
		}
	}
	var lines []string
	for _, recurring := range []bool{false, true} {
		for _, c := range sums[recurring].Currencies() {
			line := periodCost{Amounts: promo.Amounts{c: sums[recurring][c]}, Recurring: recurring}.String()
			if c == "" {
				line += ", in the account's currency"
			}
			lines = append(lines, line)
		}
	}
	return lines
}
