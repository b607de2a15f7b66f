package planning

import (
	"context"
	"errors"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/provider/kind"
)

// Base is what every resource and list starts from: its kind and, once configured, the session.
type Base struct {
	Kind    *kind.Kind
	Session *kind.Session
}

// Configure implements resource.ResourceWithConfigure.
func (b *Base) Configure(_ context.Context, req resource.ConfigureRequest, _ *resource.ConfigureResponse) {
	b.Session = kind.SessionOf(req.ProviderData)
}

// Backend returns the way to the platform, or nil with the reason added to diagnostics.
// A refresh under settings that are not known yet is only skipped, since the plan can go on from the state.
func (b *Base) Backend(action string, diagnostics *diag.Diagnostics) *kind.Backend {
	backend, err := b.Session.Backend(b.Kind)
	if errors.Is(err, kind.ErrUnknown) && action == Read {
		diagnostics.AddWarning("Not refreshed", "The provider's settings are not known until apply, so this plan cannot see changes made outside Terraform.")
		return nil
	}
	diagnostics.Append(kind.Diagnostics(b.Kind.Cannot(action, err))...)
	if diagnostics.HasError() {
		return nil
	}
	return backend
}

// The actions, as errors name them.
const (
	Create  = "create"
	Read    = "read"
	Update  = "update"
	Destroy = "destroy"
	Import  = "import"
	List    = "list"
)
