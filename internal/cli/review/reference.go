package review

import (
	"regexp"
	"slices"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

const (
	namePattern = `([^.\[]+)`
	keyPattern  = `(\[(?:\d+|"(?:[^"\\]|\\.)*")\])?`
)

var (
	moduleStep = regexp.MustCompile(`module\.` + namePattern + keyPattern)
	// reference splits such as module.shop["a"].coupon_id into its kind, name, key and attribute.
	reference = regexp.MustCompile(`^` + namePattern + `\.` + namePattern + keyPattern + `(?:\.` + namePattern + `)?`)
	lastKey   = regexp.MustCompile(keyPattern + `$`)
)

// scope is the block that an expression is written in.
type scope struct {
	// address and config are those of the module instance around the block.
	address string
	config  *tfjson.ConfigModule
	// key and forEach are the block's own, with the key as in an address.
	key     string
	forEach *tfjson.Expression
	// caller and inputs belong to the module block that calls the module. They are nil at the root.
	caller *scope
	inputs map[string]*tfjson.Expression
}

// enter returns the scope inside a module that s calls, or nil if the plan lacks its configuration.
func (s *scope) enter(name, key string) *scope {
	call := s.config.ModuleCalls[name]
	if call == nil || call.Module == nil {
		return nil
	}
	caller := *s
	caller.key, caller.forEach = key, call.ForEachExpression
	return &scope{address: join(s.address, "module."+name+key), config: call.Module, caller: &caller, inputs: call.Expressions}
}

func join(module, address string) string { return strings.TrimPrefix(module+"."+address, ".") }

// referencedBy returns the coupons and offers, not yet created, from which the code's unknown pointer may come.
func (l *linker) referencedBy(code *resource, pointer promo.Field) []*resource {
	if l.config == nil || l.config.RootModule == nil {
		return nil
	}
	s := &scope{config: l.config.RootModule}
	for _, step := range moduleStep.FindAllStringSubmatch(code.ModuleAddress, -1) {
		if s = s.enter(step[1], step[2]); s == nil {
			return nil
		}
	}
	for _, block := range s.config.Resources {
		if block != nil && block.Address == code.Type+"."+code.Name {
			s.key, s.forEach = lastKey.FindString(code.Address), block.ForEachExpression
			if found, traced := l.trace(s, block.Expressions[string(pointer)], 0); traced {
				return found
			}
		}
	}
	return nil
}

// maxHops is far more variables and outputs than an id passes through, and ends a cycle.
const maxHops = 16

// trace follows an expression through variables and outputs. It reports false
// if the value may also come from what a plan does not spell out, such as a local.
func (l *linker) trace(s *scope, e *tfjson.Expression, hops int) ([]*resource, bool) {
	if hops > maxHops {
		return nil, false
	}
	refs := references(e)
	if sameKey := l.unborn[s.twin(refs)]; len(sameKey) > 0 {
		return sameKey, true
	}
	var found []*resource
	for _, ref := range refs {
		more, traced := l.follow(s, ref, hops+1)
		if !traced {
			return nil, false
		}
		for _, r := range more {
			if !slices.Contains(found, r) {
				found = append(found, r)
			}
		}
	}
	return found, true
}

func (l *linker) follow(s *scope, ref string, hops int) ([]*resource, bool) {
	parts := reference.FindStringSubmatch(ref)
	if parts == nil {
		return nil, false
	}
	switch kind, name, key, attribute := parts[1], parts[2], parts[3], parts[4]; {
	case ref == "each.key", ref == "count.index", kind == "var" && s.caller == nil:
		return nil, true // known at plan, so not where an unknown id comes from
	case kind == "each":
		return l.trace(s, s.forEach, hops)
	case kind == "var":
		return l.trace(s.caller, s.inputs[name], hops)
	case kind == "module":
		inner := s.enter(name, key)
		if inner == nil || inner.config.Outputs[attribute] == nil {
			return nil, false
		}
		return l.trace(inner, inner.config.Outputs[attribute].Expression, hops)
	default:
		found := l.unborn[join(s.address, kind+"."+name+key)]
		return found, len(found) > 0
	}
}

// twin returns the address of the instance with the block's own key, if the references are those
// of coupon[each.key].id, or of each.value.id under for_each = coupon. Otherwise it returns "".
func (s *scope) twin(refs []string) string {
	var others []string
	if slices.Contains(refs, "each.key") {
		others = slices.DeleteFunc(slices.Clone(refs), func(ref string) bool { return ref == "each.key" })
	} else if slices.Equal(refs, []string{"each.value.id"}) {
		others = references(s.forEach)
	}
	if len(others) != 1 {
		return ""
	}
	return join(s.address, others[0]+s.key)
}

// references returns what an expression refers to. A plan lists each reference
// followed by its ever shorter beginnings, which are left out here.
func references(e *tfjson.Expression) []string {
	if e == nil || e.ExpressionData == nil {
		return nil
	}
	var refs []string
	previous := ""
	for _, ref := range e.References {
		if !strings.HasPrefix(previous, ref+".") && !strings.HasPrefix(previous, ref+"[") {
			refs = append(refs, ref)
		}
		previous = ref
	}
	return refs
}
