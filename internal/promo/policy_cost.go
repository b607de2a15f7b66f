package promo

import (
	"cmp"
	"fmt"
)

// discountCostFields decide what one redemption gives away.
var discountCostFields = DiscountFields.With(FieldDuration, FieldDurationInMonths)

func (p *Policy) pricing(account Currency) Pricing {
	return Pricing{Account: account, OrderValues: p.OrderValue, Required: p.MaxCost.Currencies()}
}

// checkCost holds the subject's worst case to max_cost.
func (p *Policy) checkCost(s Subject) Breaches {
	holder := s.holder()
	if p.MaxCost == nil || !s.Known(FieldUsageLimit, FieldQuantity) || holder.Fields.Has(FieldUsageLimit) && !holder.Known(FieldUsageLimit) {
		return nil
	}
	uses, what := MaxUses(&s.Terms, nil), "this"
	if s.Parent != nil {
		uses = MaxUses(&s.Terms, &s.Parent.Terms)
	}
	if !s.Fields.Has(FieldUsageLimit) {
		// An offer has no cap: its codes do. It is refused only if no code could pass.
		uses = CountOf(1)
		what = "a single redemption"
	}
	account := Currency("")
	if inAccountCurrency(holder) {
		account = s.Account
	}

	cost := p.pricing(account).Cost(holder.Discounts(), uses)
	if !holder.Known(discountCostFields...) || inAccountCurrency(holder) && account == "" {
		// Without a cap there is no need to wait, unless the discount may be 0%, which no parent's is.
		mayGiveNothing := s.Parent == nil && (!holder.Known(FieldDiscountAmount) || holder.Amount.Decimal.IsZero())
		if uses.Valid || mayGiveNothing {
			return nil
		}
		cost = Cost{Unbounded: NoCap}
	}

	breaches := p.costBreaches(cost, what, "Lower the discount or the number of uses.")
	for i := range breaches {
		if s.Fields.Has(FieldUsageLimit) && (cost.Bounded() || cost.Unbounded == NoCap) {
			breaches[i].Field = FieldUsageLimit
		}
	}
	return breaches
}

// costBreaches holds the cost of what is named to max_cost. The fix is that for a cost over the limit.
func (p *Policy) costBreaches(cost Cost, what, fix string) Breaches {
	breach := func(limit, value, fix string) Breach {
		return Breach{Rule: RuleMaxCost, Problem: problem(RuleMaxCost, limit, "%s", value), Fix: fix}
	}
	limits := limitsText(p.MaxCost)
	switch cost.Unbounded {
	case NoCap:
		return Breaches{breach(limits, what+" can give away any amount, as there is no cap", "Set usage_limit.")}
	case Endless:
		return Breaches{breach(limits, "the discount recurs forever, so its cost has no end", `Use a discount whose duration is "once" or "repeating".`)}
	case Unpriced:
		missing := cmp.Or(append(cost.Missing, "eur")...)
		return Breaches{breach(limits, "the discount cannot be priced: there is "+cost.String(),
			fmt.Sprintf("Add the value of a typical order to the policy, such as order_value = { %s = 100 }.", missing))}
	case NoDiscount:
		return Breaches{breach(limits, "the discount cannot be priced: it is neither a percentage nor a fixed amount", "Use one that is.")}
	}

	var breaches Breaches
	for _, c := range cost.Total.Currencies() {
		value := what + " can give away " + c.Format(cost.Total[c])
		if order, priced := p.OrderValue[c]; priced && cost.OnOrderValue {
			value += ", at an order_value of " + c.Format(order)
		}
		if limit, listed := p.MaxCost[c]; !listed {
			breaches = append(breaches, breach(limits, value+", a currency with no limit", unlistedFix(c)))
		} else if cost.Total[c].GreaterThan(limit) {
			breaches = append(breaches, breach(c.Format(limit), value, fix))
		}
	}
	return breaches
}
