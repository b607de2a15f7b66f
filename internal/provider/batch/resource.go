// Package batch is the lifecycle of a resource that holds many derived codes, whatever their platform.
package batch

import (
	"context"

	"github.com/hashicorp/terraform-plugin-framework/diag"
	"github.com/hashicorp/terraform-plugin-framework/resource"
	"github.com/hashicorp/terraform-plugin-framework/resource/schema"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/private"
	"terraform-provider-promo/internal/provider/values"
)

// Resource manages batches of one kind of code.
type Resource struct {
	planning.Base
	attributes []kind.Attribute
}

var (
	_ resource.ResourceWithConfigure      = (*Resource)(nil)
	_ resource.ResourceWithValidateConfig = (*Resource)(nil)
	_ resource.ResourceWithModifyPlan     = (*Resource)(nil)
)

// New returns the batch resource for a kind of code.
func New(k *kind.Kind) *Resource {
	return &Resource{Base: planning.Base{Kind: k}, attributes: attributesOf(k)}
}

// Metadata implements resource.Resource.
func (r *Resource) Metadata(_ context.Context, _ resource.MetadataRequest, resp *resource.MetadataResponse) {
	resp.TypeName = r.Kind.Name + "_batch"
}

// Schema implements resource.Resource.
func (r *Resource) Schema(_ context.Context, _ resource.SchemaRequest, resp *resource.SchemaResponse) {
	resp.Schema = schema.Schema{MarkdownDescription: r.Kind.BatchDescription, Attributes: kind.Schema[schema.Attribute](r.attributes)}
}

// Create implements resource.Resource.
func (r *Resource) Create(ctx context.Context, req resource.CreateRequest, resp *resource.CreateResponse) {
	backend := r.Backend(planning.Create, &resp.Diagnostics)
	if backend == nil {
		return
	}
	state, stored := values.ObjectOf(req.Plan.Raw), &private.State{}
	codes := r.codeSet(backend, state, 0)
	defer codes.lock()()
	stored.Codes = backend.Owners.LoadPrivate(codes.batch.ID())
	if r.fail(&resp.Diagnostics, planning.Create, codes.open(ctx, backend, stored), codes.mayRevive(state), codes.claim) {
		return
	}
	resp.Diagnostics.Append(kind.Diagnostics(codes.takeover())...)

	err := codes.reconcile(ctx)
	if err != nil && !codes.leftTraces(err) {
		r.fail(&resp.Diagnostics, planning.Create, err)
		return
	}
	r.fail(&resp.Diagnostics, planning.Create, codes.stopped(err, resumeCreate))
	resp.Diagnostics.Append(kind.Diagnostics(codes.losses())...)
	state.Resolve(codes.results())
	if err != nil {
		state[promo.FieldOutOfSync] = values.Int(max(1, codes.outOfSync()))
	}
	codes.save(ctx, stored, resp.Private, &resp.Diagnostics)
	resp.State.Raw = state.Value(req.Plan.Raw.Type())
}

// Read implements resource.Resource. A batch never leaves the state by itself: codes that are gone count as out of sync.
func (r *Resource) Read(ctx context.Context, req resource.ReadRequest, resp *resource.ReadResponse) {
	state, stored := values.ObjectOf(req.State.Raw), private.Load(ctx, req.Private, &resp.Diagnostics)
	backend := r.Backend(planning.Read, &resp.Diagnostics)
	if backend == nil {
		return
	}
	codes := r.codeSet(backend, state, state.Int(promo.FieldQuantity))
	if r.fail(&resp.Diagnostics, planning.Read, codes.open(ctx, backend, stored)) {
		return
	}
	results := codes.results()
	state.Take(results, results.Fields()...)
	state.Summarize()
	codes.save(ctx, stored, resp.Private, &resp.Diagnostics)
	resp.State.Raw = state.Value(req.State.Raw.Type())
}

// Update implements resource.Resource.
func (r *Resource) Update(ctx context.Context, req resource.UpdateRequest, resp *resource.UpdateResponse) {
	prior, stored := values.ObjectOf(req.State.Raw), private.Load(ctx, req.Private, &resp.Diagnostics)
	state := values.ObjectOf(req.Plan.Raw)
	plan := r.plan(state, prior, stored)
	if !plan.Writes() {
		resp.State.Raw = req.Plan.Raw
		return
	}
	backend := r.Backend(planning.Update, &resp.Diagnostics)
	if backend == nil {
		return
	}
	codes := r.codeSet(backend, state, prior.Int(promo.FieldQuantity))
	defer codes.lock()()
	if r.fail(&resp.Diagnostics, planning.Update, codes.open(ctx, backend, stored), codes.mayRevive(state), codes.claim) {
		return
	}
	codes.markUnsure(plan.Changed)

	if err := codes.reconcile(ctx); err != nil {
		r.fail(&resp.Diagnostics, planning.Update, codes.stopped(err, resumeUpdate))
		// With the old terms in the state, the next plan shows the whole change again.
		state = prior
		state[promo.FieldOutOfSync] = values.Int(max(1, codes.outOfSync()))
	}
	resp.Diagnostics.Append(kind.Diagnostics(codes.losses())...)
	state.Resolve(codes.results())
	codes.save(ctx, stored, resp.Private, &resp.Diagnostics)
	resp.State.Raw = state.Value(req.Plan.Raw.Type())
}

// Delete implements resource.Resource.
func (r *Resource) Delete(ctx context.Context, req resource.DeleteRequest, resp *resource.DeleteResponse) {
	state, stored := values.ObjectOf(req.State.Raw), private.Load(ctx, req.Private, &resp.Diagnostics)
	backend := r.Backend(planning.Destroy, &resp.Diagnostics)
	if backend == nil {
		return
	}
	codes := r.codeSet(backend, state, state.Int(promo.FieldQuantity))
	defer codes.lock()()
	noPrivateState := len(stored.Credentials) == 0
	if r.fail(&resp.Diagnostics, planning.Destroy, codes.open(ctx, backend, stored)) {
		return
	}
	// A tainted batch comes without its entries, so only its state can tell that there should be codes.
	if noPrivateState && codes.entries().end() == 0 && state.Int(promo.FieldOutOfSync) < codes.outOfSync() {
		r.fail(&resp.Diagnostics, planning.Destroy, private.OtherAccountError(r.Kind, "batch"))
		return
	}
	codes.want.Quantity.N = 0
	if r.fail(&resp.Diagnostics, planning.Destroy, codes.stopped(codes.retireAll(ctx), resumeDestroy)) {
		return
	}
	backend.Owners.SavePrivate(codes.batch.ID(), codes.entries().pack())
	resp.Diagnostics.Append(kind.Diagnostics(codes.kept())...)
}

// fail reports err or else the first of the checks that fails, and returns whether there was anything to report.
func (r *Resource) fail(diagnostics *diag.Diagnostics, action string, err error, checks ...func() error) bool {
	for i := 0; err == nil && i < len(checks); i++ {
		err = checks[i]()
	}
	diagnostics.Append(kind.Diagnostics(kind.Failure("Cannot "+action+" the "+r.Kind.Platform+" batch", err))...)
	return err != nil
}
