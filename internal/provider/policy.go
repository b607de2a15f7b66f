package provider

import (
	"regexp"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

const (
	fieldMaxPercentage     promo.Field = "max_percentage"
	fieldMaxFixedAmount    promo.Field = "max_fixed_amount"
	fieldRequireExpiry     promo.Field = "require_expiry"
	fieldRequireUsageLimit promo.Field = "require_usage_limit"
	fieldCodePattern       promo.Field = "code_pattern"
)

var policyObject = Object{Name: "policy", Description: "Rules that a discount must pass before it goes live. A breach fails the plan.", Keys: []kind.Attribute{
	{Field: fieldMaxPercentage, Type: tftypes.Number, Description: "The largest percentage, from 0 to 100."},
	{Field: fieldMaxFixedAmount, Type: tftypes.Map{ElementType: tftypes.Number},
		Description: "The largest fixed amount by currency, such as `{ eur = 20 }`. A discount in a currency that is not listed is a breach."},
	{Field: fieldRequireExpiry, Type: tftypes.Bool, Description: "Whether every code and batch needs an `expires_at` of its own."},
	{Field: fieldRequireUsageLimit, Type: tftypes.Bool, Description: "Whether every code and batch needs a `usage_limit` of its own."},
	{Field: fieldCodePattern, Type: tftypes.String,
		Description: "A regular expression (RE2) that every code must match in upper case. Anchor it with `^` and `$` to cover the whole text."},
}}

// readPolicy reads the rules that are known. Terraform configures the provider again for the apply, when all are.
func readPolicy(config tftypes.Value) (promo.Policy, promo.Findings) {
	rules, fs := policyObject.read(config)
	var err error
	policy := promo.Policy{RequireExpiry: rules.Bool(fieldRequireExpiry), RequireUsageLimit: rules.Bool(fieldRequireUsageLimit)}
	if rules.Known(fieldMaxPercentage) {
		policy.MaxPercentage, err = values.DecimalOf(rules[fieldMaxPercentage])
		if limit := policy.MaxPercentage.Decimal; err != nil || limit.IsNegative() || limit.GreaterThan(decimal.NewFromInt(100)) {
			fs.Invalid(fieldMaxPercentage, "max_percentage is out of range. Write a number from 0 to 100: 50 is 50%% off.")
		}
	}
	if rules.Known(fieldMaxFixedAmount) {
		if policy.MaxFixedAmount, err = values.AmountsOf(rules[fieldMaxFixedAmount]); err != nil {
			fs.Invalid(fieldMaxFixedAmount, "%s", promo.Sentence(err))
		}
		for _, c := range policy.MaxFixedAmount.Currencies() {
			fs.CheckMoney(fieldMaxFixedAmount, policy.MaxFixedAmount[c], c, true)
		}
	}
	if pattern := rules.String(fieldCodePattern); pattern != "" {
		if policy.CodePattern, err = regexp.Compile(pattern); err != nil {
			fs.Invalid(fieldCodePattern, `%s Write an RE2 expression, such as "^[A-Z]+[0-9]{2}$".`, promo.Sentence(err))
		}
	}
	return policy, fs
}
