package sheetsource

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

const (
	fieldPath      promo.Field = "path"
	fieldTimeZone  promo.Field = "time_zone"
	fieldDateOrder promo.Field = "date_order"
	fieldCodes     promo.Field = "codes"
	fieldExtra     promo.Field = "extra"
)

// Schema describes the arguments and the result.
func (*dataSource) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	resp.Schema = schema.Schema{
		MarkdownDescription: "Reads codes from a CSV or TSV file whose columns are named after the arguments of `promo_code`, " +
			"and checks them as that resource does. It needs no credentials. See [the guide](../guides/spreadsheets.md) for the spellings it reads.",
		Attributes: map[string]schema.Attribute{
			string(fieldPath): schema.StringAttribute{
				Required: true,
				MarkdownDescription: "The file, of at most 20 MiB and 100,000 rows. " +
					"A relative path starts in the working directory, so begin it with `${path.module}/`.",
			},
			string(fieldTimeZone): schema.StringAttribute{
				Optional: true,
				MarkdownDescription: "The IANA zone of times without an offset, such as `Europe/Berlin`. " +
					"A bare date means the end of that day there. Without it, such dates and times are errors.",
			},
			string(fieldDateOrder): schema.StringAttribute{
				Optional: true,
				MarkdownDescription: "`dmy` if `03/04/2030` is 3 April, `mdy` if it is March 4. " +
					"Needed unless another date in the column settles it, and for two-digit years.",
			},
			string(fieldCodes): schema.MapNestedAttribute{
				Computed:            true,
				MarkdownDescription: "The rows by upper-case code, ready for `for_each`.",
				NestedObject:        codeObject,
			},
		},
	}
}

var codeObject = schema.NestedAttributeObject{Attributes: kind.Schema[schema.Attribute]([]kind.Attribute{
	kind.Result(promo.FieldCode, tftypes.String, "The code's text, in upper case."),
	kind.Result(promo.FieldDiscountType, tftypes.String, "`percentage` or `fixed`, from its column or from the amount's unit."),
	kind.Result(promo.FieldDiscountAmount, tftypes.Number, "A percentage (`12.5`), or money in major units (`4.50`)."),
	kind.Result(promo.FieldEventID, tftypes.String, "The event that the code is for. Null for all events."),
	kind.Result(promo.FieldPromoterID, tftypes.String, "The promoter who is credited with its sales. Null for none."),
	kind.Result(promo.FieldExpiresAt, tftypes.String, "When it expires, as RFC 3339 in UTC. Null for never."),
	kind.Result(promo.FieldUsageLimit, tftypes.Number, "How often it can be redeemed in all. Null for no limit."),
	kind.Result(promo.FieldMaxPerCustomer, tftypes.Number, "How often one customer can redeem it. Null for no limit."),
	kind.Result(promo.FieldActive, tftypes.Bool, "Whether it is switched on. `true` unless the sheet says no."),
	kind.Result(promo.FieldReactivateExisting, tftypes.Bool, "The value for the argument of that name. `true` unless the sheet says no."),
	kind.Result(fieldExtra, tftypes.Map{ElementType: tftypes.String}, "The other columns as text, by name in lower case with underscores. An empty cell is `\"\"`."),
})}
