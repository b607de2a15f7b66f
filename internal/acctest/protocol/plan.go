package protocol

import (
	"errors"
	"maps"
	"slices"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// Action is what a plan does to a resource.
type Action string

// The actions.
const (
	Create  Action = "create"
	Update  Action = "update"
	Replace Action = "replace"
	Destroy Action = "destroy"
)

// Plan is a refreshed state and the changes to it.
type Plan struct {
	// Actions has the resources that change, by name.
	Actions map[string]Action

	config  []Resource
	state   []*Instance
	planned map[string]values.Object
	// private is what the last plan call for each resource returned. Terraform hands it to the destroy.
	private map[string][]byte
}

// Before returns a resource's refreshed attributes, or nil if it has none.
func (p *Plan) Before(name string) values.Object {
	if i := slices.IndexFunc(p.state, func(in *Instance) bool { return in.Name == name }); i >= 0 {
		return p.state[i].Values
	}
	return nil
}

// After returns a resource's planned attributes.
func (p *Plan) After(name string) values.Object { return p.planned[name] }

// Plan refreshes a copy of the state and plans config against it. Like Terraform, it refreshes each resource just before it plans it.
func (c *Core) Plan(config ...Resource) (*Plan, error) {
	c.Warnings = nil
	plan := &Plan{Actions: map[string]Action{}, config: config, planned: map[string]values.Object{}, private: map[string][]byte{}}
	refreshed := map[string]*Instance{}
	err := c.with(func(p *process) (err error) {
		for _, r := range c.planOrder(config) {
			prior := c.Instance(r.Name)
			if prior != nil && !c.SkipRefresh {
				if prior, err = c.read(p, prior); err != nil {
					return err
				}
			}
			refreshed[r.Name] = prior
			if r.Config != nil {
				err = c.planResource(p, plan, r, prior)
			} else if prior != nil {
				err = c.planDestroy(p, plan, prior)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
	for _, in := range c.State {
		if read := refreshed[in.Name]; read != nil {
			plan.state = append(plan.state, new(*read))
		}
	}
	return plan, err
}

// planOrder returns config, followed by the resources that only the state has. Those have no Config.
func (c *Core) planOrder(config []Resource) []Resource {
	order := slices.Clone(config)
	for _, in := range c.State {
		if !slices.ContainsFunc(config, func(r Resource) bool { return r.Name == in.Name }) {
			order = append(order, Resource{Type: in.Type, Name: in.Name})
		}
	}
	if c.Reversed {
		slices.Reverse(order)
	}
	return order
}

func (c *Core) planDestroy(p *process, plan *Plan, prior *Instance) error {
	proposal, err := c.propose(p, prior.Type, prior.Name, nil, prior)
	plan.Actions[prior.Name] = Destroy
	plan.private[prior.Name] = proposal.private
	return err
}

// Refresh reads every resource, and keeps the results.
func (c *Core) Refresh() error {
	return c.with(func(p *process) (err error) {
		state := slices.Clone(c.State)
		for i, in := range state {
			if state[i], err = c.read(p, in); err != nil {
				return err
			}
		}
		c.State = slices.DeleteFunc(state, func(in *Instance) bool { return in == nil })
		return nil
	})
}

// read returns nil for a resource that is gone. It sends no identity, as CLIs before 1.12 do not.
func (c *Core) read(p *process, in *Instance) (*Instance, error) {
	schema := p.schemas.ResourceSchemas[in.Type]
	resp, err := p.ReadResource(p.ctx, &tfprotov6.ReadResourceRequest{TypeName: in.Type, CurrentState: c.encode(schema, in.Values), Private: in.Private})
	c.must(err)
	read := *in
	read.Values = c.decode(schema.ValueType(), resp.NewState)
	read.Private = resp.Private
	read.Identity = c.identity(resp.NewIdentity)
	if err := c.diagnose(p, in.Name, resp.Diagnostics); err != nil || read.Values == nil {
		return nil, err
	}
	return &read, nil
}

func (c *Core) planResource(p *process, plan *Plan, r Resource, prior *Instance) error {
	config := resolve(r, func(name string) tftypes.Value { return plan.planned[name][promo.FieldID] })
	config.MarkUnknown(r.Unknown...)
	action := Update
	if prior == nil {
		action = Create
	} else if prior.Tainted {
		action = Replace
		prior = nil
	}
	proposal, err := c.propose(p, r.Type, r.Name, config, prior)
	if err == nil && (proposal.replaces || r.Replace && prior != nil) {
		action = Replace
		// The second call looks like a create, but has the private state. Terraform drops its warnings.
		warnings := c.Warnings
		proposal, err = c.propose(p, r.Type, r.Name, config, &Instance{Private: proposal.private})
		c.Warnings = warnings
	}
	if err != nil {
		return err
	}
	plan.planned[r.Name] = proposal.values
	plan.private[r.Name] = proposal.private
	if action != Update || !maps.EqualFunc(proposal.values, prior.Values, tftypes.Value.Equal) {
		plan.Actions[r.Name] = action
	}
	return nil
}

func resolve(r Resource, id func(name string) tftypes.Value) values.Object {
	config := r.Config.Clone()
	for field, name := range r.Refs {
		config[field] = id(name)
	}
	return config
}

type proposal struct {
	values   values.Object
	private  []byte
	replaces bool
}

// propose validates and plans one resource. A nil config plans its destroy, and a nil prior its create.
func (c *Core) propose(p *process, typeName, name string, config values.Object, prior *Instance) (proposal, error) {
	schema := p.schemas.ResourceSchemas[typeName]
	if prior == nil {
		prior = &Instance{}
	}
	proposed := config.Clone()
	if config != nil {
		valid, err := p.ValidateResourceConfig(p.ctx, &tfprotov6.ValidateResourceConfigRequest{TypeName: typeName, Config: c.encode(schema, config)})
		if err = errors.Join(err, c.diagnose(p, name, valid.Diagnostics)); err != nil {
			return proposal{}, err
		}
		for _, a := range schema.Block.Attributes {
			if field := promo.Field(a.Name); a.Computed && !config.Has(field) {
				proposed.Take(prior.Values, field)
			}
		}
	}
	resp, err := p.PlanResourceChange(p.ctx, &tfprotov6.PlanResourceChangeRequest{
		TypeName: typeName, Config: c.encode(schema, config), ProposedNewState: c.encode(schema, proposed),
		PriorState: c.encode(schema, prior.Values), PriorPrivate: prior.Private,
	})
	c.must(err)
	if err := c.diagnose(p, name, resp.Diagnostics); err != nil || config == nil {
		return proposal{private: resp.PlannedPrivate}, err
	}
	planned := c.decode(schema.ValueType(), resp.PlannedState)
	for _, a := range schema.Block.Attributes {
		field := promo.Field(a.Name)
		asConfigured := config.Has(field) && planned[field].Equal(config[field]) || !config.Has(field) && (a.Computed || !planned.Has(field))
		asBefore := config.Has(field) && prior.Values.Has(field) && planned[field].Equal(prior.Values[field])
		if !asConfigured && !asBefore && a.NestedType == nil {
			c.t.Fatalf("%s: the plan has %s = %s, which is neither configured nor prior", name, field, planned[field])
		}
	}
	return proposal{values: planned, private: resp.PlannedPrivate, replaces: len(resp.RequiresReplace) > 0}, nil
}
