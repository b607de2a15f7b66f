package values

import (
	"fmt"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

// converter moves one term between its attribute and its place in promo.Terms.
type converter struct {
	decode       func(tftypes.Value, *promo.Terms) error
	encode       func(*promo.Terms) tftypes.Value
	defaultValue *tftypes.Value
}

// converters has every term but phases, which are made of terms themselves.
var converters = newConverters()

// newConverters has one case for each Go type. A new term needs nothing here unless it brings a new type.
func newConverters() map[promo.Field]converter {
	all := map[promo.Field]converter{}
	for field, term := range promo.AllTerms() {
		switch term := term.(type) {
		case promo.TermOf[string]:
			all[field] = newConverter(term, TextOf, String)
		case promo.TermOf[bool]:
			all[field] = newConverter(term, boolOf, Bool)
		case promo.TermOf[promo.Count]:
			all[field] = newConverter(term, CountOf, countValue)
		case promo.TermOf[decimal.NullDecimal]:
			all[field] = newConverter(term, DecimalOf, amountValue)
		case promo.TermOf[time.Time]:
			all[field] = newConverter(term, parseWith(promo.ParseTime), Time)
		case promo.TermOf[promo.Currency]:
			all[field] = newConverter(term, parseWith(promo.ParseCurrency), currencyValue)
		case promo.TermOf[promo.Amounts]:
			all[field] = newConverter(term, AmountsOf, amountsValue)
		case promo.TermOf[[]string]:
			all[field] = newConverter(term, idsOf, idsValue)
		case promo.TermOf[map[string]string]:
			all[field] = newConverter(term, metadataOf, metadataValue)
		case promo.TermOf[[]promo.Discount]:
		default:
			panic(fmt.Sprintf("values: no conversion for %s, a %T", field, term))
		}
	}
	return all
}

func newConverter[T any](term promo.TermOf[T], decode func(tftypes.Value) (T, error), encode func(T) tftypes.Value) converter {
	c := converter{
		decode: func(v tftypes.Value, t *promo.Terms) error {
			value, err := decode(v)
			*term.In(t) = value
			return err
		},
		encode: func(t *promo.Terms) tftypes.Value { return encode(*term.In(t)) },
	}
	if term.Default != nil {
		c.defaultValue = new(encode(*term.Default))
	}
	return c
}

// parseWith reads a string with parse, and a null as the zero value.
func parseWith[T any](parse func(string) (T, error)) func(tftypes.Value) (T, error) {
	return func(v tftypes.Value) (T, error) {
		text, err := TextOf(v)
		if text == "" {
			var zero T
			return zero, err
		}
		return parse(text)
	}
}

func boolOf(v tftypes.Value) (bool, error) { return as[bool](v), nil }

func countValue(c promo.Count) tftypes.Value { return tftypes.NewValue(tftypes.Number, c.Pointer()) }

func currencyValue(c promo.Currency) tftypes.Value { return String(string(c)) }

func amountValue(d decimal.NullDecimal) tftypes.Value {
	if !d.Valid {
		return tftypes.NewValue(tftypes.Number, nil)
	}
	return Decimal(d.Decimal)
}
