// Package schema describes the provider as `terraform providers schema -json` does. It asks
// the provider itself, because older CLIs leave out identities and list resources.
package schema

import (
	"context"
	"errors"

	tfjson "github.com/hashicorp/terraform-json"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-promo/internal/provider"
	"terraform-provider-promo/internal/provider/kind"
)

// Describe returns the provider's whole schema.
func Describe(ctx context.Context) (*tfjson.ProviderSchema, error) {
	server := provider.NewServer(kind.Options{})
	schemas, err := server.GetProviderSchema(ctx, &tfprotov6.GetProviderSchemaRequest{})
	if err != nil {
		return nil, err
	}
	identities, err := server.GetResourceIdentitySchemas(ctx, &tfprotov6.GetResourceIdentitySchemasRequest{})
	if err != nil {
		return nil, err
	}
	for _, d := range append(schemas.Diagnostics, identities.Diagnostics...) {
		err = errors.Join(err, errors.New(d.Summary+": "+d.Detail))
	}
	if err != nil {
		return nil, err
	}
	return &tfjson.ProviderSchema{
		ConfigSchema:            block(schemas.Provider),
		ResourceSchemas:         each(schemas.ResourceSchemas, block),
		DataSourceSchemas:       each(schemas.DataSourceSchemas, block),
		ListResourceSchemas:     each(schemas.ListResourceSchemas, block),
		Functions:               each(schemas.Functions, function),
		ResourceIdentitySchemas: each(identities.IdentitySchemas, identity),
	}, nil
}

func each[From, To any](all map[string]From, convert func(From) To) map[string]To {
	converted := make(map[string]To, len(all))
	for name, one := range all {
		converted[name] = convert(one)
	}
	return converted
}

func block(s *tfprotov6.Schema) *tfjson.Schema {
	return &tfjson.Schema{Version: uint64(s.Version), Block: &tfjson.SchemaBlock{
		Description: s.Block.Description, DescriptionKind: tfjson.SchemaDescriptionKindMarkdown, Attributes: attributes(s.Block.Attributes),
	}}
}

var nestingModes = map[tfprotov6.SchemaObjectNestingMode]tfjson.SchemaNestingMode{
	tfprotov6.SchemaObjectNestingModeSingle: tfjson.SchemaNestingModeSingle,
	tfprotov6.SchemaObjectNestingModeList:   tfjson.SchemaNestingModeList,
	tfprotov6.SchemaObjectNestingModeSet:    tfjson.SchemaNestingModeSet,
	tfprotov6.SchemaObjectNestingModeMap:    tfjson.SchemaNestingModeMap,
}

func attributes(all []*tfprotov6.SchemaAttribute) map[string]*tfjson.SchemaAttribute {
	converted := map[string]*tfjson.SchemaAttribute{}
	for _, a := range all {
		attribute := &tfjson.SchemaAttribute{
			Description: a.Description, DescriptionKind: tfjson.SchemaDescriptionKindMarkdown,
			Required: a.Required, Optional: a.Optional, Computed: a.Computed, Sensitive: a.Sensitive,
		}
		if nested := a.NestedType; nested != nil {
			attribute.AttributeNestedType = &tfjson.SchemaNestedAttributeType{NestingMode: nestingModes[nested.Nesting], Attributes: attributes(nested.Attributes)}
		} else {
			attribute.AttributeType = TypeOf(a.Type)
		}
		converted[a.Name] = attribute
	}
	return converted
}

func function(f *tfprotov6.Function) *tfjson.FunctionSignature {
	signature := &tfjson.FunctionSignature{Summary: f.Summary, Description: f.Description, ReturnType: TypeOf(f.Return.Type)}
	for _, p := range f.Parameters {
		signature.Parameters = append(signature.Parameters,
			&tfjson.FunctionParameter{Name: p.Name, Description: p.Description, IsNullable: p.AllowNullValue, Type: TypeOf(p.Type)})
	}
	return signature
}

func identity(s *tfprotov6.ResourceIdentitySchema) *tfjson.IdentitySchema {
	converted := &tfjson.IdentitySchema{Version: uint64(s.Version), Attributes: map[string]*tfjson.IdentityAttribute{}}
	for _, a := range s.IdentityAttributes {
		converted.Attributes[a.Name] = &tfjson.IdentityAttribute{
			IdentityType: TypeOf(a.Type), Description: a.Description, RequiredForImport: a.RequiredForImport, OptionalForImport: a.OptionalForImport,
		}
	}
	return converted
}

// TypeOf returns the type as Terraform itself writes it.
func TypeOf(t tftypes.Type) cty.Type {
	switch t := t.(type) {
	case tftypes.List:
		return cty.List(TypeOf(t.ElementType))
	case tftypes.Set:
		return cty.Set(TypeOf(t.ElementType))
	case tftypes.Map:
		return cty.Map(TypeOf(t.ElementType))
	case tftypes.Object:
		return cty.Object(each(t.AttributeTypes, TypeOf))
	}
	switch {
	case t.Is(tftypes.String):
		return cty.String
	case t.Is(tftypes.Number):
		return cty.Number
	case t.Is(tftypes.Bool):
		return cty.Bool
	}
	return cty.DynamicPseudoType
}
