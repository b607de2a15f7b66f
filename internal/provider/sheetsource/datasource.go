// Package sheetsource is the promo_sheet data source, which reads codes from a CSV or TSV file.
package sheetsource

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/path"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
	"terraform-provider-promo/internal/sheet"
)

type dataSource struct {
	validate func(*promo.Draft) promo.Findings
}

var _ datasource.DataSourceWithValidateConfig = (*dataSource)(nil)

// New returns the data source. It judges each row with validate, which is that of the resource that the rows are for.
func New(validate func(*promo.Draft) promo.Findings) datasource.DataSource {
	return &dataSource{validate: validate}
}

// Metadata names the data source.
func (*dataSource) Metadata(_ context.Context, req datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = req.ProviderTypeName + "_sheet"
}

// ValidateConfig checks the arguments that are known. It leaves the file alone, which an apply may yet write.
func (*dataSource) ValidateConfig(_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse) {
	_, diags := argumentsOf(values.ObjectOf(req.Config.Raw))
	resp.Diagnostics.Append(diags...)
}

// Read gives all of the file's codes, or none and an error.
func (d *dataSource) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	config := values.ObjectOf(req.Config.Raw)
	args, diags := argumentsOf(config)
	if resp.Diagnostics.Append(diags...); diags.HasError() {
		return
	}
	rows, err := sheet.ReadFile(args.path, sheet.Options{Zone: args.zone, Order: args.order, Validate: d.validate})
	if err != nil {
		resp.Diagnostics.Append(readError(args.path, err))
		return
	}
	if len(rows) == 0 {
		resp.Diagnostics.AddAttributeWarning(path.Root(string(fieldPath)), "The sheet has no codes", fmt.Sprintf(
			"%s has a header and no rows, so a for_each over it destroys every code that it made. If that is not meant, restore the rows.",
			args.path))
	}
	// State.Set would walk every row by reflection.
	config[fieldCodes] = codesValue(rows, codeObject.Type().TerraformType(ctx))
	resp.State.Raw = config.Value(req.Config.Raw.Type())
}

// readError is one diagnostic however many rows are bad, since Terraform repeats the block's source with each.
func readError(file string, err error) diag.Diagnostic {
	at := path.Root(string(fieldPath))
	if problems, ok := errors.AsType[sheet.Problems](err); ok {
		// Terraform wraps long lines, so only an empty one shows where a problem ends.
		list := strings.ReplaceAll(problems.Error(), "\n", "\n\n")
		return diag.NewAttributeErrorDiagnostic(at, "Invalid rows in the sheet",
			fmt.Sprintf("%s has %s:\n\n%s", file, promo.Plural(int64(len(problems)), "problem"), list))
	}
	return diag.NewAttributeErrorDiagnostic(at, "Cannot read the sheet", fmt.Sprintf("%s: %s.", file, err))
}
