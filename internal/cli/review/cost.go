package review

import (
	"slices"

	"terraform-provider-promo/internal/promo"
)

// bound says what is known of the most that a resource can give away. Each is worse than the one before.
type bound int

const (
	nothing bound = iota
	priced
	endless
	notKnown
	withheld
	uncapped
)

var (
	// capFields decide how often a discount can be redeemed.
	capFields = promo.Fields{promo.FieldUsageLimit, promo.FieldQuantity}
	// sizeFields decide what one redemption gives away.
	sizeFields = promo.DiscountFields.With(promo.FieldDuration, promo.FieldDurationInMonths)
	costFields = sizeFields.With(capFields...)
)

// estimate is the worst case of a resource: a promo.Cost, or why the plan does not give one.
type estimate struct {
	bound bound
	// cost is set if the bound is priced or endless. Otherwise, text says it all.
	cost promo.Cost
	text string
}

var (
	uncappedEstimate = estimate{bound: uncapped, text: "**uncapped**"}
	withheldEstimate = estimate{bound: withheld, text: sensitiveText}
)

func notKnownBecause(reason string) estimate {
	return estimate{bound: notKnown, text: "not known: " + reason}
}

func (e estimate) String() string {
	switch {
	case e.bound == endless:
		return e.cost.PerPeriod.String() + " per billing period, with no end"
	case e.bound == priced && e.cost.Recurring:
		return e.cost.Total.String() + " in total, at most " + e.cost.PerPeriod.String() + " per billing period"
	case e.bound == priced:
		return e.cost.Total.String() + " in total"
	}
	return e.text
}

// pricingOf takes an account's currency, which no plan has, to be the one that the options name, if they name only one.
func pricingOf(options Options) promo.Pricing {
	pricing := promo.Pricing{OrderValues: options.OrderValues, Required: options.Budget.Currencies()}
	named := slices.Concat(options.OrderValues.Currencies(), pricing.Required)
	named = slices.Compact(named)
	if len(named) == 1 {
		pricing.Account = named[0]
	}
	return pricing
}

// estimate returns the worst case of a resource by itself. A code that has not started yet counts.
func (rv *reviewer) estimate(s *state) estimate {
	switch {
	case s == nil:
		return estimate{text: absent}
	case !s.Active:
		return estimate{text: "none while inactive"}
	case rv.hasEnded(s):
		return estimate{text: "none: it has ended"}
	case s.sensitive.HasAny(capFields...), s.parents != nil && s.sensitive.Has(s.kind.Scope):
		return withheldEstimate
	case !s.Known(promo.FieldUsageLimit), s.UsageLimit.Valid && !s.Known(promo.FieldQuantity):
		return notKnownBecause("the cap is known after apply")
	}
	uses := promo.MaxUses(&s.Terms, nil)
	switch {
	case s.parents == nil:
		e := rv.price(s, uses)
		if e.bound == uncapped && countsThroughCodes(s.kind.Kind) {
			e.text += ": only its codes can have a cap"
		}
		return e
	case len(s.parents.candidates) > 0:
		return rv.mostCostly(s.parents, uses)
	case !uses.Valid && countsThroughCodes(s.kind.Parent):
		return uncappedEstimate
	}
	return notKnownBecause("its " + s.kind.Parent.Noun + " cannot be found in this plan")
}

// hasEnded reports whether a resource has expired or is used up.
func (rv *reviewer) hasEnded(s *state) bool {
	// A status is as of the refresh, so it does not hold after a change.
	statusHolds := s == s.before || s.Change.Actions.NoOp()
	return s.Expired(rv.now) || statusHolds && promo.Status(s.raw.String(promo.FieldStatus)).Ended()
}

// mostCostly returns the worst case of a code's uses, whichever of its parents it is on.
func (rv *reviewer) mostCostly(p *parents, uses promo.Count) estimate {
	if e, done := p.estimates[uses]; done {
		return e
	}
	var worst estimate
	for i, parent := range p.candidates {
		e := rv.priceOnParent(parent, uses)
		cost := worst.cost.Max(e.cost)
		if i == 0 || e.bound > worst.bound {
			worst = e
		}
		worst.cost = cost
	}
	p.estimates[uses] = worst
	return worst
}

// priceOnParent does not ask whether the parent is active: no platform promises that a pause reaches the codes.
func (rv *reviewer) priceOnParent(parent *state, uses promo.Count) estimate {
	switch {
	case rv.hasEnded(parent):
		return estimate{text: "none: its " + parent.kind.Noun + " has ended"}
	case parent.sensitive.HasAny(capFields...):
		return withheldEstimate
	case !parent.Known(promo.FieldUsageLimit):
		return notKnownBecause("the cap is known after apply")
	}
	return rv.price(parent, uses.Min(parent.UsageLimit))
}

// price returns what the discount that s holds gives away over a number of uses.
func (rv *reviewer) price(s *state, uses promo.Count) estimate {
	switch {
	case s.Known(sizeFields...):
	case !uses.Valid:
		return uncappedEstimate
	case s.sensitive.HasAny(sizeFields...):
		return withheldEstimate
	default:
		return notKnownBecause("the discount is known after apply")
	}
	cost := rv.pricing.Cost(s.Discounts(), uses)
	rv.assumed.record(s.kind.Kind, cost)
	switch {
	case cost.Bounded() && len(cost.Total) == 0:
		return estimate{text: "none"}
	case cost.Bounded():
		return estimate{bound: priced, cost: cost}
	case cost.Unbounded == promo.NoCap:
		return uncappedEstimate
	case cost.Unbounded == promo.NoDiscount:
		return notKnownBecause("the plan does not have the discount")
	case len(cost.PerPeriod) > 0:
		return estimate{bound: endless, cost: cost}
	case cost.Unbounded == promo.Endless:
		return notKnownBecause(promo.Plural(uses.N, "use") + ", depends on prices and has no end")
	case len(cost.Missing) > 0:
		return notKnownBecause(promo.Plural(uses.N, "use") + ", " + cost.String())
	}
	return notKnownBecause(promo.Plural(uses.N, "use") + ", depends on prices")
}
