package functions

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// reader reads the attributes of a dynamic argument. No schema has checked or converted them,
// so it does what Terraform does for a resource: "4.50" is a number, and 7 is an id.
type reader struct {
	object values.Object
	// given are the keys read that were not null, and unknown those of them not known in full.
	given, unknown promo.Fields
	// err is the first failure.
	err error
}

// read returns the zero value for an attribute that is absent, null or unknown.
func read[T any](r *reader, key promo.Field, convert func(tftypes.Value) (T, error)) (value T) {
	if r.err != nil || !r.object.Has(key) {
		return value
	}
	r.given = append(r.given, key)
	if !r.object.Known(key) {
		r.unknown = append(r.unknown, key)
		return value
	}
	value, err := convert(r.object[key])
	if err != nil {
		r.err = fmt.Errorf("%s: %w", key, err)
	}
	return value
}

// checkKeys refuses a key that is neither used nor known to be harmless. A null one says
// nothing under any name: a sheet's row has one for each term of the other platforms.
func checkKeys(o values.Object, used, ignored promo.Fields) error {
	for _, key := range o.Fields().Without(used...).Without(ignored...) {
		if o.Has(key) {
			return values.UnknownKey(key, used)
		}
	}
	return nil
}

func isList(v tftypes.Value) bool {
	var elements []tftypes.Value
	return !v.IsNull() && v.As(&elements) == nil
}

// numeric turns a string that spells a number into that number, and leaves anything else alone.
func numeric(v tftypes.Value) tftypes.Value {
	var text string
	if v.As(&text) != nil {
		return v
	}
	const terraformPrecision = 512
	f, _, err := big.ParseFloat(text, 10, terraformPrecision, big.ToNearestEven)
	if err != nil {
		return v
	}
	return tftypes.NewValue(tftypes.Number, f)
}

func decimalOf(v tftypes.Value) (decimal.NullDecimal, error) { return values.DecimalOf(numeric(v)) }

func countOf(v tftypes.Value) (promo.Count, error) { return values.CountOf(numeric(v)) }

func textOf(v tftypes.Value) (string, error) {
	switch {
	case v.IsNull():
		return "", errors.New("one of the values is null. Remove it")
	case v.Type().Is(tftypes.String):
		return values.TextOf(v)
	case v.Type().Is(tftypes.Number):
		d, err := values.DecimalOf(v)
		return d.Decimal.String(), err
	}
	return "", errors.New("this is not a string. Write one, in quotes")
}

func currencyOf(v tftypes.Value) (promo.Currency, error) {
	text, err := textOf(v)
	if err != nil {
		return "", err
	}
	return promo.ParseCurrency(text)
}

func boolOf(v tftypes.Value) (bool, error) {
	for text, b := range map[string]bool{"true": true, "false": false} {
		if v.Equal(values.Bool(b)) || v.Equal(values.String(text)) {
			return b, nil
		}
	}
	return false, errors.New("this is not a bool. Write true or false")
}

func amountsOf(v tftypes.Value) (promo.Amounts, error) {
	entries := values.ObjectOf(v)
	if entries == nil {
		return nil, errors.New("this is not a map. Write one from currency to amount, such as { usd = 6 }")
	}
	t := tftypes.Object{AttributeTypes: map[string]tftypes.Type{}}
	for key, entry := range entries {
		entries[key] = numeric(entry)
		t.AttributeTypes[string(key)] = entries[key].Type()
	}
	return values.AmountsOf(entries.Value(t))
}

func idsOf(v tftypes.Value) ([]string, error) {
	if !isList(v) {
		return nil, errors.New(`this is not a list. Write one, such as ["prod_1"]`)
	}
	var ids []string
	for _, element := range values.Elements(v) {
		id, err := textOf(element)
		if err != nil {
			return nil, err
		}
		ids = append(ids, id)
	}
	return ids, nil
}
