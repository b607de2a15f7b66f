package review_test

import (
	"io"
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
		plan, err := review.ReadPlan(strings.NewReader(input))
		if err == nil || plan != nil {
			t.Fatalf("%q: got error %v and the plan %v", input, err, plan)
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
		plan, err := e.NewEncoder().String(planOf(create("promo_stripe_coupon.a", euros+`, "name": "Grüße 🎉"`)) + "\r\n")
		if err != nil {
			t.Fatal(err)
		}
		wantCell(t, write(t, plan), "promo_stripe_coupon.a", codeColumn, "`Grüße 🎉`")
	}
}

func TestWhatIsNoLogGetsTheCommandToRun(t *testing.T) {
	t.Parallel()
	whole := diagnostic("warning", "", "Hush", "")
	for input, want := range map[string]string{
		"":                           "no line of the stream",
		"Warning: 100% off":          "no line of the stream",
		planOf():                     "no line of the stream",
		whole + whole[:len(whole)-5]: "line 2 is cut short",
	} {
		_, err := review.ReadLog(strings.NewReader(input))
		if err == nil {
			t.Fatalf("%q: want an error", input)
		}
		wantShown(t, err.Error(), want, "terraform plan -json")
		wantHidden(t, err.Error(), "hush")
	}
}

// endless counts the bytes that are read from it.
type endless struct{ read int }

func (e *endless) Read(p []byte) (int, error) {
	e.read += len(p)
	return len(p), nil
}

func TestEndlessInputIsRefusedAtTheLimit(t *testing.T) {
	t.Parallel()
	var input endless
	_, err := review.ReadPlan(io.MultiReader(strings.NewReader(`{"resource_changes": "`), &input))
	if err == nil || input.read > (review.MaxInputMiB+1)<<20 {
		t.Fatalf("got error %v after %d bytes", err, input.read)
	}
	wantShown(t, err.Error(), "limit of 512 MiB")
}
