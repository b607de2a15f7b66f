package review

import (
	"path"
	"slices"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"
)

// scope is the block that an expression is written in.
type scope struct {
	// module and config are those of the module instance around the block.
	module string
	config *tfjson.ConfigModule
	// dir has the module's files, and is empty if they were downloaded.
	dir     string
	forEach *tfjson.Expression
	// caller and inputs belong to the module block that calls the module. They are nil at the root.
	caller *scope
	inputs map[string]*tfjson.Expression
}

// enter returns the scope inside a module that s calls, or nil if the plan lacks its configuration.
func (s *scope) enter(module instance) *scope {
	call := s.config.ModuleCalls[module.name]
	if call == nil || call.Module == nil {
		return nil
	}
	caller := *s
	caller.forEach = call.ForEachExpression
	inner := &scope{module: inModule(s.module, "module."+module.name+module.key), config: call.Module, caller: &caller, inputs: call.Expressions}
	if s.dir != "" && strings.HasPrefix(call.Source, ".") {
		inner.dir = path.Join(s.dir, call.Source)
	}
	return inner
}

// scopeOf returns the scope of a resource's block and its arguments, or nil if the plan lacks them.
func (p *Plan) scopeOf(a address) (*scope, map[string]*tfjson.Expression) {
	if p.Config.RootModule == nil {
		return nil, nil
	}
	s := &scope{config: p.Config.RootModule, dir: "."}
	for _, call := range a.calls {
		s = s.enter(call)
		if s == nil {
			return nil, nil
		}
	}
	for _, block := range s.config.Resources {
		if block != nil && block.Type == a.typeName && block.Name == a.name && block.Mode == tfjson.ManagedResourceMode {
			s.forEach = block.ForEachExpression
			return s, block.Expressions
		}
	}
	return nil, nil
}

// usesSensitiveVariable reports whether an expression refers to a variable that is sensitive, or that its module's caller sets from one.
func (s *scope) usesSensitiveVariable(e *tfjson.Expression) bool {
	return slices.ContainsFunc(references(e), func(text string) bool {
		ref := parseInstance(text)
		variable := s.config.Variables[ref.name]
		if ref.typeName != "var" || variable == nil {
			return false
		}
		return variable.Sensitive || s.caller != nil && s.caller.usesSensitiveVariable(s.inputs[ref.name])
	})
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
		// No beginning of module.shop["a"].id lacks the key, so module.shop after it is a reference of its own.
		wholeModule := strings.HasPrefix(ref, "module.") && !strings.Contains(ref, "[") && strings.Count(ref, ".") == 1
		isBeginning := strings.HasPrefix(previous, ref+".") || strings.HasPrefix(previous, ref+"[") && !wholeModule
		if !isBeginning {
			refs = append(refs, ref)
		}
		previous = ref
	}
	return refs
}
