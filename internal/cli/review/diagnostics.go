package review

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

const (
	// maxDiagnosticList is the most bytes for the refusals, and again for the warnings.
	maxDiagnosticList = 15_000
	maxMessageLength  = 1_000
)

var (
	// blockHeader is how Terraform names the block around a fault that has no address.
	blockHeader    = regexp.MustCompile(`^(\w+) "([\w-]+)"(?: "([\w-]+)")?$`)
	callsSensitive = regexp.MustCompile(`\bsensitive\(`)
	// figure also matches the numbers that say nothing of a cost, with what marks them: a status, a place, a count of decimals.
	figure = regexp.MustCompile(`(answered |U\+|character |line |Phase |the id |/v?)?\d+(?:\.\d+)?( decimals)?`)
)

// message is a diagnostic in Markdown. Terraform's snippet of the source is never shown, since it may hold a secret.
type message struct {
	summary, detail string
	// place is empty for a fault of the whole run.
	place string
}

// diagnostics writes the refusals, and then the warnings.
func (rv *reviewer) diagnostics(all []tfjson.Diagnostic) string {
	marked := map[string]bool{}
	for _, r := range rv.resources {
		for _, s := range r.states() {
			marked[r.Address] = marked[r.Address] || s.sensitive.HasAny(costFields...)
		}
	}
	var refusals, warnings []message
	for _, d := range all {
		// A message may work out a figure from a sensitive one, which no search for secrets would find.
		if marked[d.Address] || rv.isAboutSensitiveCost(d) {
			d.Summary = hideFigures(d.Summary)
			d.Detail = hideFigures(d.Detail)
		}
		m := message{summary: rv.quote(d.Summary), detail: rv.quote(d.Detail), place: rv.placeOf(d)}
		if isError(d) {
			refusals = append(refusals, m)
		} else {
			warnings = append(warnings, m)
		}
	}
	return section("Refusals", refusals) + section("Warnings", warnings)
}

func hideFigures(text string) string {
	return figure.ReplaceAllStringFunc(text, func(match string) string {
		if parts := figure.FindStringSubmatch(match); parts[1] != "" || parts[2] != "" {
			return match
		}
		return sensitiveText
	})
}

// isAboutSensitiveCost tells from the configuration, since a resource that was refused has no marks in the plan.
func (rv *reviewer) isAboutSensitiveCost(d tfjson.Diagnostic) bool {
	s, arguments := rv.plan.scopeOf(parseAddress(d.Address))
	return slices.ContainsFunc(costFields, func(field promo.Field) bool {
		inSnippet := d.Snippet != nil && strings.Contains(d.Snippet.Code, string(field)) && callsSensitive.MatchString(d.Snippet.Code)
		return inSnippet || s != nil && s.usesSensitiveVariable(arguments[string(field)])
	})
}

// quote puts a diagnostic's text on one line.
func (rv *reviewer) quote(text string) string {
	text = strings.Join(strings.Fields(rv.secrets.redact(text)), " ")
	if runes := []rune(text); len(runes) > maxMessageLength {
		text = string(runes[:maxMessageLength]) + " …"
	}
	return sentence(text)
}

// placeOf names the resource or, where Terraform gives no address, the block and the line.
func (rv *reviewer) placeOf(d tfjson.Diagnostic) string {
	if d.Address != "" {
		return codeSpan(rv.secrets.redactAddress(d.Address))
	}
	if d.Range == nil {
		return ""
	}
	line := codeSpan(fmt.Sprintf("%s:%d", rv.secrets.redact(d.Range.Filename), d.Range.Start.Line))
	if d.Snippet == nil || d.Snippet.Context == nil {
		return line
	}
	header := blockHeader.FindStringSubmatch(*d.Snippet.Context)
	if header == nil {
		return line
	}
	block := strings.TrimSuffix(strings.Join(header[1:], "."), ".")
	return codeSpan(strings.TrimPrefix(block, "resource.")) + " at " + line
}

// section lists each summary once, and under it each of its details with the places that have it.
func section(title string, messages []message) string {
	if len(messages) == 0 {
		return ""
	}
	// Terraform reports in no fixed order, and an edited comment should not change for that.
	slices.SortFunc(messages, func(a, b message) int {
		return cmp.Or(cmp.Compare(a.summary, b.summary), cmp.Compare(a.place, b.place), cmp.Compare(a.detail, b.detail))
	})
	messages = slices.Compact(messages)
	bySummary := groupBy(messages, func(m message) string { return m.summary })
	return fmt.Sprintf("#### %s (%d)\n\n", title, len(messages)) + fitList(maxDiagnosticList, func(maxExamples int) []string {
		entries := make([]string, len(bySummary))
		for i, group := range bySummary {
			entries[i] = entry(group, maxExamples)
		}
		return entries
	}) + "\n"
}

func entry(messages []message, maxExamples int) string {
	places := func(messages []message) string {
		return someOf(messages, maxExamples, func(m message) string { return cmp.Or(m.place, "The plan") })
	}
	text := "- **" + cmp.Or(messages[0].summary, "No summary") + "**\n"
	byDetail := groupBy(messages, func(m message) string { return m.detail })
	shown := min(len(byDetail), maxExamples)
	for _, group := range byDetail[:shown] {
		text += "  - " + strings.TrimSuffix(places(group)+": "+group[0].detail, ": ") + "\n"
	}
	if rest := slices.Concat(byDetail[shown:]...); len(rest) > 0 {
		text += "  - Likewise " + places(rest) + "\n"
	}
	return text
}
