package review

import (
	"strings"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// assumptions are what the amounts rest on besides the plan.
type assumptions struct {
	orderValue bool
	// unpriced is set if an order value would have given one more amount.
	unpriced bool
	// accountOf is the platform, if any, whose amounts are in the account's currency.
	accountOf string
}

func (a *assumptions) record(k *kind.Kind, cost promo.Cost) {
	hasAmount := len(cost.PerPeriod) > 0
	a.orderValue = a.orderValue || hasAmount && cost.OnOrderValue
	a.unpriced = a.unpriced || cost.Unbounded == promo.Unpriced
	if hasAmount && usesAccountCurrency(k) {
		a.accountOf = k.Platform
	}
}

// notes states the assumptions under the table.
func (rv *reviewer) notes() string {
	var notes []string
	if rv.assumed.orderValue {
		notes = append(notes, "Percentages and set prices assume that every order or invoice comes to "+rv.OrderValues.String()+". Larger orders cost more.")
	}
	if rv.assumed.unpriced {
		notes = append(notes, "To price a percentage, give an order value for each currency, such as `--order-value EUR=120`.")
	}
	if platform := rv.assumed.accountOf; platform != "" {
		missing := "A plan does not have the " + platform + " account's currency"
		if rv.pricing.Account != "" {
			notes = append(notes, missing+". It is taken to be "+promo.Upper(string(rv.pricing.Account))+".")
		} else if len(rv.Budget) > 0 {
			notes = append(notes, missing+", so its amounts count against the budget in each currency.")
		}
	}
	if rv.TimeZone != nil {
		notes = append(notes, "The table's times are in "+literal(rv.TimeZone.String())+".")
	}
	if len(notes) == 0 {
		return ""
	}
	return "\n" + strings.Join(notes, " ") + "\n"
}
