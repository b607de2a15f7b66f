package report

import (
	"fmt"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// totals add up codes: those of the whole report, or of one batch.
type totals struct {
	codes, redemptions       int64
	statuses                 map[promo.Status]int64
	unmanaged, unmanagedLive int64
	// fixed counts the codes with a fixed amount, which are the only ones in the sums.
	fixed                int64
	givenAway, remaining money
	// unlimited counts those of them that are live and have no cap, which remaining cannot hold.
	unlimited int64
	// severalCurrencies is set if an amount counts in more than one currency.
	severalCurrencies bool
}

// money keeps what is given once apart from what comes again in every billing period, forever.
type money struct{ once, endless promo.Amounts }

// pool is the codes that give one discount, and draw on one parent's cap if it has one.
type pool struct {
	discount *discount
	parent   *promo.Record
}

func totalsOf(codes []*code) totals {
	t := totals{codes: int64(len(codes)), statuses: map[promo.Status]int64{}}
	used, left := map[pool]int64{}, map[pool]int64{}
	for _, c := range codes {
		t.count(c)
		if c.discount.perUse == nil {
			continue
		}
		t.fixed++
		p := pool{c.discount, c.parent}
		used[p] += c.Redemptions
		if uses := c.usesLeft(); uses.Valid {
			left[p] += uses.N
		} else {
			t.unlimited++
		}
	}
	for p, redemptions := range used {
		t.severalCurrencies = t.severalCurrencies || len(p.discount.perUse) > 1
		t.givenAway.add(p.discount, promo.CountOf(redemptions))
		uses := promo.CountOf(left[p])
		if p.parent != nil {
			uses = uses.Min(promo.UsesLeft(p.parent, nil))
		}
		t.remaining.add(p.discount, uses)
	}
	return t
}

func (t *totals) count(c *code) {
	t.redemptions += c.Redemptions
	t.statuses[c.status]++
	if c.owner != nil {
		return
	}
	t.unmanaged++
	if isLive(c.status) {
		t.unmanagedLive++
	}
}

func (m *money) add(d *discount, uses promo.Count) {
	if d.endless {
		m.endless = m.endless.Plus(d.times(uses))
	} else {
		m.once = m.once.Plus(d.times(uses))
	}
}

// lines has one for each currency, and another where some of it never ends.
func (m money) lines() []string {
	var lines []string
	for _, c := range m.once.Currencies() {
		lines = append(lines, c.Format(m.once[c]))
	}
	for _, c := range m.endless.Currencies() {
		lines = append(lines, c.Format(m.endless[c])+perPeriod)
	}
	return lines
}

// describeStatuses returns, for example, "37 active, 3 exhausted".
func (t *totals) describeStatuses() string {
	var parts []string
	for _, status := range promo.Statuses {
		if n := t.statuses[promo.Status(status)]; n > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", n, status))
		}
	}
	return strings.Join(parts, ", ")
}

// describeUnlimited is empty if the remaining sum covers every fixed amount.
func (t *totals) describeUnlimited() string {
	if t.unlimited == 0 {
		return ""
	}
	return noLimit + " on " + promo.Plural(t.unlimited, "code")
}

// caveats say what the sums leave out or count twice.
func (t *totals) caveats() []string {
	var caveats []string
	if t.fixed > 0 && t.fixed < t.codes {
		caveats = append(caveats, "The sums cover fixed amounts only: what a percentage costs depends on the orders.")
	}
	if t.severalCurrencies {
		caveats = append(caveats, "A discount in several currencies counts in each.")
	}
	return caveats
}
