package sheet_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"terraform-provider-promo/internal/promo"
)

const amountHeader = "code;discount_type;discount_amount\nA;"

func TestAmounts(t *testing.T) {
	for cells, want := range map[string]promo.Discount{
		"percentage;10":      discount(promo.Percentage, "10"),
		"Percent;12,5":       discount(promo.Percentage, "12.5"),
		";10 %":              discount(promo.Percentage, "10"),
		";0.5%":              discount(promo.Percentage, "0.5"),
		";12,500%":           discount(promo.Percentage, "12.5"),
		";15% off":           discount(promo.Percentage, "15"),
		";１０％":               discount(promo.Percentage, "10"),
		"ｆｉｘｅｄ;4.50":         discount(promo.Fixed, "4.5"),
		"FIXED;.5":           discount(promo.Fixed, "0.5"),
		";1,50 €":            discount(promo.Fixed, "1.5"),
		";$1,234.56":         discount(promo.Fixed, "1234.56"),
		";EUR 1.234,56":      discount(promo.Fixed, "1234.56"),
		";1\u202f234,56 €":   discount(promo.Fixed, "1234.56"),
		";Fr. 1'234.50":      discount(promo.Fixed, "1234.5"),
		";5,- €":             discount(promo.Fixed, "5"),
		";999999999999.99 €": discount(promo.Fixed, "999999999999.99"),
	} {
		if diff := cmp.Diff(want, mustParse(t, amountHeader+cells, inZone(t, ""))[0].Terms.Discount); diff != "" {
			t.Errorf("%s: %s", cells, diff)
		}
	}
}

func TestAmountsAreNeverGuessed(t *testing.T) {
	for cells, want := range map[string]string{
		";10":             "a percentage or money",
		"fixed;10%":       `a percentage, but discount_type is "fixed"`,
		"percentage;10 €": `money, but discount_type is "percentage"`,
		"percentage;0.15": "can mean 15% or 0.15%",
		"fixed;1,500":     "can mean 1500 or 1.5",
		";1.000 €":        "can mean 1000 or 1.",
		";-5 €":           "negative",
		";(5.00)":         "negative",
		";50¢":            "not an amount",
		";10-15%":         "not an amount",
		";€5%":            "not an amount",
		"fixed;5k":        "not an amount",
		"fixed;1,2,3":     "not an amount",
		"fixed;NaN":       "not an amount",
		"fixed;1.25E+03":  "scientific notation",
		"fixed;#DIV/0!":   "saved an error",
		"fixed;0.125":     "too many decimals",
		"fixed;":          "cell is empty",
	} {
		wantRefusal(t, amountHeader+cells, inZone(t, ""), want)
	}
}

const capHeader = "code;discount_amount;usage_limit\nA;"

func TestCaps(t *testing.T) {
	for cells, want := range map[string]promo.Count{
		"5%;100":       promo.CountOf(100),
		"5%;100.0":     promo.CountOf(100),
		"5%;1,500":     promo.CountOf(1500),
		"5%;1 000":     promo.CountOf(1000),
		"5%;1,000,000": promo.CountOf(1_000_000),
		"4,50 €;1.000": promo.CountOf(1000),
		"4.50 €;1,000": promo.CountOf(1000),
		"5%;":          {},
		"5%;Unlimited": {},
	} {
		if got := mustParse(t, capHeader+cells, inZone(t, ""))[0].Terms.UsageLimit; got != want {
			t.Errorf("%s: got %v, want %v", cells, got, want)
		}
	}
}

func TestCapsAreNeverGuessed(t *testing.T) {
	for cells, want := range map[string]string{
		"5%;1,000":                "can mean 1000 or 1.",
		"4,50 €;1,000":            "can mean 1000 or 1.",
		"5%;2.5":                  "not a whole number",
		"5%;-1":                   "not a whole number",
		"5%;-":                    "not a whole number",
		"5%;n/a":                  "not a whole number",
		"5%;18446744073709551617": "not a whole number",
		"5%;0":                    "usage_limit is 0",
	} {
		wantRefusal(t, capHeader+cells, inZone(t, ""), want)
	}
}

func TestIDs(t *testing.T) {
	const header = "code;discount_amount;event_id\nA;5%;"
	for cell, want := range map[string]string{"7": "7", "7.0": "7", "12,345": "12345", "": ""} {
		if got := mustParse(t, header+cell, inZone(t, ""))[0].Terms.EventID; got != want {
			t.Errorf("%q reads as %q, want %q", cell, got, want)
		}
	}
	wantRefusal(t, header+"summer-festival", inZone(t, ""), "not an id")
}

func TestFlags(t *testing.T) {
	const header = "code;discount_amount;active\nA;5%;"
	for cell, want := range map[string]bool{
		"": true, "Yes": true, "TRUE": true, "1": true, "WAHR": true, "no": false, "False": false, "0": false, "N": false,
	} {
		if got := mustParse(t, header+cell, inZone(t, ""))[0].Terms.Active; got != want {
			t.Errorf("%q reads as %t, want %t", cell, got, want)
		}
	}
	wantRefusal(t, header+"x", inZone(t, ""), "neither yes nor no")
}
