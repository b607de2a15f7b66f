// Package values converts between Terraform's values and the types of package promo.
package values

import (
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
)

// Object is the attributes of a configuration, a plan or a state. It is nil for a null one.
type Object map[promo.Field]tftypes.Value

// ObjectOf returns the attributes of an object or a map, and nil for anything else.
func ObjectOf(v tftypes.Value) Object {
	var attributes map[string]tftypes.Value
	if v.IsNull() || v.As(&attributes) != nil {
		return nil
	}
	o := make(Object, len(attributes))
	for name, attribute := range attributes {
		o[promo.Field(name)] = attribute
	}
	return o
}

// Value builds a value of the object type t. Attributes that o lacks are null, and those that t lacks are left out.
func (o Object) Value(t tftypes.Type) tftypes.Value {
	object, _ := t.(tftypes.Object)
	attributes := make(map[string]tftypes.Value, len(object.AttributeTypes))
	for name, attributeType := range object.AttributeTypes {
		attributes[name] = tftypes.NewValue(attributeType, nil)
		if o.Has(promo.Field(name)) {
			attributes[name] = o[promo.Field(name)]
		}
	}
	return tftypes.NewValue(t, attributes)
}

// Fields returns the names of the attributes in alphabetical order.
func (o Object) Fields() promo.Fields { return slices.Sorted(maps.Keys(o)) }

// Clone returns a copy that can be edited.
func (o Object) Clone() Object { return maps.Clone(o) }

// Has reports whether the attribute is there and not null. An unknown one counts.
func (o Object) Has(field promo.Field) bool { return !o[field].IsNull() }

// Known reports whether all of the attributes are known in full.
func (o Object) Known(fields ...promo.Field) bool {
	for _, field := range fields {
		if o.Has(field) && !o[field].IsFullyKnown() {
			return false
		}
	}
	return true
}

// MarkUnknown makes those of the attributes that o has unknown.
func (o Object) MarkUnknown(fields ...promo.Field) {
	for _, field := range fields {
		if v, found := o[field]; found {
			o[field] = tftypes.NewValue(v.Type(), tftypes.UnknownValue)
		}
	}
}

// Take copies the attributes that from has.
func (o Object) Take(from Object, fields ...promo.Field) {
	for _, field := range fields {
		if v, found := from[field]; found {
			o[field] = v
		}
	}
}

// Resolve replaces the unknown attributes with those of from, or with null where it has none.
func (o Object) Resolve(from Object) {
	for field := range o {
		if !o.Known(field) {
			o[field] = from[field]
		}
	}
}

// String returns a string attribute, or "" if it is null or unknown.
func (o Object) String(field promo.Field) string { return as[string](o[field]) }

// Bool returns a bool attribute, or false if it is null or unknown.
func (o Object) Bool(field promo.Field) bool { return as[bool](o[field]) }

// Int returns a whole-number attribute, or 0 if it is anything else.
func (o Object) Int(field promo.Field) int64 {
	count, _ := CountOf(o[field])
	return count.N
}

// as returns the zero value for a null or unknown v, and for one of another type.
func as[T string | bool](v tftypes.Value) T {
	var value T
	if !v.IsNull() && v.IsKnown() {
		_ = v.As(&value)
	}
	return value
}
