package single

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// ModifyPlan implements resource.ResourceWithModifyPlan.
func (r *Resource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	config, prior := values.ObjectOf(req.Config.Raw), values.ObjectOf(req.State.Raw)
	switch {
	case req.Plan.Raw.IsNull():
		resp.Diagnostics.Append(kind.Diagnostics(r.Farewell(prior, func(backend *kind.Backend) int64 {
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
	plan := planning.New(r.Kind, r.Kind.Attributes, config, prior, planning.Recall(ctx, req.Private, &resp.Diagnostics), r.Session.Now())
	if plan.Writes() {
		// A redemption can land between the plan and the apply.
		plan.Values.MarkUnknown(promo.FieldStatus, promo.FieldRedemptions, promo.FieldUpdatedAt)
		if plan.Changed.HasAny(promo.FieldCode, promo.FieldEventID, promo.FieldPromoterID) {
			plan.Values.MarkUnknown(promo.FieldShareURL)
		}
		if plan.Changed.Has(promo.FieldEventID) {
			plan.Values.MarkUnknown(promo.FieldEventTitle)
		}
		backend, findings := planning.Review(ctx, r.Session, r.Kind, &plan.Change)
		if backend != nil && !findings.HasError() {
			findings.Add(r.foresee(ctx, backend, plan))
		}
		resp.Diagnostics.Append(kind.Diagnostics(findings)...)
	}
	plan.Answer(resp)
}

func plannable(prior values.Object) bool { return wasRead(prior) && prior.Has(promo.FieldID) }

// foresee says what will happen to a new text or id that the account already has. A taken one is only a warning,
// because a replacement is planned as a create while the old record still exists.
func (r *Resource) foresee(ctx context.Context, backend *kind.Backend, plan *planning.Plan) promo.Findings {
	field, want := r.keyField(), plan.After
	if r.Kind.Standing == nil || !plan.Sets(field) || want.Code+want.CustomID == "" {
		return nil
	}
	o, err := r.obstacle(ctx, backend, want, backend.Records.Find)
	var fs promo.Findings
	switch {
	case err != nil, o.standing == kind.Clear, plan.Before != nil && o.holder.ID == plan.Before.ID:
	case !plan.Creates():
		fs.Warnf(field, "The text is taken", "The code with the id %s has it, so %s will probably refuse the new text. Choose another.", o.holder.ID, r.Kind.Platform)
	case o.standing == kind.Dormant && plan.Values.Revives():
		return r.revival(o.holder, want)
	default:
		fs = r.refusal(o)
		fs[0].Warning = true
		fs[0].Detail += "\n\nThe apply may fail otherwise, unless this plan destroys that " + r.Kind.Noun + " first."
	}
	return fs
}
