package single

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/list"
	"github.com/hashicorp/terraform-plugin-framework/list/schema"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

const fieldIncludeDeleted promo.Field = "include_deleted"

var (
	_ list.ListResourceWithConfigure      = (*Resource)(nil)
	_ list.ListResourceWithValidateConfig = (*Resource)(nil)
)

// ListResourceConfigSchema implements list.ListResource.
func (r *Resource) ListResourceConfigSchema(_ context.Context, _ list.ListResourceSchemaRequest, resp *list.ListResourceSchemaResponse) {
	arguments := r.Kind.Filters()
	if r.Kind.IsCode() {
		arguments = append(arguments, kind.Attribute{Field: fieldIncludeDeleted, Type: tftypes.Bool,
			Description: "Whether to list soft-deleted codes too: those that are inactive and have redemptions. Defaults to `false`."})
	}
	resp.Schema = schema.Schema{
		MarkdownDescription: "Lists the account's " + r.Kind.Platform + " " + r.Kind.Noun + "s for `terraform query`, oldest first. It needs Terraform 1.14 or later.",
		Attributes:          kind.Schema[schema.Attribute](arguments),
	}
}

// ValidateListResourceConfig implements list.ListResourceWithValidateConfig.
func (r *Resource) ValidateListResourceConfig(_ context.Context, req list.ValidateConfigRequest, resp *list.ValidateConfigResponse) {
	_, findings := r.Kind.FilterOf(values.ObjectOf(req.Config.Raw))
	resp.Diagnostics.Append(kind.Diagnostics(findings)...)
}

// List implements list.ListResource.
func (r *Resource) List(ctx context.Context, req list.ListRequest, stream *list.ListResultsStream) {
	var diagnostics diag.Diagnostics
	var records []*promo.Record
	arguments, now := values.ObjectOf(req.Config.Raw), r.Session.Now()
	filter, findings := r.Kind.FilterOf(arguments)
	diagnostics.Append(kind.Diagnostics(findings)...)
	if backend := r.Backend(planning.List, &diagnostics); backend != nil {
		var err error
		records, err = backend.Select(ctx, filter, now)
		r.fail(&diagnostics, planning.List, err)
	}
	if diagnostics.HasError() {
		stream.Results = list.ListResultsStreamDiagnostics(diagnostics)
		return
	}
	records, notes := r.Kind.WithoutUnsupported(records)
	stream.Results = func(yield func(list.ListResult) bool) {
		if len(notes) > 0 && !yield(list.ListResult{Diagnostics: kind.Diagnostics(notes)}) {
			return
		}
		var listed int64
		for _, record := range records {
			if record.SoftDeleted(now) && !arguments.Bool(fieldIncludeDeleted) {
				continue
			}
			result := req.NewListResult(ctx)
			result.DisplayName = r.Kind.KeyOf(&record.Terms)
			setIdentity(result.Identity, record.ID)
			if req.IncludeResource {
				result.Resource.Raw = r.refreshed(nil, record, &private.State{}).Value(result.Resource.Raw.Type())
			}
			listed++
			if !yield(result) || listed == req.Limit {
				return
			}
		}
	}
}
