package batch

import (
	"fmt"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// identityFields decide which codes a batch has.
var identityFields = promo.Fields{promo.FieldSeed, promo.FieldPrefix, promo.FieldLength}

// attributesOf has no collection with an element for each code: Terraform's time and stored are quadratic in those.
func attributesOf(k *kind.Kind) []kind.Attribute {
	attributes := []kind.Attribute{
		{Field: promo.FieldSeed, Type: tftypes.String, Use: kind.Required, Edit: kind.Fixed, Sensitive: true,
			Description: fmt.Sprintf("A random secret of at least %d characters. Whoever has it has every code.", promo.MinSeedLength)},
		{Field: promo.FieldPrefix, Type: tftypes.String, Edit: kind.Fixed,
			Description: "What every code starts with, such as `VIP-`: letters, digits and dashes, but no dash first."},
		{Field: promo.FieldLength, Type: tftypes.Number, Edit: kind.Fixed,
			Description: fmt.Sprintf("How many characters follow the prefix. Defaults to %d. It must be at least %d, and more for large quantities.", promo.DefaultLength, promo.MinLength)},
		{Field: promo.FieldQuantity, Use: kind.Required,
			Description: "How many codes there are, up to 100,000. Raising it keeps the existing codes, and lowering it retires the last ones."},
		kind.Result(promo.FieldID, tftypes.String, "A fingerprint of `seed`, `prefix` and `length`."),
		{Field: promo.FieldCSV, Type: tftypes.String, Use: kind.ReadOnly, Sensitive: true, Description: csvDescription(k)},
		kind.Result(promo.FieldRedemptions, tftypes.Number, "The redemptions of all codes together, at the last refresh."),
		kind.Result(promo.FieldOutOfSync, tftypes.Number, "How many codes are missing, edited by hand or left over. A plan takes it to 0, and the apply mends them."),
		kind.Summary,
	}
	for _, a := range k.Attributes {
		switch {
		case a.Use == kind.ReadOnly, a.Field == promo.FieldCode:
			continue
		case a.Use == kind.Inherited:
			a.Use = kind.Optional
		case a.Field == promo.FieldReactivateExisting:
			a = kind.ReactivateExisting("Whether to revive the batch's retired codes, with their counts, when it is created again or raised again. With `false` that is an error.")
		}
		if a.Edit == kind.Fixed {
			a.Description += " It cannot change unless `seed` or `prefix` does."
		}
		attributes = append(attributes, a)
	}
	return attributes
}

func batchOf(o values.Object) promo.Batch {
	length, _ := values.CountOf(o.OrDefault(promo.FieldLength))
	return promo.Batch{Seed: o.String(promo.FieldSeed), Prefix: o.String(promo.FieldPrefix), Length: int(length.N)}
}
