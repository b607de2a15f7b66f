package review

import (
	"encoding/json"
	"fmt"
	"path"
	"slices"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// resource is one instance of a code, a batch, a coupon or an offer.
type resource struct {
	*tfjson.ResourceChange
	// before is nil for a create, and after for a destroy or a forget.
	before, after *side
}

// side is a resource before or after its change.
type side struct {
	// Draft has what may be shown: sensitive terms are blank in it, like unknown ones.
	*promo.Draft
	// raw has the sensitive values too.
	raw       values.Object
	sensitive promo.Fields
}

// resourcesOf returns this provider's resources, unchanged ones included, and then the data sources that were read.
func resourcesOf(plan *tfjson.Plan) ([]*resource, error) {
	changes := slices.Clone(plan.ResourceChanges)
	refreshed := map[string]*tfjson.StateResource{}
	if state := plan.PriorState; state != nil && state.Values != nil {
		for _, r := range flatten(state.Values.RootModule) {
			if refreshed[r.Address+r.DeposedKey] = r; r.Mode == tfjson.DataResourceMode {
				changes = append(changes, asUnchanged(r))
			}
		}
	}
	var resources []*resource
	for _, change := range changes {
		if change == nil || change.Change == nil {
			return nil, fmt.Errorf("the plan lists a resource without its change. %s", howToPlan)
		}
		if path.Base(change.ProviderName) != "promo" {
			continue
		}
		c := change.Change
		// Terraform plans a deleted block from the state as it was before the refresh, with too few redemptions.
		if now := refreshed[change.Address+change.DeposedKey]; now != nil && c.Actions.Delete() {
			c.Before = now.AttributeValues
		}
		r := &resource{ResourceChange: change, before: sideOf(c.Before, nil, c), after: sideOf(c.After, c.AfterUnknown, c)}
		if r.before != nil || r.after != nil {
			resources = append(resources, r)
		}
	}
	return resources, nil
}

// asUnchanged presents a data source as a resource that does not change.
func asUnchanged(r *tfjson.StateResource) *tfjson.ResourceChange {
	change := &tfjson.Change{Actions: tfjson.Actions{tfjson.ActionNoop}, After: r.AttributeValues}
	_ = json.Unmarshal(r.SensitiveValues, &change.AfterSensitive) // fails only if there is no mask
	return &tfjson.ResourceChange{Address: r.Address, Mode: r.Mode, ProviderName: r.ProviderName, Change: change}
}

// flatten returns the resources of a module and of all modules in it.
func flatten(module *tfjson.StateModule) []*tfjson.StateResource {
	if module == nil {
		return nil
	}
	all := slices.DeleteFunc(slices.Clone(module.Resources), func(r *tfjson.StateResource) bool { return r == nil })
	for _, child := range module.ChildModules {
		all = append(all, flatten(child)...)
	}
	return all
}

// sideOf returns nil unless the value holds a discount or points at one.
func sideOf(value, unknown any, change *tfjson.Change) *side {
	raw := values.ObjectOf(valueOf(value, unknown))
	if !raw.Fields().HasAny(promo.FieldDiscountType, promo.FieldPhases, promo.FieldCouponID, promo.FieldOfferID) {
		return nil
	}
	s := &side{raw: raw}
	// A mark on either side hides both, as the one often gives away the other.
	for _, mask := range []any{change.BeforeSensitive, change.AfterSensitive} {
		attributes, _ := mask.(map[string]any)
		for _, field := range raw.Fields() {
			if mask == true || marks(attributes[string(field)]) {
				s.sensitive = s.sensitive.With(field)
			}
		}
	}
	shown := raw.Clone()
	shown.MarkUnknown(s.sensitive...)
	s.Draft, _ = shown.Draft() // a term that cannot be read counts as unknown
	return s
}

// listed reports whether the resource gets a row.
func (r *resource) listed() bool {
	return r.Mode == tfjson.ManagedResourceMode && (!r.Change.Actions.NoOp() || r.Change.Importing != nil || r.moved())
}

func (r *resource) moved() bool { return r.PreviousAddress != "" && r.PreviousAddress != r.Address }

// pointer returns the attribute by which a code names its coupon or offer, or "" if it holds its own discount.
func (s *side) pointer() promo.Field {
	if fields := s.Fields.Among(promo.FieldCouponID, promo.FieldOfferID); len(fields) > 0 {
		return fields[0]
	}
	return ""
}

// pointedAtBy returns the attribute by which codes name this coupon or offer, or "" if it is neither.
func (s *side) pointedAtBy() promo.Field {
	switch {
	case s.Fields.Has(promo.FieldPhases):
		return promo.FieldOfferID
	case s.Fields.HasAny(promo.FieldCode, promo.FieldQuantity):
		return ""
	}
	return promo.FieldCouponID
}
