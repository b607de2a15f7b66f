// Package inspect checks exactly what a run said, stored and sent. The CLI's own text folds
// similar warnings into one, so it cannot show which resource or attribute each belongs to.
package inspect

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/acctest"
)

// Want is an expected diagnostic.
type Want struct {
	severity tfjson.DiagnosticSeverity
	place    string
	text     *regexp.Regexp
}

// Error expects an error with the phrases in order. The place is an address, followed
// by the attribute if it points at one, as in "promo_code.summer.expires_at".
func Error(place string, phrases ...string) Want {
	return Want{tfjson.DiagnosticSeverityError, place, acctest.Says(phrases...)}
}

// Warning is Error for a warning.
func Warning(place string, phrases ...string) Want {
	return Want{tfjson.DiagnosticSeverityWarning, place, acctest.Says(phrases...)}
}

type diagnostic struct {
	tfjson.Diagnostic
	Address string `json:"address"`
}

// assignment leaves out what is inside a list, which only some CLIs can point at.
var assignment = regexp.MustCompile(`^[^[]*?(\w+)\s*=\s*$`)

func (d diagnostic) place() string {
	if s := d.Snippet; s != nil {
		if match := assignment.FindStringSubmatch(s.Code[:s.HighlightStartOffset]); match != nil {
			return d.Address + "." + match[1]
		}
	}
	return d.Address
}

func (d diagnostic) String() string {
	return fmt.Sprintf("%s at %q: %s: %s", d.Severity, d.place(), d.Summary, d.Detail)
}

func (d diagnostic) is(w Want) bool {
	return d.Severity == w.severity && d.place() == w.place && w.text.MatchString(d.Summary+": "+d.Detail)
}

// Diagnostics are the errors and warnings of one stage of a run.
type Diagnostics struct {
	t    *testing.T
	list []diagnostic
}

// Are ends the test unless the diagnostics are the wanted ones, in any order, and no others.
func (ds Diagnostics) Are(wants ...Want) {
	ds.t.Helper()
	var report []string
	left := slices.Clone(ds.list)
	for _, w := range wants {
		if i := slices.IndexFunc(left, func(d diagnostic) bool { return d.is(w) }); i >= 0 {
			left = slices.Delete(left, i, i+1)
		} else {
			report = append(report, fmt.Sprintf("missing %s at %q: %s", w.severity, w.place, w.text))
		}
	}
	for _, d := range left {
		report = append(report, "unexpected "+d.String())
	}
	if report != nil {
		ds.t.Fatal("\n" + strings.Join(report, "\n"))
	}
}

// Errors leaves out the warnings.
func (ds Diagnostics) Errors() Diagnostics {
	ds.list = slices.DeleteFunc(slices.Clone(ds.list), func(d diagnostic) bool { return d.Severity != tfjson.DiagnosticSeverityError })
	return ds
}

// Validate runs validate.
func Validate(t *testing.T, w *acctest.Workspace) Diagnostics {
	t.Helper()
	var result struct{ Diagnostics []diagnostic }
	decode(t, w.Run("validate", "-json").Output, &result)
	return Diagnostics{t, result.Diagnostics}
}

// Plan runs a plan.
func Plan(t *testing.T, w *acctest.Workspace, args ...string) Diagnostics {
	t.Helper()
	return read(t, w.Plan(append(args, "-json")...))
}

// Apply saves a plan, which must succeed, and applies it. In one command, the CLI would mix the warnings of the two.
func Apply(t *testing.T, w *acctest.Workspace, args ...string) (planned, applied Diagnostics) {
	t.Helper()
	const file = "saved.tfplan"
	planned = Plan(t, w, append(args, "-out="+file)...)
	planned.Errors().Are()
	return planned, read(t, w.Run("apply", "-json", file))
}

// Applies is Apply where that must succeed too. It returns the warnings of the plan.
func Applies(t *testing.T, w *acctest.Workspace, args ...string) Diagnostics {
	t.Helper()
	planned, applied := Apply(t, w, args...)
	applied.Errors().Are()
	return planned
}

// Run plans and applies in one command, for when it does not matter which of them speaks.
func Run(t *testing.T, w *acctest.Workspace, args ...string) Diagnostics {
	t.Helper()
	return read(t, w.Apply(append(args, "-json")...))
}

// read counts a repeated diagnostic once, since Terraform plans again during apply.
func read(t *testing.T, result acctest.Result) Diagnostics {
	t.Helper()
	ds, seen := Diagnostics{t: t}, map[string]bool{}
	for line := range strings.Lines(result.Output) {
		var message struct{ Diagnostic *diagnostic }
		decode(t, line, &message)
		if d := message.Diagnostic; d != nil && !seen[d.String()] {
			ds.list = append(ds.list, *d)
			seen[d.String()] = true
		}
	}
	if len(ds.Errors().list) == 0 {
		result.OK()
	}
	return ds
}

func decode[T any](t *testing.T, text string, into *T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), into); err != nil {
		t.Fatalf("%v in:\n%s", err, text)
	}
}
