package provider

import (
	"regexp"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

var amountsType = tftypes.Map{ElementType: tftypes.Number}

var policyObject = Object{
	Name:        "policy",
	Description: "Rules that a discount must pass before it goes live. A breach fails the plan.",
	Keys: []kind.Attribute{
		{Field: promo.RuleMaxPercentage, Type: tftypes.Number, Description: "The largest percentage, from 0 to 100."},
		{Field: promo.RuleMaxFixedAmount, Type: amountsType, Description: "The largest fixed amount by currency, such as `{ eur = 20 }`."},
		{Field: promo.RuleMaxCost, Type: amountsType, Description: "The most that one resource can give away, by currency."},
		{Field: promo.RuleOrderValue, Type: amountsType, Description: "The value of one order by currency, on which `max_cost` prices a percentage."},
		{Field: promo.RuleMaxDays, Type: tftypes.Number, Description: "The longest life of a code or batch, in whole days."},
		{Field: promo.RuleRequireExpiry, Type: tftypes.Bool, Description: "Whether every code and batch needs an `expires_at` of its own."},
		{Field: promo.RuleRequireUsageLimit, Type: tftypes.Bool, Description: "Whether every code and batch needs a `usage_limit` of its own."},
		{Field: promo.RuleCodePattern, Type: tftypes.String,
			Description: "A regular expression (RE2) that every code must match in upper case. Anchor it with `^` and `$` to cover the whole text."},
	},
}

// readPolicy reads the rules that are known. Terraform configures the provider again for the apply, when all are.
func readPolicy(config tftypes.Value) (promo.Policy, promo.Findings) {
	rules, findings := policyObject.read(config)
	if rules.Has(promo.RuleOrderValue) && rules.Known(promo.RuleOrderValue) && !rules.Has(promo.RuleMaxCost) && len(findings) == 0 {
		findings.Warnf(promo.RuleOrderValue, "order_value has no effect", "It only prices percentages for max_cost, which is not set. Add max_cost, or remove order_value.")
	}

	var policy promo.Policy
	if !rules.Known(promo.RuleOrderValue) {
		delete(rules, promo.RuleMaxCost)
	}
	for _, key := range rules.Fields() {
		if !rules.Known(key) {
			policy.Incomplete = true
			delete(rules, key)
		}
	}

	r := ruleReader{rules: rules, findings: findings}
	policy.MaxPercentage = r.percentage(promo.RuleMaxPercentage)
	policy.MaxFixedAmount = r.amounts(promo.RuleMaxFixedAmount)
	policy.MaxCost = r.amounts(promo.RuleMaxCost)
	policy.OrderValue = r.amounts(promo.RuleOrderValue)
	policy.MaxDays = r.count(promo.RuleMaxDays)
	policy.RequireExpiry = rules.Bool(promo.RuleRequireExpiry)
	policy.RequireUsageLimit = rules.Bool(promo.RuleRequireUsageLimit)
	policy.CodePattern = r.pattern(promo.RuleCodePattern)
	return policy, r.findings
}

// ruleReader reads known values that have their declared types, and collects what is wrong with them.
type ruleReader struct {
	rules    values.Object
	findings promo.Findings
}

func (r *ruleReader) percentage(key promo.Field) decimal.NullDecimal {
	limit, err := values.DecimalOf(r.rules[key])
	if err != nil || limit.Decimal.IsNegative() || limit.Decimal.GreaterThan(decimal.NewFromInt(100)) {
		r.findings.Invalid(key, "%s is out of range. Write a number from 0 to 100: 50 is 50%% off.", key)
	}
	return limit
}

func (r *ruleReader) amounts(key promo.Field) promo.Amounts {
	amounts, err := values.AmountsOf(r.rules[key])
	if err != nil {
		r.findings.Invalid(key, "%s", promo.Sentence(err))
	}
	// A limit of 0 allows nothing, whereas an order value of 0 would let every percentage pass.
	allowZero := key != promo.RuleOrderValue
	for _, c := range amounts.Currencies() {
		r.findings.CheckMoney(key, amounts[c], c, allowZero)
	}
	return amounts
}

func (r *ruleReader) count(key promo.Field) promo.Count {
	count, err := values.CountOf(r.rules[key])
	if err != nil {
		r.findings.Invalid(key, "%s", promo.Sentence(err))
	}
	r.findings.CheckCount(key, count)
	return count
}

func (r *ruleReader) pattern(key promo.Field) *regexp.Regexp {
	text := r.rules.String(key)
	if text == "" {
		return nil
	}
	pattern, err := regexp.Compile(text)
	if err != nil {
		r.findings.Invalid(key, `%s Write an RE2 expression, such as "^[A-Z]+[0-9]{2}$".`, promo.Sentence(err))
	}
	return pattern
}
