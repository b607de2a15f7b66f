package review

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// item is one term of a sum: a resource, or all codes that share their parent's cap.
type item struct {
	estimate
	address string
	// codesOn is set if the address is that of the codes' parent.
	codesOn bool
}

// itemize returns what the states give away together, with a parent and its codes counted once.
func (rv *reviewer) itemize(states []*state) []item {
	// A coupon can be applied without a code, so it counts at its own cap, which covers its codes.
	coversCodes := map[*state]bool{}
	for _, s := range states {
		coversCodes[s] = !s.kind.IsCode() && s.UsageLimit.Valid
	}
	notCovered := func(parent *state) bool { return !coversCodes[parent] }

	var items []item
	var sharedCaps []*state
	uses := map[*state]promo.Count{}
	for _, s := range states {
		e := rv.estimate(s)
		var candidates []*state
		if s.parents != nil {
			candidates = s.parents.candidates
		}
		switch {
		case e.bound == nothing, countsThroughCodes(s.kind.Kind):
		case len(candidates) > 0 && !slices.ContainsFunc(candidates, notCovered):
		case e.bound <= endless && len(candidates) == 1 && candidates[0].UsageLimit.Valid:
			parent := candidates[0]
			if _, seen := uses[parent]; !seen {
				sharedCaps = append(sharedCaps, parent)
				uses[parent] = promo.CountOf(0)
			}
			uses[parent] = uses[parent].Plus(promo.MaxUses(&s.Terms, &parent.Terms))
		default:
			items = append(items, item{estimate: e, address: s.Address})
		}
	}
	for _, parent := range sharedCaps {
		items = append(items, item{estimate: rv.priceOnParent(parent, uses[parent]), address: parent.Address, codesOn: true})
	}
	return items
}

// totals sums up the table's rows.
func (rv *reviewer) totals(rows []row) string {
	if len(rows) == 0 {
		return ""
	}
	var planned []*state
	rowsWith := map[bound]int64{}
	for _, r := range rows {
		// An offer that nobody can use without a code adds nothing by itself.
		if !countsThroughCodes(r.kind.Kind) {
			rowsWith[r.worstCase.bound]++
		}
		if r.after != nil {
			planned = append(planned, r.after)
		}
	}
	lines := moneyLines(rv.itemize(planned))
	hasMoney := len(lines) > 0
	for _, without := range []struct {
		bound bound
		words string
	}{{uncapped, "uncapped"}, {notKnown, "not known"}, {withheld, "sensitive"}} {
		if n := rowsWith[without.bound]; n > 0 {
			lines = append(lines, promo.Plural(n, "row")+" "+without.words)
		}
	}

	text := "\n**Changes:** " + countActions(rows) + ".\n\n"
	if len(lines) == 0 {
		return text + "**Worst case:** none.\n"
	}
	text += "**Worst case:**\n\n- " + strings.Join(lines, "\n- ") + "\n"
	if hasMoney {
		text += "\nThe sums cover the rows with an amount, at their full caps, past redemptions included. " +
			"A coupon and its codes count once. A discount in several currencies counts in each.\n"
	}
	return text
}

func countActions(rows []row) string {
	counts := map[string]int{}
	for _, r := range rows {
		for _, verb := range verbs(r.resource) {
			counts[verb]++
		}
	}
	var parts []string
	for _, verb := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprintf("%d to %s", counts[verb], verb))
	}
	return strings.Join(parts, ", ")
}

// moneyLines has a line for each currency, and another where some of it recurs with no end.
func moneyLines(items []item) []string {
	var total, perPeriod promo.Amounts
	for _, it := range items {
		switch it.bound {
		case priced:
			total = total.Plus(it.cost.Total)
		case endless:
			perPeriod = perPeriod.Plus(it.cost.PerPeriod)
		default:
		}
	}
	var lines []string
	for _, c := range total.Currencies() {
		line := c.Format(total[c]) + " in total"
		if c == "" {
			line += ", in the account's currency"
		}
		lines = append(lines, line)
	}
	for _, c := range perPeriod.Currencies() {
		lines = append(lines, c.Format(perPeriod[c])+" per billing period, with no end")
	}
	return lines
}
