package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

const (
	noLimit   = "no limit"
	perPeriod = " per billing period"
)

// discount is what one redemption gives. Codes that give the same share one.
type discount struct {
	description string
	phases      []promo.Discount
	// perUse is the money of a fixed amount over all its billing periods, and nil for any other discount.
	perUse promo.Amounts
	// endless is set if the discount recurs forever, so that perUse covers one billing period.
	endless bool
}

// discounts prices each distinct discount once.
type discounts struct {
	accountCurrency promo.Currency
	byDescription   map[string]*discount
}

func newDiscounts(accountCurrency promo.Currency) *discounts {
	return &discounts{accountCurrency: accountCurrency, byDescription: map[string]*discount{}}
}

func (all *discounts) of(c *code) *discount {
	var parent *promo.Terms
	if c.parent != nil {
		parent = &c.parent.Terms
	}
	phases := slices.Clone(promo.DiscountsOf(&c.Terms, parent))
	descriptions := make([]string, len(phases))
	for i := range phases {
		if phases[i].Type == promo.Fixed {
			phases[i].Currency = cmp.Or(phases[i].Currency, all.accountCurrency)
		}
		descriptions[i] = phases[i].Describe()
	}
	description := cmp.Or(strings.Join(descriptions, ", then "), "not known")
	if all.byDescription[description] == nil {
		all.byDescription[description] = newDiscount(description, phases)
	}
	return all.byDescription[description]
}

func newDiscount(description string, phases []promo.Discount) *discount {
	d := &discount{description: description, phases: phases}
	// With no order value, only fixed amounts get a price.
	switch cost := (promo.Pricing{}).Cost(phases, promo.CountOf(1)); {
	case cost.Unbounded == promo.Endless && len(cost.PerPeriod) > 0:
		d.perUse = cost.PerPeriod
		d.endless = true
	case len(cost.Total) > 0:
		d.perUse = cost.Total
	}
	return d
}

// times returns the money of a number of uses, or nil if there is no such sum.
func (d *discount) times(uses promo.Count) promo.Amounts {
	if d.perUse == nil || !uses.Valid {
		return nil
	}
	return d.perUse.Times(uses.N)
}

// describeMoney writes what times returned. It is empty unless the discount is a fixed amount.
func (d *discount) describeMoney(amounts promo.Amounts) string {
	switch {
	case d.perUse == nil:
		return ""
	case amounts == nil:
		return noLimit
	case d.endless:
		return amounts.String() + perPeriod
	}
	return amounts.String()
}

// single returns the type and the amount of a discount that has one phase, and empty texts for any other.
func (d *discount) single() (discountType, amount string) {
	if len(d.phases) != 1 {
		return "", ""
	}
	phase := d.phases[0]
	switch {
	case !phase.Amount.Valid:
		return string(phase.Type), ""
	case phase.Type == promo.Percentage:
		return string(phase.Type), phase.Amount.Decimal.String()
	}
	return string(phase.Type), decimalString(phase.Amount.Decimal, phase.Currency)
}

// mainCurrency is that of the first amount, and empty for a percentage.
func (d *discount) mainCurrency() promo.Currency {
	for _, phase := range d.phases {
		if phase.Currency != "" {
			return phase.Currency
		}
	}
	return ""
}

// decimalString writes an amount with its currency's decimals, but not its code.
func decimalString(amount decimal.Decimal, c promo.Currency) string {
	number, _, _ := strings.Cut(c.Format(amount), " ")
	return number
}
