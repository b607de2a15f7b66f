package review

import (
	"encoding/json"
	"maps"
	"math/big"
	"slices"

	tfjson "github.com/hashicorp/terraform-json"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// terraformPrecision is that of Terraform's own numbers, in bits.
const terraformPrecision = 512

// valueOf joins a decoded JSON value and its mask of unknown parts. A plan carries
// no schema, so each type follows from the value, and null and unknown pass for strings.
func valueOf(value, unknown any) tftypes.Value {
	if unknown == true {
		return tftypes.NewValue(tftypes.String, tftypes.UnknownValue)
	}
	switch value := value.(type) {
	case string:
		return tftypes.NewValue(tftypes.String, value)
	case bool:
		return tftypes.NewValue(tftypes.Bool, value)
	case json.Number:
		f, _, err := big.ParseFloat(value.String(), 10, terraformPrecision, big.ToNearestEven)
		if err != nil {
			return valueOf(nil, true)
		}
		return tftypes.NewValue(tftypes.Number, f)
	case []any:
		mask, _ := unknown.([]any)
		return tupleOf(value, mask)
	case map[string]any:
		mask, _ := unknown.(map[string]any)
		return objectOf(value, mask)
	}
	return tftypes.NewValue(tftypes.String, nil)
}

func tupleOf(list, unknown []any) tftypes.Value {
	unknown = append(slices.Clone(unknown), make([]any, len(list))...)
	elements, types := make([]tftypes.Value, len(list)), make([]tftypes.Type, len(list))
	for i := range list {
		elements[i] = valueOf(list[i], unknown[i])
		types[i] = elements[i].Type()
	}
	return tftypes.NewValue(tftypes.Tuple{ElementTypes: types}, elements)
}

func objectOf(object, unknown map[string]any) tftypes.Value {
	attributes, types := map[string]tftypes.Value{}, map[string]tftypes.Type{}
	// An unknown attribute is in the mask alone.
	for _, name := range slices.AppendSeq(slices.Collect(maps.Keys(object)), maps.Keys(unknown)) {
		if _, done := attributes[name]; !done {
			attributes[name] = valueOf(object[name], unknown[name])
			types[name] = attributes[name].Type()
		}
	}
	return tftypes.NewValue(tftypes.Object{AttributeTypes: types}, attributes)
}

// marks reports whether a mask marks its value or any part of it.
func marks(mask any) bool {
	switch mask := mask.(type) {
	case []any:
		return slices.ContainsFunc(mask, marks)
	case map[string]any:
		return slices.ContainsFunc(slices.Collect(maps.Values(mask)), marks)
	}
	return mask == true
}

// hasText reports whether a decoded JSON value has a string in it that is not empty.
func hasText(value any) bool {
	switch value := value.(type) {
	case []any:
		return slices.ContainsFunc(value, hasText)
	case map[string]any:
		return slices.ContainsFunc(slices.Collect(maps.Values(value)), hasText)
	case string:
		return value != ""
	}
	return false
}

// marksAttribute reports whether an attribute is sensitive before or after a change. The one often gives away the other.
func marksAttribute(c *tfjson.Change, name string) bool {
	return slices.ContainsFunc([]any{c.BeforeSensitive, c.AfterSensitive}, func(mask any) bool {
		attributes, _ := mask.(map[string]any)
		return mask == true || marks(attributes[name])
	})
}
