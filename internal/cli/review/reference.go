package review

import (
	"io/fs"
	"slices"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

// maxHops is far more variables and outputs than an id passes through, and ends a cycle.
const maxHops = 16

// tracer finds the parents of a code whose parent's id is known only after apply.
//
// A plan lists what an expression refers to, but not the expression. So tier[each.key].id looks
// the same as tier[each.key == "a" ? "b" : "a"].id, and either may mean any instance of tier.
type tracer struct {
	plan    *Plan
	sources *sources
	// parents has each coupon and offer under the address of its block, and of its instance.
	parents map[string][]*state
	// read has the blocks of all data sources, and is true for those that were read before apply.
	read map[string]bool
	// byBlock has the answers so far, since all instances of a block get the same one.
	byBlock map[string]*parents
}

func newTracer(plan *Plan, resources []*resource, folder fs.FS) *tracer {
	t := &tracer{
		plan: plan, sources: newSources(folder),
		parents: map[string][]*state{}, read: map[string]bool{}, byBlock: map[string]*parents{},
	}
	for _, r := range resources {
		if r.after == nil || r.kind.IsCode() || r.DeposedKey != "" {
			continue
		}
		for _, at := range slices.Compact([]string{r.Address, inModule(r.addr.module, r.addr.block())}) {
			t.parents[at] = append(t.parents[at], r.after)
		}
	}
	for _, prior := range plan.priorResources() {
		if a := parseAddress(prior.Address); a.data {
			t.read[inModule(a.module, a.block())] = true
		}
	}
	for _, change := range plan.Changes {
		if a := parseAddress(change.Address); a.data {
			t.read[inModule(a.module, a.block())] = false
		}
	}
	return t
}

func (t *tracer) parentsOf(code *resource) *parents {
	s, arguments := t.plan.scopeOf(code.addr)
	if s == nil {
		return newParents(nil)
	}
	if exact := t.parents[inModule(s.module, t.sources.parentOf(s.dir, code))]; len(exact) == 1 && exact[0].kind.Kind == code.kind.Parent {
		return newParents(exact)
	}
	block := inModule(s.module, code.addr.block())
	if t.byBlock[block] == nil {
		t.byBlock[block] = newParents(t.candidates(s, arguments[string(code.kind.Scope)], code))
	}
	return t.byBlock[block]
}

// candidates returns every parent that the expression may mean, or none if that cannot be told.
func (t *tracer) candidates(s *scope, e *tfjson.Expression, code *resource) []*state {
	ofOtherKind := func(parent *state) bool { return parent.kind.Kind != code.kind.Parent }
	isNew := func(parent *state) bool { return !parent.raw.Known(promo.FieldID) }
	found, traced := t.trace(s, e, 0)
	if !traced || slices.ContainsFunc(found, ofOtherKind) || !slices.ContainsFunc(found, isNew) {
		return nil
	}
	holdsText := func(variable string) bool { return t.holdsText(s, variable) }
	_, source := t.sources.argumentOf(s.dir, code)
	if source == nil {
		if len(found) == 1 && hasRival(e, holdsText) {
			return nil
		}
		return found
	}
	switch c := choiceOf(source, code.kind.Parent.Name); {
	case c.mayGiveText(holdsText):
		return nil
	case c.onlyNewParents():
		return slices.DeleteFunc(found, func(parent *state) bool { return !isNew(parent) })
	}
	return found
}

// hasRival reports whether an expression has a variable with a text beside the id of one parent.
// The variable cannot be a key then, so it may be another id.
func hasRival(e *tfjson.Expression, holdsText func(variable string) bool) bool {
	var withID, withText bool
	for _, text := range references(e) {
		ref := parseInstance(text)
		if ref.typeName == "var" {
			withText = withText || holdsText(ref.name)
		} else if ref.typeName != "each" && ref.attribute == string(promo.FieldID) {
			withID = true
		}
	}
	return withID && withText
}

// holdsText reports whether a variable has a string in it that is not empty, as far as the plan shows its value.
func (t *tracer) holdsText(s *scope, variable string) bool {
	if s.caller == nil {
		return hasText(t.plan.Variables[variable].Value)
	}
	input := s.inputs[variable]
	if declared := s.config.Variables[variable]; input == nil && declared != nil {
		return hasText(declared.Default)
	}
	return hasText(constantOf(input)) || slices.ContainsFunc(references(input), func(text string) bool {
		ref := parseInstance(text)
		return ref.typeName == "var" && t.holdsText(s.caller, ref.name)
	})
}

// trace follows an expression through variables and outputs to the parents whose id it may give.
// It reports false if an unknown value may also come from what a plan does not spell out, such as a local.
func (t *tracer) trace(s *scope, e *tfjson.Expression, hops int) ([]*state, bool) {
	if hops > maxHops {
		return nil, false
	}
	var found []*state
	seen := map[*state]bool{}
	for _, ref := range references(e) {
		more, traced := t.follow(s, parseInstance(ref), hops+1)
		if !traced {
			return nil, false
		}
		for _, parent := range more {
			if !seen[parent] {
				seen[parent] = true
				found = append(found, parent)
			}
		}
	}
	return found, true
}

func (t *tracer) follow(s *scope, ref instance, hops int) ([]*state, bool) {
	switch {
	case ref.data:
		at := inModule(s.module, ref.block())
		return t.parents[at], t.read[at]
	case ref.block() == "each.key", ref.block() == "count.index", ref.typeName == "var" && s.caller == nil:
		return nil, true // These are known at plan, so they lead to no new parent.
	case ref.typeName == "each":
		return t.trace(s, s.forEach, hops)
	case ref.typeName == "var":
		return t.trace(s.caller, s.inputs[ref.name], hops)
	case ref.typeName == "module":
		inner := s.enter(ref)
		if inner == nil || inner.config.Outputs[ref.attribute] == nil {
			return nil, false
		}
		return t.trace(inner, inner.config.Outputs[ref.attribute].Expression, hops)
	}
	all := t.parents[inModule(s.module, ref.block()+ref.key)]
	for _, parent := range all {
		// Another attribute may be the unknown condition that picks among ids which are known.
		if field := promo.Field(ref.attribute); !parent.raw.Known(field) && field != promo.FieldID && field != chosenID(parent.kind.Kind) {
			return nil, false
		}
	}
	return all, len(all) > 0
}
