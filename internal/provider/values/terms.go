package values

import (
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

// codec ties an attribute to its place in promo.Terms.
type codec struct {
	decode func(tftypes.Value, *promo.Terms) error
	encode func(*promo.Terms) tftypes.Value
}

func bind[T any](at func(*promo.Terms) *T, decode func(tftypes.Value) (T, error), encode func(T) tftypes.Value) codec {
	return codec{
		decode: func(v tftypes.Value, t *promo.Terms) (err error) {
			*at(t), err = decode(v)
			return err
		},
		encode: func(t *promo.Terms) tftypes.Value { return encode(*at(t)) },
	}
}

func parsed[T any](at func(*promo.Terms) *T, parse func(string) (T, error), format func(T) string) codec {
	decode := func(v tftypes.Value) (value T, err error) {
		text, err := TextOf(v)
		if text == "" {
			return value, err
		}
		return parse(text)
	}
	return bind(at, decode, func(value T) tftypes.Value { return String(format(value)) })
}

func word[T ~string](at func(*promo.Terms) *T) codec {
	return parsed(at, func(s string) (T, error) { return T(s), nil }, func(w T) string { return string(w) })
}

func instant(at func(*promo.Terms) *time.Time) codec {
	return parsed(at, promo.ParseTime, promo.FormatTime)
}

func number(at func(*promo.Terms) *decimal.NullDecimal) codec {
	return bind(at, DecimalOf, func(d decimal.NullDecimal) tftypes.Value {
		if !d.Valid {
			return tftypes.NewValue(tftypes.Number, nil)
		}
		return Decimal(d.Decimal)
	})
}

func count(at func(*promo.Terms) *promo.Count) codec {
	return bind(at, CountOf, func(c promo.Count) tftypes.Value { return tftypes.NewValue(tftypes.Number, c.Pointer()) })
}

func flag(at func(*promo.Terms) *bool) codec {
	return bind(at, func(v tftypes.Value) (bool, error) { return as[bool](v), nil }, Bool)
}

// codecs holds every term but phases, which are made of terms themselves.
var codecs = map[promo.Field]codec{
	promo.FieldCode:              word(func(t *promo.Terms) *string { return &t.Code }),
	promo.FieldName:              word(func(t *promo.Terms) *string { return &t.Name }),
	promo.FieldCustomID:          word(func(t *promo.Terms) *string { return &t.CustomID }),
	promo.FieldDiscountType:      word(func(t *promo.Terms) *promo.DiscountType { return &t.Type }),
	promo.FieldDiscountAmount:    number(func(t *promo.Terms) *decimal.NullDecimal { return &t.Amount }),
	promo.FieldCurrencyAmounts:   bind(func(t *promo.Terms) *promo.Amounts { return &t.CurrencyAmounts }, AmountsOf, amountsValue),
	promo.FieldDuration:          word(func(t *promo.Terms) *promo.Duration { return &t.Duration }),
	promo.FieldDurationInMonths:  count(func(t *promo.Terms) *promo.Count { return &t.Months }),
	promo.FieldDurationInCycles:  count(func(t *promo.Terms) *promo.Count { return &t.Cycles }),
	promo.FieldCycleInterval:     word(func(t *promo.Terms) *string { return &t.CycleInterval }),
	promo.FieldCouponID:          word(func(t *promo.Terms) *string { return &t.CouponID }),
	promo.FieldOfferID:           word(func(t *promo.Terms) *string { return &t.OfferID }),
	promo.FieldEventID:           word(func(t *promo.Terms) *string { return &t.EventID }),
	promo.FieldPromoterID:        word(func(t *promo.Terms) *string { return &t.PromoterID }),
	promo.FieldCustomerID:        word(func(t *promo.Terms) *string { return &t.CustomerID }),
	promo.FieldCustomerAccount:   word(func(t *promo.Terms) *string { return &t.CustomerAccount }),
	promo.FieldProductIDs:        bind(func(t *promo.Terms) *[]string { return &t.ProductIDs }, idsOf, idsValue),
	promo.FieldPlanIDs:           bind(func(t *promo.Terms) *[]string { return &t.PlanIDs }, idsOf, idsValue),
	promo.FieldBillingInterval:   word(func(t *promo.Terms) *string { return &t.BillingInterval }),
	promo.FieldFirstPurchaseOnly: flag(func(t *promo.Terms) *bool { return &t.FirstPurchaseOnly }),
	promo.FieldMinimumAmount:     number(func(t *promo.Terms) *decimal.NullDecimal { return &t.MinimumAmount }),
	promo.FieldCurrencyMinimums:  bind(func(t *promo.Terms) *promo.Amounts { return &t.CurrencyMinimums }, AmountsOf, amountsValue),
	promo.FieldStartsAt:          instant(func(t *promo.Terms) *time.Time { return &t.StartsAt }),
	promo.FieldExpiresAt:         instant(func(t *promo.Terms) *time.Time { return &t.ExpiresAt }),
	promo.FieldUsageLimit:        count(func(t *promo.Terms) *promo.Count { return &t.UsageLimit }),
	promo.FieldMaxPerCustomer:    count(func(t *promo.Terms) *promo.Count { return &t.MaxPerCustomer }),
	promo.FieldActive:            flag(func(t *promo.Terms) *bool { return &t.Active }),
	promo.FieldMetadata:          bind(func(t *promo.Terms) *map[string]string { return &t.Metadata }, metadataOf, metadataValue),
	promo.FieldQuantity:          count(func(t *promo.Terms) *promo.Count { return &t.Quantity }),
	promo.FieldCurrency: parsed(func(t *promo.Terms) *promo.Currency { return &t.Currency },
		promo.ParseCurrency, func(c promo.Currency) string { return string(c) }),
}

// Defaults are the values that attributes take when a configuration leaves them out.
var Defaults = Object{
	promo.FieldActive:             Bool(true),
	promo.FieldFirstPurchaseOnly:  Bool(false),
	promo.FieldDuration:           String(string(promo.Once)),
	promo.FieldReactivateExisting: Bool(true),
	promo.FieldLength:             Int(promo.DefaultLength),
}

// OrDefault returns the attribute, or its default if it is null.
func (o Object) OrDefault(field promo.Field) tftypes.Value {
	if fallback, found := Defaults[field]; found && !o.Has(field) {
		return fallback
	}
	return o[field]
}

// Draft reads the terms among the attributes, whichever resource type they belong to.
// One that cannot be read gets a finding and counts as unknown, so that no rule judges it again.
func (o Object) Draft() (*promo.Draft, promo.Findings) {
	d := &promo.Draft{Terms: promo.Terms{Active: true}}
	var findings promo.Findings
	for _, field := range o.Fields() {
		codec, isTerm := codecs[field]
		if isTerm || field == promo.FieldPhases {
			d.Fields = append(d.Fields, field)
		}
		var problems promo.Findings
		switch {
		case !o.Known(field):
		case field == promo.FieldPhases:
			d.Phases, problems = phasesOf(o[field])
		case isTerm:
			if err := codec.decode(o.OrDefault(field), &d.Terms); err != nil {
				problems.Invalid(field, "%s", promo.Sentence(err))
			}
		}
		if !o.Known(field) || len(problems) > 0 {
			d.Unknown = append(d.Unknown, field)
		}
		findings.Add(problems)
	}
	return d, findings
}

// Terms returns the given fields of t as attributes.
func Terms(t *promo.Terms, fields promo.Fields) Object {
	o := make(Object, len(fields))
	for _, field := range fields {
		if field == promo.FieldPhases {
			o[field] = phasesValue(t.Phases)
		} else {
			o[field] = codecs[field].encode(t)
		}
	}
	return o
}

// TypeOf returns the Terraform type of a term.
func TypeOf(field promo.Field) tftypes.Type {
	return Terms(&promo.Terms{}, promo.Fields{field})[field].Type()
}
