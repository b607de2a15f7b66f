// Package lookup serves the data sources that ask a platform.
package lookup

import (
	"context"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/datasource/schema"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// source is any data source: a declaration, and a way to read it from an account.
type source struct {
	*kind.Lookup
	platform string
	validate func(arguments values.Object) promo.Findings
	read     func(ctx context.Context, account kind.Account, arguments values.Object) (values.Object, promo.Findings, error)
	session  *kind.Session
}

var (
	_ datasource.DataSourceWithConfigure      = (*source)(nil)
	_ datasource.DataSourceWithValidateConfig = (*source)(nil)
)

// New returns the data source for one of a platform's own look-ups.
func New(p *kind.Platform, lookup *kind.Lookup) datasource.DataSource {
	return &source{Lookup: lookup, platform: p.Title,
		read: func(ctx context.Context, account kind.Account, arguments values.Object) (values.Object, promo.Findings, error) {
			results, err := account.Readers[lookup](ctx, arguments)
			return results, nil, err
		}}
}

func (s *source) Metadata(_ context.Context, _ datasource.MetadataRequest, resp *datasource.MetadataResponse) {
	resp.TypeName = s.Name
}

func (s *source) Schema(_ context.Context, _ datasource.SchemaRequest, resp *datasource.SchemaResponse) {
	attributes := make([]kind.Attribute, len(s.Attributes))
	for i, a := range s.Attributes {
		switch {
		case !s.Keys.Has(a.Field):
		case len(s.Keys) == 1:
			a.Use = kind.Required
		default:
			// Optional and computed: the keys that are left out get filled in.
			a.Use = kind.Generated
		}
		attributes[i] = a
	}
	resp.Schema = schema.Schema{MarkdownDescription: s.Description, Attributes: kind.Schema[schema.Attribute](attributes)}
}

func (s *source) Configure(_ context.Context, req datasource.ConfigureRequest, _ *datasource.ConfigureResponse) {
	s.session = kind.SessionOf(req.ProviderData)
}

func (s *source) ValidateConfig(_ context.Context, req datasource.ValidateConfigRequest, resp *datasource.ValidateConfigResponse) {
	var findings promo.Findings
	arguments := values.ObjectOf(req.Config.Raw)
	if s.validate != nil {
		findings = s.validate(arguments)
	}
	if len(s.Keys) > 0 && arguments.Known(s.Keys...) {
		given := 0
		for _, key := range s.Keys {
			if _, err := values.TextOf(arguments[key]); err != nil {
				findings.Invalid(key, "%s", promo.Sentence(err))
			}
			if arguments.Has(key) {
				given++
			}
		}
		if given != 1 {
			findings.Errorf("", "Say which one to find", "Set exactly one of %s.", strings.Replace(s.Keys.String(), ", ", " and ", 1))
		}
	}
	resp.Diagnostics.Append(kind.Diagnostics(findings)...)
}

func (s *source) Read(ctx context.Context, req datasource.ReadRequest, resp *datasource.ReadResponse) {
	state := values.ObjectOf(req.Config.Raw)
	account, err := s.session.Account(s.platform)
	var results values.Object
	var warnings promo.Findings
	if err == nil {
		results, warnings, err = s.read(ctx, account, state)
	}
	resp.Diagnostics.Append(kind.Diagnostics(warnings)...)
	resp.Diagnostics.Append(kind.Diagnostics(kind.Failure("Cannot read "+s.Name, err))...)
	state.Take(results, results.Fields()...)
	resp.State.Raw = state.Value(req.Config.Raw.Type())
}
