package review

import (
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

const providerName = "promo"

// resource is one instance of a code, a batch, a coupon or an offer, or a data source that reads a coupon or an offer.
type resource struct {
	*tfjson.ResourceChange
	addr address
	kind *resourceType
	// before is nil for a create, and after for a destroy or a forget.
	before, after *state
}

// state is a resource before or after its change.
type state struct {
	*resource
	// Draft has what may be shown: sensitive terms are blank in it, like unknown ones.
	*promo.Draft
	// raw has the sensitive values too.
	raw       values.Object
	sensitive promo.Fields
	// parents is nil unless the discount is that of a coupon or an offer.
	parents *parents
}

// resourcesOf returns this provider's resources, unchanged ones included, and the parents that its data sources read.
func resourcesOf(plan *Plan, types resourceTypes) ([]*resource, error) {
	var resources []*resource
	for _, change := range allChanges(plan) {
		if path.Base(change.ProviderName) != providerName {
			continue
		}
		addr := parseAddress(change.Address)
		t := types[addr.typeName]
		switch {
		case addr.data:
			resources = append(resources, parentsReadBy(change, addr, types)...)
		case t == nil:
			// Leaving it out would leave it out of the budget.
			return nil, fmt.Errorf("the plan has the resource type %q, which this version does not know. Review it with the version that planned it", addr.typeName)
		default:
			resources = append(resources, newResource(change, addr, t))
		}
	}
	return resources, nil
}

// allChanges adds what is only in the prior state as unchanged: the data sources that were
// read, and the resources that a targeted, refresh-only or failed plan passed over.
func allChanges(plan *Plan) []*tfjson.ResourceChange {
	planned := map[string]*tfjson.Change{}
	for _, change := range plan.Changes {
		planned[change.Address+change.DeposedKey] = change.Change
	}
	changes := slices.Clone(plan.Changes)
	for _, prior := range plan.priorResources() {
		change := planned[prior.Address+prior.DeposedKey]
		if change == nil {
			changes = append(changes, asUnchanged(prior))
		} else if change.Actions.Delete() {
			// Terraform plans a deleted block from the state as it was before the refresh, with too few redemptions.
			change.Before = prior.AttributeValues
		}
	}
	return changes
}

func asUnchanged(r *tfjson.StateResource) *tfjson.ResourceChange {
	change := &tfjson.Change{Actions: tfjson.Actions{tfjson.ActionNoop}, Before: r.AttributeValues, After: r.AttributeValues}
	_ = json.Unmarshal(r.SensitiveValues, &change.AfterSensitive) // It fails only if there is no mask.
	return &tfjson.ResourceChange{Address: r.Address, DeposedKey: r.DeposedKey, ProviderName: r.ProviderName, Change: change}
}

// parentsReadBy returns the one parent that a data source reads, or all of those that it lists.
func parentsReadBy(source *tfjson.ResourceChange, addr address, types resourceTypes) []*resource {
	t := types[strings.TrimSuffix(addr.typeName, "s")]
	if t == nil || t.IsCode() {
		return nil
	}
	if addr.typeName == t.Name {
		return []*resource{newResource(source, addr, t)}
	}
	var parents []*resource
	attributes, _ := source.Change.After.(map[string]any)
	list, _ := attributes[t.Noun+"s"].([]any)
	sensitive := marks(source.Change.AfterSensitive)
	for _, element := range list {
		change := &tfjson.Change{Actions: tfjson.Actions{tfjson.ActionNoop}, Before: element, After: element, AfterSensitive: sensitive}
		parents = append(parents, newResource(&tfjson.ResourceChange{Address: source.Address, Change: change}, addr, t))
	}
	return parents
}

func newResource(change *tfjson.ResourceChange, addr address, t *resourceType) *resource {
	r := &resource{ResourceChange: change, addr: addr, kind: t}
	r.before = r.newState(change.Change.Before, nil)
	r.after = r.newState(change.Change.After, change.Change.AfterUnknown)
	return r
}

// newState returns nil for a null value.
func (r *resource) newState(value, unknown any) *state {
	raw := values.ObjectOf(valueOf(value, unknown))
	if raw == nil {
		return nil
	}
	undoShownEdits(raw)
	s := &state{resource: r, raw: raw, sensitive: r.kind.secret}
	for _, field := range raw.Fields() {
		if marksAttribute(r.Change, string(field)) {
			s.sensitive = s.sensitive.With(field)
		}
	}
	shown := raw.Clone()
	shown.MarkUnknown(s.sensitive...)
	s.Draft, _ = shown.Draft() // A term that cannot be read counts as unknown.
	return s
}

// undoShownEdits keeps one hand-edited code from standing for its whole batch. A batch's attributes show such an edit,
// so that ignore_changes works, while its summary has the terms of the other codes.
func undoShownEdits(batch values.Object) {
	matchesSummary := func(o values.Object) bool {
		summarized := o.Clone()
		summarized.Summarize()
		return summarized.String(promo.FieldSummary) == batch.String(promo.FieldSummary)
	}
	if batch.Int(promo.FieldOutOfSync) == 0 || matchesSummary(batch) {
		return
	}
	switched := batch.Clone()
	switched[promo.FieldActive] = values.Bool(!batch.Bool(promo.FieldActive))
	if matchesSummary(switched) {
		batch.Take(switched, promo.FieldActive)
		return
	}
	// Which terms differ cannot be told, so the batch counts as live at a cost that is not known.
	batch[promo.FieldActive] = values.Bool(true)
	batch.MarkUnknown(promo.FieldDiscountAmount, promo.FieldUsageLimit, promo.FieldExpiresAt)
}

// states returns those of the two states that exist.
func (r *resource) states() []*state {
	return slices.DeleteFunc([]*state{r.before, r.after}, func(s *state) bool { return s == nil })
}

// listed reports whether the resource gets a row.
func (r *resource) listed() bool {
	return !r.addr.data && (!r.Change.Actions.NoOp() || r.Change.Importing != nil || r.moved())
}

func (r *resource) moved() bool { return r.PreviousAddress != "" && r.PreviousAddress != r.Address }
