package promo

import (
	"regexp"

	"github.com/shopspring/decimal"
)

// Policy is a company's rules for what may go live. Its zero value allows everything.
type Policy struct {
	MaxPercentage decimal.NullDecimal
	// MaxFixedAmount is nil for no rule. An empty map allows no fixed discount.
	MaxFixedAmount    Amounts
	RequireExpiry     bool
	RequireUsageLimit bool
	CodePattern       *regexp.Regexp
}

func (fs *Findings) breach(field Field, rule, format string, args ...any) {
	fs.Errorf(field, "Policy breach: "+rule, format+"\n\nFor an approved exception, use a provider alias with its own policy.", args...)
}

// NeedsCurrency reports whether Check must be told the account's currency to judge d.
func (p *Policy) NeedsCurrency(d *Draft) bool {
	return p.MaxFixedAmount != nil && d.Type == Fixed && !d.Fields.Has(FieldCurrency)
}

// Check judges the known terms of d. An amount with no currency is taken to be in account.
func (p *Policy) Check(d *Draft, account Currency) Findings {
	var fs Findings
	if d.Known(FieldCurrency) {
		discount := d.Discount
		if discount.Currency == "" {
			discount.Currency = account
		}
		fs.Add(p.checkDiscount(discount))
	}
	for i, phase := range d.Phases {
		fs.Add(p.checkDiscount(phase).InPhase(i))
	}
	if !d.Fields.HasAny(FieldCode, FieldQuantity) {
		return fs
	}
	if p.RequireExpiry && d.Known(FieldExpiresAt) && d.ExpiresAt.IsZero() {
		fs.breach(FieldExpiresAt, "require_expiry", "The policy has require_expiry = true, and expires_at is not set. Add an expiry.")
	}
	if p.RequireUsageLimit && d.Known(FieldUsageLimit) && !d.UsageLimit.Valid {
		fs.breach(FieldUsageLimit, "require_usage_limit", "The policy has require_usage_limit = true, and usage_limit is not set. Add a cap.")
	}
	switch {
	case p.CodePattern == nil, !d.Judges(FieldCode):
	case d.Code == "":
		fs.breach(FieldCode, "code_pattern", "The policy's code_pattern is %s, and code is not set, so the text would be random. Write a text that matches.", p.CodePattern)
	case !p.CodePattern.MatchString(Upper(d.Code)):
		fs.breach(FieldCode, "code_pattern", "The policy's code_pattern is %s, and the code is %q. Write a text that matches in upper case.", p.CodePattern, Upper(d.Code))
	}
	return fs
}

// CheckBatch judges the first quantity codes of a batch. The error shows their shape, as the codes are secret.
func (p *Policy) CheckBatch(b Batch, quantity int) Findings {
	var fs Findings
	if p.CodePattern == nil {
		return fs
	}
	for _, code := range b.Codes(quantity) {
		if !p.CodePattern.MatchString(code) {
			fs.breach(FieldPrefix, "code_pattern",
				"The policy's code_pattern is %s, and this batch makes codes that do not match: the prefix %q, then %d characters of %s. Change prefix or length.",
				p.CodePattern, Upper(b.Prefix), b.Length, alphabet)
			break
		}
	}
	return fs
}

func (p *Policy) checkDiscount(d Discount) Findings {
	var fs Findings
	switch {
	case d.Type == Percentage && p.MaxPercentage.Valid && d.Amount.Decimal.GreaterThan(p.MaxPercentage.Decimal):
		fs.breach(FieldDiscountAmount, "max_percentage", "The policy's max_percentage is %s, and the discount is %s%%. Write %[1]s or less.",
			p.MaxPercentage.Decimal, d.Amount.Decimal)
	case d.Type == Fixed && p.MaxFixedAmount != nil:
		p.checkFixed(&fs, d)
	case d.Type == Price && p.MaxFixedAmount != nil:
		fs.breach(FieldDiscountType, "max_fixed_amount", "The policy's max_fixed_amount is %s, and the size of %s depends on the plan. Write a percentage or a fixed phase.",
			p.fixedLimits(), d.size())
	case d.Type == Price && p.MaxPercentage.Valid:
		fs.breach(FieldDiscountType, "max_percentage", "The policy's max_percentage is %s, and the size of %s depends on the plan. Write a percentage or a fixed phase.",
			p.MaxPercentage.Decimal, d.size())
	}
	return fs
}

func (p *Policy) checkFixed(fs *Findings, d Discount) {
	amounts := d.Amounts()
	for _, c := range amounts.Currencies() {
		field := FieldCurrencyAmounts
		if c == d.Currency {
			field = FieldDiscountAmount
		}
		if limit, listed := p.MaxFixedAmount[c]; !listed {
			fs.breach(field, "max_fixed_amount", "The policy's max_fixed_amount is %s, and the discount is %s. Add a limit for %q to the policy, or use another currency.",
				p.fixedLimits(), c.Format(amounts[c]), c)
		} else if amounts[c].GreaterThan(limit) {
			fs.breach(field, "max_fixed_amount", "The policy's max_fixed_amount is %s, and the discount is %s. Write %s or less.",
				c.Format(limit), c.Format(amounts[c]), limit)
		}
	}
}

func (p *Policy) fixedLimits() string {
	if len(p.MaxFixedAmount) == 0 {
		return "empty"
	}
	return p.MaxFixedAmount.String()
}
