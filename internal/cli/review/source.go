package review

import (
	"io/fs"
	"path"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-promo/internal/promo"
)

// sources reads the expressions that a plan leaves out from the files that were just planned.
type sources struct {
	// folder is nil if the plan was made elsewhere.
	folder fs.FS
	// blocks has the resource blocks of each module's folder by their address. An override makes it two.
	blocks map[string]map[string][]*hclsyntax.Body
}

func newSources(folder fs.FS) *sources {
	return &sources{folder: folder, blocks: map[string]map[string][]*hclsyntax.Body{}}
}

// argumentOf returns the code's block and its expression for the parent's id, or nil if they cannot be read for sure.
func (s *sources) argumentOf(dir string, code *resource) (*hclsyntax.Body, hclsyntax.Expression) {
	blocks := s.resourcesIn(dir)[code.addr.block()]
	if len(blocks) != 1 {
		return nil, nil
	}
	argument := blocks[0].Attributes[string(code.kind.Scope)]
	if argument == nil {
		return nil, nil
	}
	return blocks[0], argument.Expr
}

// parentOf returns the address of the code's parent within its module, or "" if its block leaves any doubt.
// It reads PARENT[KEY].id, where the key follows from the code's own, and each.value.id under for_each = PARENT.
func (s *sources) parentOf(dir string, code *resource) string {
	block, argument := s.argumentOf(dir, code)
	if block == nil {
		return ""
	}
	if forEach := block.Attributes["for_each"]; forEach != nil && dottedName(argument) == "each.value.id" {
		return dottedName(forEach.Expr) + code.addr.key
	}

	attribute, _ := argument.(*hclsyntax.RelativeTraversalExpr)
	if attribute == nil || dotted(attribute.Traversal) != string(promo.FieldID) {
		return ""
	}
	index, _ := attribute.Source.(*hclsyntax.IndexExpr)
	if index == nil {
		return ""
	}
	// With no other variables and no functions, a key that needs one fails.
	key, problems := index.Key.Value(instanceVariables(code.addr.key))
	if problems.HasErrors() || !key.IsWhollyKnown() {
		return ""
	}
	return dottedName(index.Collection) + "[" + string(hclwrite.TokensForValue(key).Bytes()) + "]"
}

// instanceVariables gives each.key and count.index the value of an address's key.
func instanceVariables(addressKey string) *hcl.EvalContext {
	literal, problems := hclsyntax.ParseExpression([]byte(strings.Trim(addressKey, "[]")), "", hcl.InitialPos)
	if problems.HasErrors() {
		return nil
	}
	key, _ := literal.Value(nil) // It is unknown on an error, and so is what follows from it.
	return &hcl.EvalContext{Variables: map[string]cty.Value{
		"each":  cty.ObjectVal(map[string]cty.Value{"key": key}),
		"count": cty.ObjectVal(map[string]cty.Value{"index": key}),
	}}
}

// dottedName returns an expression such as a.b.c as text, and "" for any other.
func dottedName(e hcl.Expression) string {
	traversal, _ := hcl.AbsTraversalForExpr(e)
	return dotted(traversal)
}

func dotted(traversal hcl.Traversal) string {
	var names []string
	for _, step := range traversal {
		switch step := step.(type) {
		case hcl.TraverseRoot:
			names = append(names, step.Name)
		case hcl.TraverseAttr:
			names = append(names, step.Name)
		default:
			return ""
		}
	}
	return strings.Join(names, ".")
}

func (s *sources) resourcesIn(dir string) map[string][]*hclsyntax.Body {
	if s.folder == nil || dir == "" {
		return nil
	}
	if _, done := s.blocks[dir]; !done {
		s.blocks[dir] = parseResources(s.folder, dir)
	}
	return s.blocks[dir]
}

// parseResources returns nil unless it can read every file, since any of them could override a block.
func parseResources(folder fs.FS, dir string) map[string][]*hclsyntax.Body {
	entries, err := fs.ReadDir(folder, dir)
	if err != nil {
		return nil
	}
	blocks := map[string][]*hclsyntax.Body{}
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasSuffix(name, ".tf.json") || strings.HasSuffix(name, ".tofu.json") {
			return nil
		}
		if extension := path.Ext(name); extension != ".tf" && extension != ".tofu" {
			continue
		}
		text, err := fs.ReadFile(folder, path.Join(dir, name))
		file, problems := hclsyntax.ParseConfig(text, name, hcl.InitialPos)
		body, isNative := file.Body.(*hclsyntax.Body)
		if err != nil || problems.HasErrors() || !isNative {
			return nil
		}
		for _, block := range body.Blocks {
			if block.Type == "resource" {
				at := strings.Join(block.Labels, ".")
				blocks[at] = append(blocks[at], block.Body)
			}
		}
	}
	return blocks
}
