package single

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/creation"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// ModifyPlan implements resource.ResourceWithModifyPlan.
func (r *Resource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	config, prior := values.ObjectOf(req.Config.Raw), values.ObjectOf(req.State.Raw)
	switch {
	case req.Plan.Raw.IsNull():
		resp.Diagnostics.Append(kind.Diagnostics(r.DestroyWarnings(prior, func(backend *kind.Backend) int64 {
			if record, err := r.Kind.ByID(ctx, backend, prior.String(promo.FieldID)); err == nil {
				return record.Redemptions
			}
			return 0
		}))...)
		return
	case prior != nil && !plannable(prior):
		r.fail(&resp.Diagnostics, "plan", errUnread)
		return
	}
	plan := planning.New(r.Kind, r.Kind.Attributes, config, prior, private.Load(ctx, req.Private, &resp.Diagnostics), r.Session.Now())
	if plan.Writes() {
		// A redemption can land between the plan and the apply.
		plan.Values.MarkUnknown(promo.FieldStatus, promo.FieldRedemptions, promo.FieldUpdatedAt)
		plan.Values.MarkUnknown(kind.DerivedFrom(r.Kind.Attributes, plan.Changed)...)
		backend, findings := planning.ValidatePlan(ctx, r.Session, r.Kind, &plan.Change)
		if backend != nil && !findings.HasError() {
			findings.Add(r.previewKey(ctx, backend, plan))
		}
		resp.Diagnostics.Append(kind.Diagnostics(findings)...)
	}
	plan.Answer(resp)
}

func plannable(prior values.Object) bool { return wasRead(prior) && prior.Has(promo.FieldID) }

// previewKey says what will happen to a new text or id that the account already has. A taken one is only a warning,
// because a replacement is planned as a create while the old record still exists.
func (r *Resource) previewKey(ctx context.Context, backend *kind.Backend, plan *planning.Plan) promo.Findings {
	key := r.Kind.KeyOf(&plan.After.Terms)
	if r.Kind.CreateConflict == nil || !plan.Sets(r.Kind.Key) || key == "" {
		return nil
	}
	existing, err := backend.Records.Find(ctx, key)
	if err != nil {
		return nil // The apply looks again.
	}
	request := r.createRequest(plan.Values)
	request.Existing = creation.InRun(&backend.Owners, existing)
	decision := creation.Decide(request)

	var fs promo.Findings
	switch {
	case decision.Record == nil, plan.Before != nil && decision.Record.ID == plan.Before.ID:
	case !plan.Creates():
		fs.Warnf(r.Kind.Key, "The text is taken", "The code with the id %s has it, so %s will probably refuse the new text. Choose another.", decision.Record.ID, r.Kind.Platform)
	case decision.Action == creation.Revive:
		return r.validateRevival(decision.Record, plan.After)
	default:
		fs = r.refusal(decision)
		fs[0].Warning = true
		fs[0].Detail += "\n\nThe apply may fail otherwise, unless this plan destroys that " + r.Kind.Noun + " first."
	}
	return fs
}
