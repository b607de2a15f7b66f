package review_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-promo/internal/cli/review"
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
	var page strings.Builder
	if err := review.Write(&page, strings.NewReader(plan)); err != nil {
		t.Fatal(err)
	}
	return page.String()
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
