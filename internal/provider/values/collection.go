package values

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

var (
	amountsType  = tftypes.Map{ElementType: tftypes.Number}
	metadataType = tftypes.Map{ElementType: tftypes.String}
	idsType      = tftypes.Set{ElementType: tftypes.String}
)

// Elements returns the elements of a list, a set or a tuple, and nil for anything else.
func Elements(v tftypes.Value) []tftypes.Value {
	var elements []tftypes.Value
	if v.IsNull() || v.As(&elements) != nil {
		return nil
	}
	return elements
}

// AmountsOf reads a known map from currency to amount. It is nil for a null one.
func AmountsOf(v tftypes.Value) (promo.Amounts, error) {
	entries := ObjectOf(v)
	if entries == nil {
		return nil, nil
	}
	amounts := make(promo.Amounts, len(entries))
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		currency, err := promo.ParseCurrency(string(key))
		if err != nil {
			return nil, err
		}
		if _, repeated := amounts[currency]; repeated {
			return nil, fmt.Errorf("%q is listed twice, in different case. Keep one", currency)
		}
		amount, err := DecimalOf(entries[key])
		if err != nil {
			return nil, err
		}
		if !amount.Valid {
			return nil, fmt.Errorf("the amount for %q is null. Write one, or remove the currency", key)
		}
		amounts[currency] = amount.Decimal
	}
	return amounts, nil
}

// CurrenciesOf reads only the keys of a map from currency to amount, which can be known before the amounts are.
func CurrenciesOf(v tftypes.Value) promo.Amounts {
	amounts := promo.Amounts{}
	for key := range ObjectOf(v) {
		if currency, err := promo.ParseCurrency(string(key)); err == nil {
			amounts[currency] = decimal.Zero
		}
	}
	return amounts
}

func amountsValue(amounts promo.Amounts) tftypes.Value {
	return mapValue(amountsType, amounts, Decimal)
}

func metadataOf(v tftypes.Value) (map[string]string, error) {
	entries := ObjectOf(v)
	metadata := make(map[string]string, len(entries))
	for key := range entries {
		if !entries.Has(key) {
			return nil, fmt.Errorf("the value of %q is null. Write one, or remove the key", key)
		}
		metadata[string(key)] = entries.String(key)
	}
	return metadata, nil
}

func metadataValue(metadata map[string]string) tftypes.Value {
	return mapValue(metadataType, metadata, func(s string) tftypes.Value { return tftypes.NewValue(tftypes.String, s) })
}

// mapValue is null for an empty map.
func mapValue[K ~string, V any](t tftypes.Map, entries map[K]V, encode func(V) tftypes.Value) tftypes.Value {
	if len(entries) == 0 {
		return tftypes.NewValue(t, nil)
	}
	encoded := make(map[string]tftypes.Value, len(entries))
	for key, entry := range entries {
		encoded[string(key)] = encode(entry)
	}
	return tftypes.NewValue(t, encoded)
}

func idsOf(v tftypes.Value) ([]string, error) {
	if v.IsNull() {
		return nil, nil
	}
	ids := []string{}
	for _, element := range Elements(v) {
		id := as[string](element)
		if id == "" {
			return nil, errors.New("one of the ids is empty or null. Remove it")
		}
		ids = append(ids, id)
	}
	slices.Sort(ids)
	return ids, nil
}

func idsValue(ids []string) tftypes.Value {
	if ids == nil {
		return tftypes.NewValue(idsType, nil)
	}
	elements := make([]tftypes.Value, len(ids))
	for i, id := range ids {
		elements[i] = String(id)
	}
	return tftypes.NewValue(idsType, elements)
}
