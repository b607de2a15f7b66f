package report

import (
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/cli/state"
	"terraform-provider-promo/internal/promo"
)

// A live code ends soon if it expires within soonPeriod, or has used soonPercent of its cap.
const (
	day         = 24 * time.Hour
	soonPeriod  = 14 * day
	soonPercent = 80
)

// group is the codes of one row of the page: a batch's, or a single one.
type group []*code

// row is a group in words.
type row struct {
	Name, Detail string
	// Status is the most lively one in the group. Statuses counts them all, for a batch that has several.
	Status   promo.Status
	Statuses string
	Discount string
	Uses     string
	// Capped is false where there is nothing to measure Percent against.
	Capped               bool
	Percent              int64
	Expires              string
	GivenAway, Remaining string
	// Warning says why it ends soon, if it does.
	Warning string
}

// groupsOf puts live groups first, and otherwise keeps the order of the codes.
func groupsOf(codes []*code) []group {
	var groups []group
	batches := map[*state.Resource]int{}
	for _, c := range codes {
		if i, found := batches[c.owner]; found {
			groups[i] = append(groups[i], c)
			continue
		}
		if c.owner != nil && c.owner.IsBatch() {
			batches[c.owner] = len(groups)
		}
		groups = append(groups, group{c})
	}
	var live, ended []group
	for _, g := range groups {
		if isLive(g.status()) {
			live = append(live, g)
		} else {
			ended = append(ended, g)
		}
	}
	return append(live, ended...)
}

func (g group) row(secrets *state.Secrets, now time.Time) row {
	first, t := g[0], totalsOf(g)
	r := row{
		Name:      secrets.Redact(first.Code),
		Detail:    secrets.Redact(first.address()),
		Status:    g.status(),
		Discount:  first.discount.description,
		Uses:      describeUses(t.redemptions, g.ownCap(), first.sharedCap()),
		Expires:   describeExpiry(g.expiry()),
		GivenAway: first.discount.describeMoney(first.givenAway()),
		Remaining: first.discount.describeMoney(first.remaining()),
		Warning:   g.warning(now),
	}
	r.Percent, r.Capped = g.percentUsed()
	switch {
	case first.owner == nil:
		r.Detail = "id " + secrets.Redact(first.ID)
	case first.owner.IsBatch():
		r.Name = "Batch of " + promo.Plural(t.codes, "code")
		r.addTotals(g, t)
	}
	return r
}

// addTotals replaces what the row has from its first code with what holds for all.
func (r *row) addTotals(g group, t totals) {
	if len(t.statuses) > 1 {
		r.Statuses = t.describeStatuses()
	}
	if slices.ContainsFunc(g, func(c *code) bool { return c.discount != g[0].discount }) {
		r.Discount = "differs between its codes"
	}
	r.GivenAway = strings.Join(t.givenAway.lines(), " or ")
	r.Remaining = strings.Join(t.remaining.lines(), " or ")
	if t.unlimited > 0 {
		r.Remaining = noLimit
	}
}

func (g group) status() promo.Status {
	for _, status := range []promo.Status{promo.StatusActive, promo.StatusScheduled, promo.StatusExpired, promo.StatusInactive} {
		if slices.ContainsFunc(g, func(c *code) bool { return c.status == status }) {
			return status
		}
	}
	return promo.StatusExhausted
}

// ownCap is the sum of the codes' caps, absent if one has none.
func (g group) ownCap() promo.Count {
	sum := promo.CountOf(0)
	for _, c := range g {
		sum = sum.Plus(c.UsageLimit)
	}
	return sum
}

// expiry is the first among the live codes or, if none is live, among all.
func (g group) expiry() time.Time {
	live := isLive(g.status())
	var first time.Time
	for _, c := range g {
		if isLive(c.status) == live {
			first = earlier(first, c.expiry())
		}
	}
	return first
}

// percentUsed measures against the codes' own caps or, failing that, against their parent's.
func (g group) percentUsed() (percent int64, capped bool) {
	if own := g.ownCap(); own.Valid {
		var used int64
		for _, c := range g {
			used += min(c.Redemptions, c.UsageLimit.N)
		}
		return percentOf(used, own.N), true
	}
	return g.percentOfSharedCap()
}

func (g group) percentOfSharedCap() (percent int64, capped bool) {
	if shared := g[0].sharedCap(); shared.Valid {
		return percentOf(g[0].parent.Redemptions, shared.N), true
	}
	return 0, false
}

func percentOf(used, limit int64) int64 {
	if used >= limit {
		return 100
	}
	return 100 * used / limit
}

func (g group) expiresSoon(now time.Time) (timeLeft time.Duration, soon bool) {
	expiry := g.expiry()
	timeLeft = expiry.Sub(now)
	return timeLeft, isLive(g.status()) && !expiry.IsZero() && timeLeft <= soonPeriod
}

func (g group) runsOutSoon() bool {
	own, _ := g.percentUsed()
	shared, _ := g.percentOfSharedCap()
	return isLive(g.status()) && max(own, shared) >= soonPercent
}

func (g group) usesLeft() promo.Count {
	left := promo.CountOf(0)
	for _, c := range g {
		left = left.Plus(c.usesLeft())
	}
	if parent := g[0].parent; parent != nil {
		return left.Min(promo.UsesLeft(parent, nil))
	}
	return left
}

func (g group) warning(now time.Time) string {
	var reasons []string
	switch timeLeft, soon := g.expiresSoon(now); {
	case soon && timeLeft < day:
		reasons = append(reasons, "expires within a day")
	case soon:
		reasons = append(reasons, "expires in "+promo.Plural(int64(timeLeft/day), "day"))
	}
	if g.runsOutSoon() {
		reasons = append(reasons, promo.Plural(g.usesLeft().N, "use")+" left")
	}
	return strings.Join(reasons, ", ")
}
