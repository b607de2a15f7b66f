package values

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/agext/levenshtein"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
)

// Convert gives a dynamic value the type that a schema would have given it, by Terraform's rules:
// "4.50" is a number, 7 is a string, and an object is a map. The type is a primitive or a map of them.
// Its errors never repeat the value, which may be a credential.
func Convert(v tftypes.Value, t tftypes.Type) (tftypes.Value, error) {
	mapType, wantsMap := t.(tftypes.Map)
	switch {
	case v.IsNull():
		return tftypes.NewValue(t, nil), nil
	case wantsMap && !MayBeObject(v), !wantsMap && !mayBePrimitive(v):
		return v, mismatch(t)
	case !v.IsKnown():
		return tftypes.NewValue(t, tftypes.UnknownValue), nil
	case wantsMap:
		return convertMap(ObjectOf(v), mapType)
	case v.Type().Is(t):
		return v, nil
	}
	text, isString := as[string](v), v.Type().Is(tftypes.String)
	switch {
	case t.Is(tftypes.String) && v.Type().Is(tftypes.Bool):
		return String(fmt.Sprint(as[bool](v))), nil
	case t.Is(tftypes.String):
		number, err := DecimalOf(v)
		return String(number.Decimal.String()), err
	case t.Is(tftypes.Bool) && slices.Contains([]string{"true", "1", "false", "0"}, text):
		return Bool(text == "true" || text == "1"), nil
	case t.Is(tftypes.Number) && isString:
		if number, _, err := big.ParseFloat(text, 10, precision, big.ToNearestEven); err == nil {
			return tftypes.NewValue(tftypes.Number, number), nil
		}
	}
	return v, mismatch(t)
}

func convertMap(entries Object, t tftypes.Map) (tftypes.Value, error) {
	converted := make(map[string]tftypes.Value, len(entries))
	for _, key := range entries.Fields() {
		entry, err := Convert(entries[key], t.ElementType)
		if err != nil {
			return entry, fmt.Errorf("at the key %q, %w", key, err)
		}
		converted[string(key)] = entry
	}
	return tftypes.NewValue(t, converted), nil
}

// MayBeObject reports whether a value that is not null is an object or a map, or can still turn out to be one.
func MayBeObject(v tftypes.Value) bool {
	return slices.ContainsFunc([]tftypes.Type{tftypes.Object{}, tftypes.Map{}, tftypes.DynamicPseudoType}, v.Type().Is)
}

func mayBePrimitive(v tftypes.Value) bool {
	return slices.ContainsFunc([]tftypes.Type{tftypes.String, tftypes.Number, tftypes.Bool, tftypes.DynamicPseudoType}, v.Type().Is)
}

func mismatch(t tftypes.Type) error {
	switch {
	case t.Is(tftypes.String):
		return errors.New("this is not a string. Write one, in quotes")
	case t.Is(tftypes.Number):
		return errors.New("this is not a number. Write one, such as 20 or 4.50")
	case t.Is(tftypes.Bool):
		return errors.New("this is not a bool. Write true or false")
	}
	return errors.New("this is not a map. Write one from currency to amount, such as { eur = 20 }")
}

// UnknownKey returns the error for a key that is not among the known ones. It names the one that was probably meant.
func UnknownKey(key promo.Field, known promo.Fields) error {
	written := strings.ToLower(string(key))
	likeness := func(candidate promo.Field) float64 {
		score := levenshtein.Similarity(written, string(candidate), nil)
		// A key with a word left out or added, such as "url" for "api_url", is many edits away.
		if len(written) > 2 && strings.Contains(string(candidate), written) || strings.Contains(written, string(candidate)) {
			score += 0.5
		}
		return score
	}
	nearest := slices.MaxFunc(known, func(a, b promo.Field) int { return cmp.Compare(likeness(a), likeness(b)) })
	if likeness(nearest) > 0.6 {
		return fmt.Errorf("the key %q is not known. Write %q, or remove it", key, nearest)
	}
	return fmt.Errorf("the key %q is not known. Remove it, or write one of %s", key, known)
}
