package stripe

import (
	"strings"
	"time"
	"unicode/utf8"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

const (
	maxNameLength = 40
	maxYearsAhead = 5
)

var coupon = &kind.Kind{
	Name:        "promo_stripe_coupon",
	Noun:        "coupon",
	Platform:    title,
	Description: "A Stripe coupon, which holds a discount. Destroying or replacing it ends every code on it for good.",
	Attributes: []kind.Attribute{
		{Field: promo.FieldCustomID, Use: kind.Generated, Edit: kind.Fixed, Description: "The id to give it. Left out, it is random."},
		{Field: promo.FieldName, Description: "What invoices call it, in up to 40 characters."},
		{Field: promo.FieldDiscountType, Use: kind.Required, Edit: kind.Fixed, Description: "`percentage` or `fixed`."},
		{Field: promo.FieldDiscountAmount, Use: kind.Required, Edit: kind.Fixed,
			Description: "A percentage above 0 and up to 100, such as `12.5`, or money in major units, such as `4.50`."},
		{Field: promo.FieldCurrency, Edit: kind.Fixed, Description: "The currency of a fixed amount, in any case."},
		{Field: promo.FieldCurrencyAmounts, Edit: kind.GrowOnly, Description: "The fixed amount in other currencies, such as `{ usd = 5 }`."},
		{Field: promo.FieldDuration, Edit: kind.Fixed, Description: "How long a subscription keeps the discount: `once` (the default), `repeating` or `forever`."},
		{Field: promo.FieldDurationInMonths, Edit: kind.Fixed, Description: "The months of a `repeating` discount."},
		{Field: promo.FieldProductIDs, Edit: kind.Fixed, Description: "The products that it is good for. Null means all."},
		{Field: promo.FieldExpiresAt, Edit: kind.Fixed, Description: "The last moment to redeem it, at most 5 years ahead. Null means never." + kind.TimeFormat},
		{Field: promo.FieldUsageLimit, Edit: kind.Fixed, Description: "How often it can be redeemed, over all of its codes. Null means no limit."},
		metadata,
		kind.ID, kind.Redemptions, kind.Status, kind.Summary, kind.Livemode, kind.CreatedAt,
	},
	Key:            promo.FieldCustomID,
	Predecessors:   []string{"stripe_coupon"},
	ValidateConfig: validateCoupon,
	ValidatePlan:   validateCouponPlan,
	DestroyWarnings: func(*promo.Record) (fs promo.Findings) {
		fs.Warnf("", "The coupon's codes die with it",
			"Deleting a coupon ends every promotion code on it for good, even those that Terraform does not manage. Customers who have the discount keep it.")
		return fs
	},
	CreateConflict: func(*promo.Record, *promo.Draft, time.Time) kind.Conflict { return kind.Taken },
}

// Stripe states no limit to a percentage's decimals. This one only catches a quotient such as 100 / 3.
var discountRule = promo.DiscountRule{Types: []string{string(promo.Percentage), string(promo.Fixed)}, PercentDecimals: 6}

func validateCoupon(d *promo.Draft) promo.Findings {
	fs := discountRule.Check(d)
	fs.Add(checkMetadata(d.Metadata))
	if n := utf8.RuneCountInString(d.Name); n > maxNameLength {
		fs.Invalid(promo.FieldName, "The name has %d characters. Write at most %d.", n, maxNameLength)
	}
	if id := d.CustomID; id != strings.TrimSpace(id) || id != "" && strings.Trim(id, ".") == "" {
		fs.Invalid(promo.FieldCustomID, `%q cannot be part of a URL. Write an id such as "summer-2030", with no space around it.`, id)
	}
	if d.ProductIDs != nil && len(d.ProductIDs) == 0 {
		fs.Invalid(promo.FieldProductIDs, "product_ids is empty, which Stripe would take for every product. List at least one, or write null if all are meant.")
	}
	return fs
}

func validateCouponPlan(c *promo.Change) promo.Findings {
	var fs promo.Findings
	if limit := c.Now.AddDate(maxYearsAhead, 0, 0); c.Creates() && c.After.ExpiresAt.After(limit) {
		fs.Errorf(promo.FieldExpiresAt, "The expiry is too far ahead", "expires_at is %s, and Stripe allows at most %d years. Write a time before %s, or null for never.",
			promo.HumanTime(c.After.ExpiresAt), maxYearsAhead, promo.HumanTime(limit))
	}
	return fs
}
