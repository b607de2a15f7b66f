package review

import (
	"cmp"
	"io/fs"
	"slices"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// parents are the coupons or offers that a code may be on. There are none if the plan does not
// tell, and several if it could mean any of them. Codes with the same candidates share one value.
type parents struct {
	candidates []*state

	// These are kept because many codes can each have many candidates.
	estimates map[promo.Count]estimate
	discount  string
}

func newParents(candidates []*state) *parents {
	return &parents{candidates: candidates, estimates: map[promo.Count]estimate{}}
}

// findParents sets the parents of every code whose kind has them.
func findParents(resources []*resource, plan *Plan, folder fs.FS) {
	before := indexByID(resources, func(r *resource) *state { return r.before })
	after := indexByID(resources, func(r *resource) *state {
		if r.Change.Actions.Forget() {
			return r.before // It stays on the platform.
		}
		return r.after
	})
	references := newTracer(plan, resources, folder)
	for _, r := range resources {
		if r.kind.Parent == nil {
			continue
		}
		if r.before != nil {
			r.before.parents = before.parentsOf(r.before)
		}
		switch {
		case r.after == nil:
		case r.after.raw.Known(r.kind.Scope):
			r.after.parents = after.parentsOf(r.after)
		default:
			r.after.parents = references.parentsOf(r)
		}
	}
}

type parentID struct {
	kind *kind.Kind
	id   string
}

// parentIndex has the coupons and offers whose id is known.
type parentIndex map[parentID]*parents

func indexByID(resources []*resource, stateOf func(*resource) *state) parentIndex {
	found := map[parentID][]*state{}
	for _, r := range resources {
		s := stateOf(r)
		if s == nil || r.kind.IsCode() {
			continue
		}
		if id := cmp.Or(s.raw.String(promo.FieldID), s.raw.String(chosenID(r.kind.Kind))); id != "" {
			key := parentID{r.kind.Kind, id}
			found[key] = append(found[key], s)
		}
	}
	index := parentIndex{}
	for key, states := range found {
		index[key] = newParents(withoutCopies(states))
	}
	return index
}

// withoutCopies drops the data sources that read a record again. What remains of one id is in different accounts.
func withoutCopies(states []*state) []*state {
	// A data source that reads a managed record does not show its planned change.
	managed := slices.DeleteFunc(slices.Clone(states), func(s *state) bool { return s.addr.data })
	if len(managed) > 0 {
		return managed
	}
	return slices.CompactFunc(states, func(a, b *state) bool {
		return a.Known(a.Fields...) && b.Known(b.Fields...) && len(promo.Diff(&a.Terms, &b.Terms, a.Fields)) == 0
	})
}

func (index parentIndex) parentsOf(code *state) *parents {
	if found := index[parentID{code.kind.Parent, code.raw.String(code.kind.Scope)}]; found != nil {
		return found
	}
	return newParents(nil)
}
