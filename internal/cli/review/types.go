package review

import (
	"context"
	"maps"
	"slices"

	framework "github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/batch"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/single"
)

// resourceType is what the provider declares about a type of code, batch, coupon or offer.
type resourceType struct {
	*kind.Kind
	// settable are the attributes that a configuration can set, and secret those that are always sensitive.
	settable, secret promo.Fields
}

// resourceTypes are keyed by their name in a configuration.
type resourceTypes map[string]*resourceType

func declaredTypes(platforms []*kind.Platform) resourceTypes {
	types := resourceTypes{}
	for _, platform := range platforms {
		for _, k := range platform.Kinds {
			types.add(k, single.New(k))
			if k.IsCode() {
				types.add(k, batch.New(k))
			}
		}
	}
	return types
}

func (types resourceTypes) add(k *kind.Kind, r framework.Resource) {
	var metadata framework.MetadataResponse
	r.Metadata(context.Background(), framework.MetadataRequest{}, &metadata)
	var described framework.SchemaResponse
	r.Schema(context.Background(), framework.SchemaRequest{}, &described)

	t := &resourceType{Kind: k}
	for _, name := range slices.Sorted(maps.Keys(described.Schema.Attributes)) {
		attribute := described.Schema.Attributes[name]
		if attribute.IsRequired() || attribute.IsOptional() {
			t.settable = append(t.settable, promo.Field(name))
		}
		if attribute.IsSensitive() {
			t.secret = append(t.secret, promo.Field(name))
		}
	}
	types[metadata.TypeName] = t
}

// chosenID returns a parent's key if that becomes its id, which is so of a key that is generated when left out.
func chosenID(parent *kind.Kind) promo.Field {
	if slices.ContainsFunc(parent.Attributes, func(a kind.Attribute) bool { return a.Field == parent.Key && a.Use == kind.Generated }) {
		return parent.Key
	}
	return promo.FieldID
}

// countsThroughCodes is true of a parent that cannot have a cap. Only its codes can bound its cost.
func countsThroughCodes(k *kind.Kind) bool { return !k.IsCode() && !k.Has(promo.FieldUsageLimit) }

// usesAccountCurrency is true of a kind whose amounts name no currency.
func usesAccountCurrency(k *kind.Kind) bool {
	return k.Has(promo.FieldDiscountAmount) && !k.Has(promo.FieldCurrency)
}
