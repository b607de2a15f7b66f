package review_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/cli/review"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider"
)

const (
	actionColumn = iota
	addressColumn
	codeColumn
	beforeColumn
	afterColumn
	redeemedColumn
	costColumn
)

func write(t *testing.T, plan string) string {
	t.Helper()
	return reviewOf(t, plan, "", review.Options{}).Markdown
}

// reviewOf takes "" for a plan or a log that is not there.
func reviewOf(t *testing.T, plan, log string, options review.Options) review.Review {
	t.Helper()
	var in review.Input
	var planErr, logErr error
	if plan != "" {
		in.Plan, planErr = review.ReadPlan(strings.NewReader(plan))
	}
	if log != "" {
		in.Diagnostics, logErr = review.ReadLog(strings.NewReader(log))
	}
	options.Platforms = provider.Platforms
	result, err := review.New(in, options)
	if err = errors.Join(planErr, logErr, err); err != nil {
		t.Fatal(err)
	}
	return result
}

// money takes pairs of a currency and an amount.
func money(pairs ...string) promo.Amounts {
	amounts := promo.Amounts{}
	for pair := range slices.Chunk(pairs, 2) {
		amounts[promo.Currency(pair[0])] = decimal.RequireFromString(pair[1])
	}
	return amounts
}

// withKeys adds members to the top level of a plan.
func withKeys(members, plan string) string { return "{" + members + ", " + plan[1:] }

// priorState takes pairs of an address and its attributes.
func priorState(pairs ...string) string {
	var resources []string
	for pair := range slices.Chunk(pairs, 2) {
		resources = append(resources, fmt.Sprintf(`{"address": %q, "provider_name": "terraform.local/promo/promo", "values": {%s}}`, pair[0], pair[1]))
	}
	return `"prior_state": {"values": {"root_module": {"child_modules": [{"resources": [` + strings.Join(resources, ",") + `]}]}}}`
}

// diagnostic writes one line of a log.
func diagnostic(severity, address, summary, detail string, members ...string) string {
	members = append(members, fmt.Sprintf(`"severity": %q, "address": %q, "summary": %q, "detail": %q`, severity, address, summary, detail))
	return `{"@level": "warn", "type": "diagnostic", "diagnostic": {` + strings.Join(members, ",") + "}}\n"
}

func planOf(changes ...string) string {
	return `{"format_version": "1.2", "planned_values": {}, "resource_changes": [` + strings.Join(changes, ",") + `]}`
}

// change writes one entry of resource_changes from the members of its change.
func change(address, members string) string {
	return fmt.Sprintf(`{"address": %q, "mode": "managed", "provider_name": "terraform.local/promo/promo", "change": {%s}}`, address, members)
}

func create(address, attributes string, masks ...string) string {
	return change(address, strings.Join(append(masks, `"actions": ["create"], "after": {`+attributes+`}`), ","))
}

func unchanged(address, attributes string) string {
	return change(address, `"actions": ["no-op"], "before": {`+attributes+`}, "after": {`+attributes+`}`)
}

func wantCell(t *testing.T, page, address string, column int, want string) {
	t.Helper()
	for line := range strings.Lines(page) {
		cells := strings.Split(strings.Trim(line, "| \n"), " | ")
		if len(cells) == costColumn+1 && strings.HasSuffix(cells[addressColumn], "`"+address+"`") {
			if cells[column] != want {
				t.Errorf("%s:\ngot  %s\nwant %s", address, cells[column], want)
			}
			return
		}
	}
	t.Errorf("no row for %s in:\n%s", address, page)
}

func wantShown(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(page, part) {
			t.Errorf("%q is missing from:\n%s", part, page)
		}
	}
}

func wantHidden(t *testing.T, page string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(strings.ToUpper(page), strings.ToUpper(part)) {
			t.Errorf("%q shows in:\n%s", part, page)
		}
	}
}
