package values_test

import (
	"testing"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/provider/values"
)

func TestValueFitsAnObjectToItsType(t *testing.T) {
	objectType := tftypes.Object{AttributeTypes: map[string]tftypes.Type{"code": tftypes.String, "usage_limit": tftypes.Number}}
	v := values.Object{"code": text("A"), "stray": text("B")}.Value(objectType)
	equal(t, values.ObjectOf(v), values.Object{"code": text("A"), "usage_limit": null(tftypes.Number)})
	for _, other := range []tftypes.Value{null(objectType), unknown(objectType), text("A")} {
		equal(t, values.ObjectOf(other), nil)
	}
}

func TestAccessorsGiveZeroForWhatIsNotThere(t *testing.T) {
	o := values.Object{"null": null(tftypes.String), "unknown": unknown(tftypes.String), "number": number("7")}
	equal(t, []bool{o.Has("absent"), o.Has("null"), o.Has("unknown")}, []bool{false, false, true})
	equal(t, []bool{o.Known("absent", "null", "number"), o.Known("number", "unknown")}, []bool{true, false})
	equal(t, o.String("absent")+o.String("null")+o.String("unknown")+o.String("number"), "")
	equal(t, []int64{o.Int("number"), o.Int("unknown"), o.Int("absent")}, []int64{7, 0, 0})
}

func TestEditsTouchOnlyTheNamedAttributes(t *testing.T) {
	original := values.Object{"a": text("1"), "b": text("2"), "c": text("3")}
	other := values.Object{"a": text("x"), "b": text("y"), "c": text("z")}
	o := original.Clone()
	o.MarkUnknown("a", "absent")
	o.Take(other, "b", "absent")
	equal(t, o, values.Object{"a": unknown(tftypes.String), "b": text("y"), "c": text("3")})
	o.Resolve(other)
	equal(t, o, values.Object{"a": text("x"), "b": text("y"), "c": text("3")})
	equal(t, original.String("a"), "1")
}
