package sheetsource

import (
	"errors"
	"time"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
	"terraform-provider-promo/internal/sheet"
)

// arguments holds the zero value for one that is null or unknown.
type arguments struct {
	path  string
	zone  *time.Location
	order sheet.DateOrder
}

func argumentsOf(config values.Object) (arguments, diag.Diagnostics) {
	var diags diag.Diagnostics
	args := arguments{
		path:  argument(config, fieldPath, parsePath, &diags),
		zone:  argument(config, fieldTimeZone, sheet.ParseZone, &diags),
		order: argument(config, fieldDateOrder, sheet.ParseDateOrder, &diags),
	}
	return args, diags
}

func argument[T string | *time.Location | sheet.DateOrder](
	config values.Object, field promo.Field, parse func(string) (T, error), diags *diag.Diagnostics,
) (value T) {
	if !config.Has(field) || !config.Known(field) {
		return value
	}
	value, err := parse(config.String(field))
	if err != nil {
		diags.AddAttributeError(path.Root(string(field)), "Invalid "+string(field), promo.Sentence(err))
	}
	return value
}

func parsePath(text string) (string, error) {
	if text == "" {
		return "", errors.New(`the path is empty. Write that of a CSV or TSV file, such as "${path.module}/codes.csv"`)
	}
	return text, nil
}

func codesValue(rows []sheet.Row, codeType tftypes.Type) tftypes.Value {
	codes := make(map[string]tftypes.Value, len(rows))
	for _, row := range rows {
		code := values.Terms(&row.Terms, sheet.TermFields)
		code[promo.FieldReactivateExisting] = values.Bool(row.ReactivateExisting)
		code[fieldExtra] = extraValue(row.Extra)
		codes[row.Terms.Code] = code.Value(codeType)
	}
	return tftypes.NewValue(tftypes.Map{ElementType: codeType}, codes)
}

// extraValue holds no nulls, so that every cell can go into a string template.
func extraValue(extra map[string]string) tftypes.Value {
	cells := make(map[string]tftypes.Value, len(extra))
	for name, text := range extra {
		cells[name] = tftypes.NewValue(tftypes.String, text)
	}
	return tftypes.NewValue(tftypes.Map{ElementType: tftypes.String}, cells)
}
