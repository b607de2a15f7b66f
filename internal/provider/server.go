package provider

import (
	"bytes"
	"context"

	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"

	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/single"
)

// server is the framework's server with one short cut. The framework takes time quadratic in
// a resource's attributes for every plan, which is most of the provider's time when nothing changes.
type server struct {
	tfprotov6.ProviderServerWithListResource
	resources map[string]*single.Resource
}

// NewServer returns the provider as Terraform speaks to it.
func NewServer(options kind.Options) tfprotov6.ProviderServer {
	s := &server{resources: map[string]*single.Resource{}}
	s.ProviderServerWithListResource, _ = providerserver.NewProtocol6(&promoProvider{options})().(tfprotov6.ProviderServerWithListResource)
	for _, k := range kinds() {
		s.resources[k.Name] = single.New(k)
	}
	return s
}

func (s *server) PlanResourceChange(ctx context.Context, req *tfprotov6.PlanResourceChangeRequest) (*tfprotov6.PlanResourceChangeResponse, error) {
	if r := s.resources[req.TypeName]; r != nil && bytes.Equal(req.PriorState.MsgPack, req.ProposedNewState.MsgPack) && r.Unchanged(req.Config, req.PriorState) {
		return &tfprotov6.PlanResourceChangeResponse{PlannedState: req.PriorState, PlannedPrivate: req.PriorPrivate, PlannedIdentity: req.PriorIdentity}, nil
	}
	return s.ProviderServerWithListResource.PlanResourceChange(ctx, req)
}
