// Package provider configures the provider and registers its platforms' types.
package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/datasource"
	"github.com/hashicorp/terraform-plugin-framework/function"
	"github.com/hashicorp/terraform-plugin-framework/list"
	"github.com/hashicorp/terraform-plugin-framework/path"
	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/provider/schema"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/batch"
	"terraform-provider-promo/internal/provider/commet"
	"terraform-provider-promo/internal/provider/functions"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/lookup"
	"terraform-provider-promo/internal/provider/single"
	"terraform-provider-promo/internal/provider/stripe"
	"terraform-provider-promo/internal/provider/usetix"
	"terraform-provider-promo/internal/provider/values"
)

// Address is the provider's source address.
const Address = "terraform.local/promo/promo"

// Platforms are all supported platforms. The first is the default of the commands.
var Platforms = []*kind.Platform{usetix.Platform, stripe.Platform, commet.Platform}

type promoProvider struct{ options kind.Options }

var (
	_ provider.ProviderWithValidateConfig = (*promoProvider)(nil)
	_ provider.ProviderWithFunctions      = (*promoProvider)(nil)
	_ provider.ProviderWithListResources  = (*promoProvider)(nil)
)

func (p *promoProvider) Metadata(_ context.Context, _ provider.MetadataRequest, resp *provider.MetadataResponse) {
	resp.TypeName, resp.Version = "promo", p.options.Version
}

func (p *promoProvider) Schema(_ context.Context, _ provider.SchemaRequest, resp *provider.SchemaResponse) {
	attributes := map[string]schema.Attribute{
		fieldPolicy: object("Rules that a discount must pass before it goes live. A breach fails the plan.", policyAttributes),
	}
	for _, platform := range Platforms {
		attributes[platform.Name()] = object("How to reach "+platform.Title+". The environment alone is enough.", platform.Settings())
	}
	resp.Schema = schema.Schema{MarkdownDescription: "Promo codes as code, for Usetix, Stripe and Commet.", Attributes: attributes}
}

func object(description string, attributes []kind.Attribute) schema.Attribute {
	return schema.SingleNestedAttribute{Optional: true, MarkdownDescription: description, Attributes: kind.Schema[schema.Attribute](attributes)}
}

func (p *promoProvider) ValidateConfig(_ context.Context, req provider.ValidateConfigRequest, resp *provider.ValidateConfigResponse) {
	config := values.ObjectOf(req.Config.Raw)
	_, findings := policyOf(values.ObjectOf(config[fieldPolicy]))
	resp.Diagnostics.Append(kind.DiagnosticsAt(path.Root(fieldPolicy), findings)...)
	for _, platform := range Platforms {
		findings := platform.CheckSettings(values.ObjectOf(config[promo.Field(platform.Name())]))
		resp.Diagnostics.Append(kind.DiagnosticsAt(path.Root(platform.Name()), findings)...)
	}
}

func (p *promoProvider) Configure(_ context.Context, req provider.ConfigureRequest, resp *provider.ConfigureResponse) {
	if !req.Config.Raw.IsFullyKnown() && req.ClientCapabilities.DeferralAllowed {
		resp.Deferred = &provider.Deferred{Reason: provider.DeferredReasonProviderConfigUnknown}
	}
	config, session := values.ObjectOf(req.Config.Raw), kind.NewSession(p.options)
	policy, findings := policyOf(values.ObjectOf(config[fieldPolicy]))
	resp.Diagnostics.Append(kind.DiagnosticsAt(path.Root(fieldPolicy), findings)...)
	session.Policy = policy
	for _, platform := range Platforms {
		if field := promo.Field(platform.Name()); req.Config.Raw.IsKnown() && config.Known(field) {
			session.Connect(platform, values.ObjectOf(config[field]))
		} else {
			session.Postpone(platform)
		}
	}
	resp.ResourceData, resp.DataSourceData, resp.ListResourceData = session, session, session
}

func (p *promoProvider) Resources(context.Context) (all []func() resource.Resource) {
	for _, k := range kinds() {
		all = append(all, func() resource.Resource { return single.New(k) })
		if k.IsCode() {
			all = append(all, func() resource.Resource { return batch.New(k) })
		}
	}
	return all
}

func (p *promoProvider) ListResources(context.Context) (all []func() list.ListResource) {
	for _, k := range kinds() {
		all = append(all, func() list.ListResource { return single.New(k) })
	}
	return all
}

func (p *promoProvider) DataSources(context.Context) (all []func() datasource.DataSource) {
	for _, k := range kinds() {
		all = append(all, func() datasource.DataSource { return lookup.One(k) })
		if k.IsCode() {
			all = append(all, func() datasource.DataSource { return lookup.Many(k) })
		}
	}
	for _, platform := range Platforms {
		all = append(all, platform.Offline...)
		for _, l := range platform.Lookups {
			all = append(all, func() datasource.DataSource { return lookup.New(platform, l) })
		}
	}
	return all
}

func (p *promoProvider) Functions(context.Context) []func() function.Function { return functions.All() }

func kinds() (all []*kind.Kind) {
	for _, platform := range Platforms {
		all = append(all, platform.Kinds...)
	}
	return all
}
