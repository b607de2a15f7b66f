package protocol

import (
	"errors"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// Import adds a resource to the state by its import id.
func (c *Core) Import(r Resource, id string) error {
	return c.importState(r, &tfprotov6.ImportResourceStateRequest{TypeName: r.Type, ID: id})
}

// ImportIdentity adds a resource to the state by the id in its identity.
func (c *Core) ImportIdentity(r Resource, id string) error {
	data, err := tfprotov6.NewDynamicValue(identityType, values.Object{promo.FieldID: values.String(id)}.Value(identityType))
	c.must(err)
	return c.importState(r, &tfprotov6.ImportResourceStateRequest{TypeName: r.Type, Identity: &tfprotov6.ResourceIdentityData{IdentityData: &data}})
}

func (c *Core) importState(r Resource, request *tfprotov6.ImportResourceStateRequest) error {
	return c.with(func(p *process) error {
		resp, err := p.ImportResourceState(p.ctx, request)
		if err = errors.Join(err, c.diagnose(p, r.Name, resp.Diagnostics)); err != nil {
			return err
		}
		imported := resp.ImportedResources[0]
		state := c.decode(p.schemas.ResourceSchemas[r.Type].ValueType(), imported.State)
		in, err := c.read(p, &Instance{Type: r.Type, Name: r.Name, Values: state, Private: imported.Private})
		if in != nil {
			c.add(in, len(r.Refs) > 0)
		}
		return err
	})
}

// List runs a list resource as `terraform query` does. Each result has its display name as its Name.
func (c *Core) List(typeName string, arguments values.Object, limit int64) (results []*Instance, err error) {
	err = c.with(func(p *process) error {
		server, _ := p.ProviderServer.(tfprotov6.ListResourceServer)
		config := c.encode(p.schemas.ListResourceSchemas[typeName], arguments)
		valid, err := server.ValidateListResourceConfig(p.ctx, &tfprotov6.ValidateListResourceConfigRequest{TypeName: typeName, Config: config})
		if err = errors.Join(err, c.diagnose(p, typeName, valid.Diagnostics)); err != nil {
			return err
		}
		stream, err := server.ListResource(p.ctx, &tfprotov6.ListResourceRequest{TypeName: typeName, Config: config, IncludeResource: true, Limit: limit})
		c.must(err)
		for result := range stream.Results {
			if err := c.diagnose(p, typeName, result.Diagnostics); err != nil {
				return err
			}
			if result.Identity == nil {
				continue // It holds only warnings.
			}
			state := c.decode(p.schemas.ResourceSchemas[typeName].ValueType(), result.Resource)
			results = append(results, &Instance{Type: typeName, Name: result.DisplayName, Values: state, Identity: c.identity(result.Identity)})
		}
		return nil
	})
	return results, err
}
