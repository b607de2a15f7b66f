package review

import (
	"terraform-provider-promo/internal/promo"
)

// bound says what is known of the most that a row can give away.
type bound int

const (
	nothing bound = iota
	bounded
	uncapped
	notKnown
	withheld
)

// capFields decide how often a discount can be redeemed.
var capFields = promo.Fields{promo.FieldUsageLimit, promo.FieldQuantity}

// cost is a row's worst case.
type cost struct {
	bound bound
	text  string
	// holder and uses are set if it is bounded: whose discount is given, and how often at most.
	holder *side
	uses   int64
}

func unknownCost(reason string) cost { return cost{bound: notKnown, text: "not known: " + reason} }

var withheldCost = cost{bound: withheld, text: sensitiveText}

func costOf(r *resource, links *linker) cost {
	s := r.after
	switch {
	case s == nil:
		return cost{text: absent}
	case !s.Active:
		return cost{text: "none while inactive"}
	case s.pointer() == "":
		return costUnder(s, s)
	case s.sensitive.HasAny(capFields.With(s.pointer())...):
		return withheldCost
	}
	holder := links.holderOf(r)
	switch {
	case holder != nil:
		return costUnder(s, holder)
	case s.pointer() == promo.FieldCouponID:
		return unknownCost("its coupon cannot be found in this plan")
	case s.Known(promo.FieldUsageLimit) && !s.UsageLimit.Valid:
		return cost{bound: uncapped, text: "**uncapped**"} // no offer has a cap
	}
	return unknownCost("its offer cannot be found in this plan")
}

// costUnder is the worst case of s, whose discount is that of holder. The two may be the same.
func costUnder(s, holder *side) cost {
	if s.sensitive.HasAny(capFields...) || holder.sensitive.HasAny(capFields...) {
		return withheldCost
	}
	if !s.Known(promo.FieldUsageLimit) || !holder.Known(promo.FieldUsageLimit) || s.UsageLimit.Valid && !s.Known(promo.FieldQuantity) {
		return unknownCost("the cap is known after apply")
	}
	uses := lower(capacity(s), capacity(holder))
	switch {
	case holder.Known(sizeFields...) && holder.Type == promo.Percentage && holder.Amount.Decimal.IsZero():
		return cost{text: "none"}
	case s.pointedAtBy() == promo.FieldOfferID:
		return cost{bound: uncapped, text: "**uncapped**: only its codes can have a cap"}
	case !uses.Valid:
		return cost{bound: uncapped, text: "**uncapped**"}
	case holder.sensitive.HasAny(sizeFields...):
		return withheldCost
	case !holder.Known(sizeFields...):
		return unknownCost("the discount is known after apply")
	}
	worst, isBounded := worstCase(holder, uses.N)
	if !isBounded {
		return unknownCost(promo.Plural(uses.N, "use") + ", depends on prices")
	}
	return cost{bound: bounded, text: worst.String(), holder: holder, uses: uses.N}
}

// capacity is the number of redemptions that a resource allows over all of its codes.
func capacity(s *side) promo.Count {
	if s.UsageLimit.Valid && s.Quantity.Valid {
		return promo.CountOf(s.UsageLimit.N * s.Quantity.N)
	}
	return s.UsageLimit
}

func lower(a, b promo.Count) promo.Count {
	if !a.Valid || b.Valid && b.N < a.N {
		return b
	}
	return a
}

// periodCost is what a fixed discount gives away: in total or, if it recurs, in one billing period.
type periodCost struct {
	Amounts   promo.Amounts
	Recurring bool
}

func (c periodCost) String() string {
	if c.Recurring {
		return c.Amounts.String() + " per billing period"
	}
	return c.Amounts.String() + " in total"
}

// worstCase is what the holder's discount gives away over the given number of uses.
func worstCase(holder *side, uses int64) (periodCost, bool) {
	worst := promo.Pricing{}.Cost(holder.Discounts(), promo.CountOf(uses))
	return periodCost{Amounts: worst.PerPeriod, Recurring: worst.Recurring}, worst.PerPeriod != nil
}
