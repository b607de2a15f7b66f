package review

import (
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
)

// choice is an expression for a parent's id, taken apart into the values that it may give.
type choice struct {
	results []hclsyntax.Expression
	// late is set if an unknown result may turn out to be an id that is known already.
	// For example, compact() is unknown as long as any value in its list is.
	late bool
	// parentType is the resource type whose ids are unknown.
	parentType string
}

func choiceOf(e hclsyntax.Expression, parentType string) *choice {
	c := &choice{parentType: parentType}
	c.add(e)
	return c
}

func (c *choice) add(expressions ...hclsyntax.Expression) {
	for _, e := range expressions {
		switch e := e.(type) {
		case *hclsyntax.ParenthesesExpr:
			c.add(e.Expression)
		case *hclsyntax.RelativeTraversalExpr:
			c.add(e.Source)
		case *hclsyntax.SplatExpr:
			c.add(e.Source)
		case *hclsyntax.TupleConsExpr:
			c.add(e.Exprs...)
		case *hclsyntax.ObjectConsExpr:
			for _, item := range e.Items {
				c.add(item.ValueExpr)
			}
		case *hclsyntax.ConditionalExpr:
			c.late = c.late || c.refersToParent(e.Condition)
			c.add(e.TrueResult, e.FalseResult)
		case *hclsyntax.IndexExpr:
			c.late = c.late || c.refersToParent(e.Key)
			c.add(e.Collection)
		case *hclsyntax.FunctionCallExpr:
			c.late = true
			// The second argument of lookup is a key, and never its result.
			for i, argument := range e.Args {
				if e.Name != "lookup" || i != 1 {
					c.add(argument)
				}
			}
		case *hclsyntax.ForExpr:
			c.late = true
			c.add(e.CollExpr, e.ValExpr)
		default:
			c.results = append(c.results, e)
		}
	}
}

func (c *choice) refersToParent(e hcl.Expression) bool {
	return slices.ContainsFunc(e.Variables(), func(t hcl.Traversal) bool { return t.RootName() == c.parentType })
}

// onlyNewParents reports whether an unknown result can only be the id of a parent that the plan creates.
func (c *choice) onlyNewParents() bool {
	// The choice may also have been made further on, in a module or in for_each.
	return !c.late && !slices.ContainsFunc(c.results, func(e hclsyntax.Expression) bool {
		return len(e.Variables()) > 0 && !c.refersToParent(e)
	})
}

// mayGiveText reports whether the result may be an id that is written out, in the expression or in a variable.
func (c *choice) mayGiveText(holdsText func(variable string) bool) bool {
	return c.late && slices.ContainsFunc(c.results, func(e hclsyntax.Expression) bool {
		if ref := parseInstance(dottedName(e)); ref.typeName == "var" {
			return holdsText(ref.name)
		}
		value, problems := e.Value(nil)
		return !problems.HasErrors() && value.Type() == cty.String && !value.IsNull() && value.AsString() != ""
	})
}
