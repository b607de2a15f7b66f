package usetix_test

import (
	"fmt"
	"strings"
	"testing"

	"terraform-provider-promo/internal/acctest"
	"terraform-provider-promo/internal/acctest/inspect"
)

func TestValidateSaysWhatToWriteWithoutCredentials(t *testing.T) {
	t.Parallel()
	mistakes := []struct{ attribute, value, beside, says string }{
		{"code", `"AB"`, "", "Write 3 to 32 characters"},
		{"code", `"` + strings.Repeat("A", 33) + `"`, "", "Write 3 to 32 characters"},
		{"code", `""`, "", "Write one"},
		{"code", `"SUMMER 25"`, "", "Write only the letters A to Z, digits and dashes"},
		{"code", `"SUMMER_25"`, "", "Write only the letters"},
		// Unicode upper-cases these two to the ASCII letters S and I.
		{"code", `"ſummer"`, "", "(U+017F) as character 1. Write only the letters"},
		{"code", `"wınter"`, "", "(U+0131) as character 2. Write only the letters"},
		{"discount_type", `"percent"`, "", `Write one of "percentage", "fixed"`},
		{"discount_type", `"price"`, "", `Write one of "percentage", "fixed"`},
		{"discount_amount", "12.5", "", "Write a whole number, from 0 (which only tracks sales) to 100"},
		{"discount_amount", "101", "", "Write a whole number"},
		{"discount_amount", "-1", "", "Write a whole number"},
		{"discount_amount", "0", fixed, "Write an amount above 0"},
		{"discount_amount", "-5", fixed, "Write an amount above 0"},
		{"discount_amount", "4.501", fixed, "at most 2 decimals, such as 4.50"},
		{"usage_limit", "0", "", "For no limit, leave it out"},
		{"usage_limit", "1.5", "", "Write one, such as 2"},
		{"max_per_customer", "0", "", "Write a whole number from 1"},
		{"max_per_customer", "-1", "", "Write a whole number from 1"},
		{"expires_at", `"2090-12-31"`, "", "Write a date, a time and a zone"},
		{"expires_at", `"2090-12-31T23:00:00"`, "", "Write a date, a time and a zone"},
		{"expires_at", `"2090-02-30T23:00:00Z"`, "", "Write a date, a time and a zone"},
		{"event_id", `"summer-festival"`, "", "The promo_event data source finds it"},
		{"event_id", "0", "", "Write a number such as 7"},
		{"event_id", `""`, "", "null to leave it out"},
		{"promoter_membership_id", `"promoter@example.com"`, "", "The promo_promoter data source finds it"},
	}
	// These are just inside the rules, and validate does not look at the clock.
	config := code("a-1", "discount_amount = 0", "usage_limit = 1", "max_per_customer = 1") +
		code(strings.Repeat("z", 32), "discount_amount = 100") +
		code("cent", fixed, "discount_amount = 0.01", `expires_at = "2020-01-01T00:00:00+01:00"`)
	var wants []inspect.Want
	for i, m := range mistakes {
		name := fmt.Sprint("mistake", i)
		config += code(name, m.attribute+" = "+m.value, m.beside)
		wants = append(wants, inspect.Error("promo_code."+name+"."+m.attribute, "Invalid "+m.attribute, m.says))
	}
	env := acctest.New(t)
	env.Setenv("USETIX_TOKEN", "")
	inspect.Validate(t, env.Workspace(config)).Are(wants...)
	if n := env.Count(); n != 0 {
		t.Errorf("validate made %d requests", n)
	}
}
