package promo

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/shopspring/decimal"
)

// Pricing is what a cost depends on besides the terms. Its zero value can price fixed amounts only.
type Pricing struct {
	// Account is the account's currency, on a platform whose terms name none. Every order is then in it.
	Account Currency
	// OrderValues are what one order, or one invoice of a subscription, is taken to come to.
	// A percentage and a price phase are priced on them.
	OrderValues Amounts
	// Required are the currencies of a limit that the cost will be held to. A percentage can be
	// redeemed in any of them, so it has no bound unless each has an order value.
	Required []Currency
}

// Unbounded is the reason why a cost has no upper bound.
type Unbounded string

// The reasons, of which a cost gives the first that holds.
const (
	// NoDiscount means that the terms point at a coupon or an offer, and it was not given.
	NoDiscount Unbounded = "the discount is not known"
	NoCap      Unbounded = "no cap"
	// Endless means that a subscription keeps the discount forever.
	Endless Unbounded = "recurs forever"
	// Unpriced means that an order value is missing.
	Unpriced Unbounded = "no order value"
)

// Cost is the most that a discount gives away over a number of uses.
// Its amounts are alternatives: each holds if all redemptions are in its currency.
type Cost struct {
	// Total covers every billing period. It is nil if Unbounded is set, and empty if nothing is given away.
	Total     Amounts
	Unbounded Unbounded
	// PerPeriod is the cost of the most expensive billing period. An Endless cost has it too, if it can be priced.
	PerPeriod Amounts
	// Recurring is set when the discount lasts for more than one invoice.
	Recurring bool
	// OnOrderValue is set when the amounts rest on Pricing.OrderValues, which a reader should be told.
	OnOrderValue bool
	// Missing are the currencies that lack an order value. It is empty if one in any currency would do.
	Missing []Currency
}

// Bounded reports whether Total holds.
func (c Cost) Bounded() bool { return c.Unbounded == "" }

// String gives the total, such as "450.00 EUR or 70000 JPY", or the reason why there is none.
func (c Cost) String() string {
	switch {
	case c.Unbounded == Unpriced && len(c.Missing) > 0:
		names := make([]string, len(c.Missing))
		for i, currency := range c.Missing {
			names[i] = cmp.Or(Upper(string(currency)), "the account's currency")
		}
		return string(Unpriced) + " in " + strings.Join(names, " or ")
	case !c.Bounded():
		return string(c.Unbounded)
	case len(c.Total) == 0:
		return "nothing"
	}
	return c.Total.String()
}

// Max returns a cost that covers both, for a code that may have either.
func (c Cost) Max(other Cost) Cost {
	larger := Cost{
		Unbounded:    cmp.Or(c.Unbounded, other.Unbounded),
		PerPeriod:    c.PerPeriod.Max(other.PerPeriod),
		Recurring:    c.Recurring || other.Recurring,
		OnOrderValue: c.OnOrderValue || other.OnOrderValue,
		Missing:      slices.Compact(slices.Sorted(slices.Values(slices.Concat(c.Missing, other.Missing)))),
	}
	if larger.Bounded() {
		larger.Total = c.Total.Max(other.Total)
	}
	return larger
}

// WorstCase returns what a code, a whole batch, a coupon or an offer gives away if every use is taken.
// The parent is a code's coupon or offer, and nil for terms that hold their own discount.
func (p Pricing) WorstCase(t, parent *Terms) Cost {
	return p.Cost(DiscountsOf(t, parent), MaxUses(t, parent))
}

// Cost returns what the phases of one discount give away over a number of uses, which is absent for no cap.
// A discount that lasts some months is taken to meet one invoice a month.
func (p Pricing) Cost(phases []Discount, uses Count) Cost {
	if len(phases) == 0 {
		return Cost{Unbounded: NoDiscount}
	}
	phases = slices.DeleteFunc(slices.Clone(phases), Discount.givesNothing)
	if len(phases) == 0 || uses == CountOf(0) {
		return Cost{Total: Amounts{}, PerPeriod: Amounts{}}
	}
	cost := Cost{
		Recurring:    len(phases) > 1 || phases[0].Duration == Repeating || phases[0].Duration == Forever,
		OnOrderValue: slices.ContainsFunc(phases, func(d Discount) bool { return d.Type != Fixed }),
	}
	if !uses.Valid {
		cost.Unbounded = NoCap
		return cost
	}

	currencies := p.currencies(phases)
	total, perPeriod := Amounts{}, Amounts{}
	for _, c := range currencies {
		for _, phase := range phases {
			off, priced := p.offOneInvoice(phase, c)
			if !priced {
				cost.Missing = append(cost.Missing, c)
				break
			}
			total[c] = total[c].Add(off.Mul(decimal.NewFromInt(phase.invoices())))
			perPeriod[c] = decimal.Max(perPeriod[c], off)
		}
	}
	priced := len(currencies) > 0 && len(cost.Missing) == 0
	if priced {
		cost.PerPeriod = perPeriod.Times(uses.N)
	}
	switch {
	case slices.ContainsFunc(phases, func(d Discount) bool { return d.Duration == Forever }):
		cost.Unbounded = Endless
	case !priced:
		cost.Unbounded = Unpriced
	default:
		cost.Total = total.Times(uses.N)
	}
	return cost
}

// currencies returns the currencies that the phases can be redeemed in, as far as they are known.
func (p Pricing) currencies(phases []Discount) []Currency {
	var all []Currency
	for _, phase := range phases {
		switch {
		case phase.Type == Fixed, phase.Type == Price:
			all = append(all, p.inAccountCurrency(phase).Amounts().Currencies()...)
		case p.Account != "":
			all = append(all, p.Account)
		default:
			all = slices.Concat(all, p.OrderValues.Currencies(), p.Required)
		}
	}
	slices.Sort(all)
	return slices.Compact(all)
}

func (p Pricing) inAccountCurrency(d Discount) Discount {
	d.Currency = cmp.Or(d.Currency, p.Account)
	return d
}

// offOneInvoice returns what a phase takes off one invoice in currency c, or false if that needs an order value that is missing.
func (p Pricing) offOneInvoice(phase Discount, c Currency) (decimal.Decimal, bool) {
	phase = p.inAccountCurrency(phase)
	amount, listed := phase.Amounts()[c]
	switch {
	case phase.Type == Fixed:
		// An order value is an estimate, so it does not lower an amount that is certain.
		return amount, true
	case phase.Type == Price && !listed:
		return decimal.Zero, true
	case phase.Type != Price && phase.Type != Percentage:
		// A type that can only be read, such as a free trial, is taken to leave nothing to pay.
		order, known := p.OrderValues[c]
		return order, known
	}
	order, known := p.OrderValues[c]
	off, _ := phase.Off(order, c)
	return off, known
}

// givesNothing is true of the 0% codes that only track sales.
func (d Discount) givesNothing() bool {
	return d.Type == Percentage && d.Amount.Valid && d.Amount.Decimal.IsZero()
}

// invoices returns how many invoices get a discount that does not last forever.
func (d Discount) invoices() int64 { return max(1, d.Months.N, d.Cycles.N) }

// DiscountsOf returns the discounts that a redemption gives: the terms' own, or else those of the parent, which may be nil.
func DiscountsOf(t, parent *Terms) []Discount {
	if own := t.Discounts(); len(own) > 0 || parent == nil {
		return own
	}
	return parent.Discounts()
}

// MaxUses returns how often a code, or all codes of a batch together, can be redeemed under
// their own cap and that of the parent, which may be nil. It is absent for no cap.
func MaxUses(t, parent *Terms) Count {
	if t.Quantity == CountOf(0) {
		return CountOf(0)
	}
	uses := t.UsageLimit
	if uses.Valid && t.Quantity.Valid {
		uses.N *= t.Quantity.N
	}
	if parent == nil {
		return uses
	}
	return uses.Min(parent.UsageLimit)
}

// UsesLeft returns how often a record can still be redeemed under its own cap and that of the
// parent, which may be nil. It is absent for no cap, and does not look at the status.
func UsesLeft(r, parent *Record) Count {
	left := MaxUses(&r.Terms, nil)
	if left.Valid {
		left.N = max(0, left.N-r.Redemptions)
	}
	if parent == nil {
		return left
	}
	return left.Min(UsesLeft(parent, nil))
}

// Min returns the tighter of two caps.
func (c Count) Min(other Count) Count {
	if !c.Valid || other.Valid && other.N < c.N {
		return other
	}
	return c
}

// Plus returns the sum of two caps, which is absent if either is.
func (c Count) Plus(other Count) Count {
	if !c.Valid || !other.Valid {
		return Count{}
	}
	return CountOf(c.N + other.N)
}

// Plus returns the sums of both, currency by currency.
func (a Amounts) Plus(other Amounts) Amounts {
	sum := make(Amounts, len(a))
	maps.Copy(sum, a)
	for c, amount := range other {
		sum[c] = sum[c].Add(amount)
	}
	return sum
}

// Max returns the larger sum of the two, currency by currency.
func (a Amounts) Max(other Amounts) Amounts {
	larger := make(Amounts, len(a))
	maps.Copy(larger, a)
	for c, amount := range other {
		larger[c] = decimal.Max(larger[c], amount)
	}
	return larger
}

// costSummary is the cost as a summary gives it, or "". A summary is kept in the state and has
// no order value, so it prices a resource's own fixed amount only.
func costSummary(t *Terms) string {
	cost := Pricing{}.WorstCase(t, nil)
	switch {
	case t.Type != Fixed || len(cost.PerPeriod) == 0:
		return ""
	case cost.Recurring:
		return "at most " + cost.PerPeriod.String() + " per billing period"
	}
	return "at most " + cost.Total.String() + " in total"
}
