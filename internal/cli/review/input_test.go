package review_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"

	"terraform-provider-promo/internal/cli/review"
)

func TestWhatIsNoPlanGetsTheCommandToRun(t *testing.T) {
	t.Parallel()
	for input, want := range map[string]string{
		" \r\n":                  "is empty",
		"PK\x03\x04\x14\x00\xff": "binary plan",
		`{"version": 4, "serial": 1, "lineage": "x", "resources": []}`:        "a state, not a plan",
		`{"format_version": "1.0", "values": {"root_module": {}}}`:            "a state, not a plan",
		`{"format_version": "1.0"}`:                                           "a state, not a plan",
		`{"@level": "info", "type": "version"}` + "\n" + `{"@level": "info"}`: "`terraform plan -json` streams",
		"Terraform will perform the following actions:":                       "not a JSON plan",
		"[command]terraform show -json\n" + planOf():                          "terraform_wrapper",
		`[]`:   "not a JSON plan",
		`null`: "JSON, but not a plan",
		`{"format_version": "1.0", "valid": true}`: "JSON, but not a plan",
		planOf()[:30]:       "cut short",
		planOf() + planOf(): "more text follows",
		planOf("null"):      "without its change",
		strings.Replace(planOf(), "1.2", "2.0", 1): "unsupported plan format version",
	} {
		var page strings.Builder
		err := review.Write(&page, strings.NewReader(input))
		if err == nil || page.Len() > 0 {
			t.Fatalf("%q: got error %v and output %q", input, err, page.String())
		}
		wantShown(t, err.Error(), want, "terraform show -json tfplan")
	}
}

func TestAPlanIsReadInPowerShellsEncodings(t *testing.T) {
	t.Parallel()
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		plan, err := e.NewEncoder().String(planOf(create("a.a", euros+`, "name": "Grüße 🎉"`)) + "\r\n")
		if err != nil {
			t.Fatal(err)
		}
		wantCell(t, write(t, plan), "a.a", codeColumn, "`Grüße 🎉`")
	}
}
