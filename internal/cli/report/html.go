package report

import (
	"bufio"
	"cmp"
	_ "embed"
	"html/template"
	"iter"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/cli/state"
	"terraform-provider-promo/internal/promo"
)

//go:embed page.html.tmpl
var pageTemplate string

// maxEndingSoon keeps the list at the top short. The tables below it mark every such row.
const maxEndingSoon = 12

// page is all that the template sees. It holds texts only, so that no secret can reach the page unredacted.
type page struct {
	Platform, Time string
	// Selection says which filters were set.
	Selection string

	Codes, Redemptions   int64
	Statuses             string
	GivenAway, Remaining []string
	Unlimited            string
	Caveats              []string

	HasState                 bool
	Unmanaged, UnmanagedLive int64

	EndingSoon     []row
	MoreEndingSoon int
	Sections       []section
}

// section is one table. Its rows are built while they are written, since there can be 100,000.
type section struct {
	Title, Explanation string
	Empty              bool
	Rows               iter.Seq[row]
}

func (r *Report) writeHTML(w *bufio.Writer) error {
	t, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	return t.Execute(w, r.page())
}

func (r *Report) page() page {
	secrets := r.secrets()
	t := totalsOf(r.codes)
	p := page{
		Platform:      r.platform.Title,
		Time:          promo.HumanTime(r.now.Truncate(time.Minute)),
		Selection:     r.describeSelection(secrets),
		Codes:         t.codes,
		Redemptions:   t.redemptions,
		Statuses:      t.describeStatuses(),
		GivenAway:     t.givenAway.lines(),
		Remaining:     t.remaining.lines(),
		Unlimited:     t.describeUnlimited(),
		Caveats:       t.caveats(),
		HasState:      r.hasState(),
		Unmanaged:     t.unmanaged,
		UnmanagedLive: t.unmanagedLive,
	}
	groups := groupsOf(r.codes)
	ending := endingSoon(groups, r.now)
	shown := min(len(ending), maxEndingSoon)
	p.EndingSoon = slices.Collect(r.rows(ending[:shown], secrets))
	p.MoreEndingSoon = len(ending) - shown
	p.Sections = r.sections(groups, secrets)
	return p
}

func (r *Report) sections(groups []group, secrets *state.Secrets) []section {
	newSection := func(title, explanation string, groups []group) section {
		return section{Title: title, Explanation: explanation, Empty: len(groups) == 0, Rows: r.rows(groups, secrets)}
	}
	if !r.hasState() {
		return []section{newSection("Codes", "Whoever has this page can redeem the active ones.", groups)}
	}
	var managed, unmanaged []group
	for _, g := range groups {
		if g[0].owner == nil {
			unmanaged = append(unmanaged, g)
		} else {
			managed = append(managed, g)
		}
	}
	sections := []section{newSection("Unmanaged codes", "Terraform does not manage them, so they pass no review.", unmanaged)}
	if !r.options.Unmanaged {
		sections = append(sections, newSection("Managed codes", "A batch is one row. Its texts, and sensitive ones, are not on this page.", managed))
	}
	return sections
}

func (r *Report) rows(groups []group, secrets *state.Secrets) iter.Seq[row] {
	return func(yield func(row) bool) {
		for _, g := range groups {
			if !yield(g.row(secrets, r.now)) {
				return
			}
		}
	}
}

func (r *Report) secrets() *state.Secrets {
	records := make([]*promo.Record, len(r.codes))
	for i, c := range r.codes {
		records[i] = c.Record
	}
	secrets := r.options.State.Secrets(records)
	for _, c := range r.codes {
		// A code that was renamed on the platform has a text that the state does not know.
		if c.owner != nil && c.owner.Sensitive {
			secrets.Add(c.Code)
		}
	}
	return &secrets
}

func (r *Report) describeSelection(secrets *state.Secrets) string {
	filter := r.options.Filter
	if filter == (promo.Filter{}) && !r.options.Unmanaged {
		return ""
	}
	words := []string{"Only"}
	if r.options.Unmanaged {
		words = append(words, "unmanaged")
	}
	if filter.Status != "" {
		words = append(words, string(filter.Status))
	}
	words = append(words, "codes")
	if filter.Prefix != "" {
		words = append(words, "that start with", secrets.Redact(filter.Prefix))
	}
	return strings.Join(words, " ") + "."
}

// endingSoon returns the groups that are about to expire, the first to do so first, and then those that are nearly used up.
func endingSoon(groups []group, now time.Time) []group {
	type candidate struct {
		group
		timeLeft time.Duration
	}
	var candidates []candidate
	for _, g := range groups {
		if timeLeft, soon := g.expiresSoon(now); soon {
			candidates = append(candidates, candidate{g, timeLeft})
		} else if g.runsOutSoon() {
			candidates = append(candidates, candidate{g, soonPeriod + 1})
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.timeLeft, b.timeLeft) })
	ending := make([]group, len(candidates))
	for i, c := range candidates {
		ending[i] = c.group
	}
	return ending
}
