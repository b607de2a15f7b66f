package provider

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/single"
)

// framework is the part of the protocol that the provider serves.
type framework interface {
	tfprotov6.ProviderServer
	tfprotov6.ListResourceServer
}

// server is the framework's server with short cuts for the two calls that have nothing to do when a
// resource is unchanged. The framework's time for each is quadratic in the attributes, and would dominate a large plan.
type server struct {
	framework
	resources map[string]*single.Resource
}

// NewServer returns the provider as Terraform speaks to it.
func NewServer(options kind.Options) tfprotov6.ProviderServer {
	s := &server{resources: map[string]*single.Resource{}}
	s.framework, _ = providerserver.NewProtocol6(&promoProvider{options})().(framework)
	for _, k := range kinds() {
		s.resources[k.Name] = single.New(k)
	}
	return s
}

func (s *server) UpgradeResourceState(ctx context.Context, req *tfprotov6.UpgradeResourceStateRequest) (*tfprotov6.UpgradeResourceStateResponse, error) {
	if r := s.resources[req.TypeName]; r != nil {
		if state := r.Current(req); state != nil {
			return &tfprotov6.UpgradeResourceStateResponse{UpgradedState: state}, nil
		}
	}
	return s.framework.UpgradeResourceState(ctx, req)
}

func (s *server) PlanResourceChange(ctx context.Context, req *tfprotov6.PlanResourceChangeRequest) (*tfprotov6.PlanResourceChangeResponse, error) {
	if r := s.resources[req.TypeName]; r != nil && r.Unchanged(req) {
		return &tfprotov6.PlanResourceChangeResponse{PlannedState: req.PriorState, PlannedPrivate: req.PriorPrivate, PlannedIdentity: req.PriorIdentity}, nil
	}
	return s.framework.PlanResourceChange(ctx, req)
}
