package single

import (
	"bytes"
	"maps"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// Current returns a stored state as it is, or nil if it needs the framework's upgrade.
func (r *Resource) Current(req *tfprotov6.UpgradeResourceStateRequest) *tfprotov6.DynamicValue {
	if req.Version != schemaVersion || req.RawState == nil {
		return nil
	}
	t := kind.ObjectType(r.Kind.Attributes)
	stored, err := req.RawState.Unmarshal(t)
	if err != nil {
		return nil
	}
	state, err := tfprotov6.NewDynamicValue(t, stored)
	if err != nil {
		return nil
	}
	return &state
}

// Unchanged reports whether ModifyPlan would keep the prior state and say nothing. Private
// state only ever turns a change into none or into a replacement, so this can do without it.
func (r *Resource) Unchanged(req *tfprotov6.PlanResourceChangeRequest) bool {
	if !bytes.Equal(req.PriorState.MsgPack, req.ProposedNewState.MsgPack) {
		return false
	}
	t := kind.ObjectType(r.Kind.Attributes)
	config, configErr := req.Config.Unmarshal(t)
	state, stateErr := req.PriorState.Unmarshal(t)
	prior := values.ObjectOf(state)
	if configErr != nil || stateErr != nil || config.IsNull() || !plannable(prior) {
		return false
	}
	plan := planning.New(r.Kind, r.Kind.Attributes, values.ObjectOf(config), prior, &planning.Memory{}, time.Time{})
	return !plan.Writes() && maps.EqualFunc(plan.Values, prior, tftypes.Value.Equal)
}
