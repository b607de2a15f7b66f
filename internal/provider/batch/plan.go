package batch

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/resource"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// ValidateConfig implements resource.ResourceWithValidateConfig.
func (r *Resource) ValidateConfig(_ context.Context, req resource.ValidateConfigRequest, resp *resource.ValidateConfigResponse) {
	config := values.ObjectOf(req.Config.Raw)
	d, findings := planning.Validate(r.Kind, config)
	if _, err := values.CountOf(config[promo.FieldLength]); err != nil && d.Known(promo.FieldLength) {
		findings.Invalid(promo.FieldLength, "%s", promo.Sentence(err))
		d.Unknown = d.Unknown.With(promo.FieldLength)
	}
	findings.Add(batchOf(config).Check(d, r.Kind.Text))
	resp.Diagnostics.Append(kind.Diagnostics(findings)...)
}

// ModifyPlan implements resource.ResourceWithModifyPlan.
func (r *Resource) ModifyPlan(ctx context.Context, req resource.ModifyPlanRequest, resp *resource.ModifyPlanResponse) {
	config, prior := values.ObjectOf(req.Config.Raw), values.ObjectOf(req.State.Raw)
	stored := private.Load(ctx, req.Private, &resp.Diagnostics)
	if req.Plan.Raw.IsNull() {
		resp.Diagnostics.Append(kind.Diagnostics(r.DestroyWarnings(prior, func(backend *kind.Backend) int64 {
			if codes := r.codeSet(backend, prior, 0); codes.open(ctx, backend, stored) == nil {
				return codes.redemptions()
			}
			return 0
		}))...)
		return
	}
	plan := r.plan(config, prior, stored)
	if plan.Writes() {
		plan.Values[promo.FieldOutOfSync] = values.Int(0)
		plan.Values.MarkUnknown(promo.FieldRedemptions)
		if plan.Changed.HasAny(promo.FieldQuantity, promo.FieldOutOfSync) || kind.DerivedFrom(r.Kind.Attributes, plan.Changed).Has(promo.FieldShareURL) {
			plan.Values.MarkUnknown(promo.FieldCSV)
		}
		resp.Diagnostics.Append(kind.Diagnostics(r.review(ctx, plan, stored))...)
	}
	plan.Answer(resp)
}

func (r *Resource) plan(config, prior values.Object, stored *private.State) *planning.Plan {
	plan := planning.New(r.Kind, r.attributes, config, prior, stored, r.Session.Now())
	if prior.Int(promo.FieldOutOfSync) > 0 {
		plan.Changed = plan.Changed.With(promo.FieldOutOfSync)
	}
	return plan
}

func (r *Resource) review(ctx context.Context, plan *planning.Plan, stored *private.State) promo.Findings {
	var fs promo.Findings
	// Codes that lost their coupon are dead already, and refusing would stop even a destroy.
	if plan.Replaces && !plan.Changed.HasAny(identityFields...) && !stored.Orphaned {
		fs.Errorf(plan.RequiresReplace[0], "A fixed term of the batch changes",
			"%s cannot change %s on a code, and a batch never reissues a redeemed text, which would give its uses back. "+
				"Choose a new seed or prefix, or undo the change and edit the %s instead.",
			r.Kind.Platform, plan.RequiresReplace, r.Kind.Parent.Noun)
		return fs
	}
	if !plan.Creates() {
		known, _ := unpack(stored.Codes) // Read and Update report a damaged one.
		for _, e := range known {
			plan.MostRedemptions = max(plan.MostRedemptions, e.Used)
		}
		raised := plan.After.Quantity.N > plan.Before.Quantity.N
		if raised && plan.LeavesActive() && !plan.Changed.Has(promo.FieldExpiresAt) && plan.After.Expired(plan.Now) {
			fs.PastExpiry(&plan.After.Terms)
		}
	}
	backend, findings := planning.ValidatePlan(ctx, r.Session, r.Kind, &plan.Change)
	if fs.Add(findings); !plan.After.Known(identityFields.With(promo.FieldQuantity)...) {
		return fs
	}
	if plan.LeavesActive() {
		fs.Add(r.Session.Policy.CheckBatch(batchOf(plan.Values), int(plan.After.Quantity.N)))
	}
	if backend != nil && plan.Before == nil && !fs.HasError() {
		if codes := r.codeSet(backend, plan.Values, 0); codes.read(ctx, nil) == nil {
			fs.Add(codes.obstacles(plan.Values))
			fs.Add(codes.takeover())
		}
	}
	return fs
}

// obstacles refuses a create that must fail. If it is half of a replacement, the old codes would be switched off by then.
func (r *codeSet) obstacles(plan values.Object) promo.Findings {
	var fs promo.Findings
	if unfit := r.count(func(s *slot) bool { return len(s.stale) > 0 }); unfit > 0 && !r.kind.SharesText {
		fs.Errorf(r.kind.Scope, "A text cannot move to another "+r.kind.Parent.Noun,
			"This seed and prefix already give %s on another %s, or this one is not known yet. Point at that %[2]s and edit it, or choose a new seed or prefix.",
			promo.Plural(unfit, "live code"), r.kind.Parent.Noun)
	}
	if kept := r.count(func(s *slot) bool { return s.exists() && (s.Used > 0 || r.kind.Deactivates) }); kept > 0 && !plan.Revives() {
		fs.Errorf(promo.FieldReactivateExisting, "Codes of this batch already exist",
			"The account keeps %s from this seed and prefix for good, and reactivate_existing is false. Set it to true, or choose a new seed or prefix.", promo.Plural(kept, "code"))
	}
	return fs
}

// takeover warns that a new batch finds some of its codes in the account. Knowing the seed is the proof that they are its own.
func (r *codeSet) takeover() promo.Findings {
	var fs promo.Findings
	if found := r.count(func(s *slot) bool { return s.exists() || s.spent() || len(s.stale) > 0 }); found > 0 {
		fs.Warnf(promo.FieldSeed, "Codes of this batch already exist",
			"The account has %s from this seed and prefix, left by an interrupted apply or an earlier batch. They are taken over with the new terms, "+
				"and their count of %s carries over. If another resource manages them, choose a new seed or prefix.",
			promo.Plural(found, "code"), promo.Plural(r.redemptions(), "redemption"))
		if beyond := r.pick(func(i int, s *slot) bool { return i >= r.quantity() && len(r.surplus(i, s)) > 0 }); len(beyond) > 0 {
			fs[0].Detail += " Past quantity, the apply retires " + promo.Plural(int64(len(beyond)), "more code") + "."
		}
	}
	return fs
}
