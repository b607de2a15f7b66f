package export

import (
	"bytes"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// writeImport writes the two blocks of a record, each after a blank line.
func writeImport(out *bytes.Buffer, k *kind.Kind, it *item, parents map[string]hcl.Traversal) {
	file := hclwrite.NewEmptyFile()
	file.Body().AppendNewline()
	block := file.Body().AppendNewBlock("import", nil).Body()
	block.SetAttributeTraversal("to", traversal(k.Name, it.label))
	block.SetAttributeValue("id", cty.StringVal(k.ImportID(it.record)))

	file.Body().AppendNewline()
	setTerms(file.Body().AppendNewBlock("resource", []string{k.Name, it.label}).Body(), k, it.record, parents)
	out.Write(file.Bytes())
}

// writeBatch writes, after a blank line, a batch that adopts the codes listed in a file.
func writeBatch(out *bytes.Buffer, k *kind.Kind, label, path string, template *promo.Record, parents map[string]hcl.Traversal) {
	file := hclwrite.NewEmptyFile()
	file.Body().AppendNewline()
	block := file.Body().AppendNewBlock("resource", []string{batchType(k), label}).Body()
	block.SetAttributeRaw("codes", hclwrite.TokensForFunctionCall("file", pathTokens(path)))
	block.SetAttributeValue("adopt_existing", cty.True)
	block.AppendNewline()
	setTerms(block, k, template, parents)
	out.Write(file.Bytes())
}

// setTerms sets the terms that a record has. Parents has the addresses that it can refer to, by id.
func setTerms(block *hclwrite.Body, k *kind.Kind, r *promo.Record, parents map[string]hcl.Traversal) {
	terms := values.Terms(&r.Terms, k.Terms())
	for _, a := range k.Attributes {
		switch parent := parents[k.ScopeOf(&r.Terms)]; {
		case !worthWriting(terms, a.Field), r.Implied.Has(a.Field):
		case a.Field == k.Scope && parent != nil && !r.Orphaned:
			block.SetAttributeTraversal(string(a.Field), slices.Concat(parent, hcl.Traversal{hcl.TraverseAttr{Name: string(promo.FieldID)}}))
		default:
			block.SetAttributeRaw(string(a.Field), tokens(terms[a.Field], a.Nested))
		}
	}
}

// pathTokens writes a relative path from the module's folder, so that it holds wherever Terraform runs.
func pathTokens(path string) hclwrite.Tokens {
	if filepath.IsAbs(path) {
		return hclwrite.TokensForValue(cty.StringVal(filepath.ToSlash(path)))
	}
	// The first token is the opening quote.
	quoted := hclwrite.TokensForValue(cty.StringVal("/" + filepath.ToSlash(path)))
	return slices.Concat(
		quoted[:1],
		hclwrite.Tokens{{Type: hclsyntax.TokenTemplateInterp, Bytes: []byte("${")}},
		hclwrite.TokensForTraversal(traversal("path", "module")),
		hclwrite.Tokens{{Type: hclsyntax.TokenTemplateSeqEnd, Bytes: []byte("}")}},
		quoted[1:])
}

// writeComment keeps each line on one line, whatever a platform put into it.
func writeComment(out *bytes.Buffer, lines ...string) {
	out.WriteString("\n")
	for _, line := range lines {
		out.WriteString("# " + strings.Join(strings.Fields(line), " ") + "\n")
	}
}

func worthWriting(o values.Object, field promo.Field) bool {
	return o.Has(field) && !o[field].Equal(values.Defaults[field])
}

func traversal(root string, names ...string) hcl.Traversal {
	steps := hcl.Traversal{hcl.TraverseRoot{Name: root}}
	for _, name := range names {
		steps = append(steps, hcl.TraverseAttr{Name: name})
	}
	return steps
}

// tokens writes a value. Nested declares its objects, if it has any.
func tokens(v tftypes.Value, nested []kind.Attribute) hclwrite.Tokens {
	var text string
	var number big.Float
	var flag bool
	switch o := values.ObjectOf(v); {
	case v.As(&text) == nil:
		return hclwrite.TokensForValue(cty.StringVal(text))
	case v.As(&number) == nil:
		return hclwrite.TokensForValue(cty.NumberVal(&number))
	case v.As(&flag) == nil:
		return hclwrite.TokensForValue(cty.BoolVal(flag))
	case o == nil:
		var elements []hclwrite.Tokens
		for _, element := range values.Elements(v) {
			elements = append(elements, tokens(element, nested))
		}
		return hclwrite.TokensForTuple(elements)
	case nested != nil:
		fields := kind.FieldsOf(nested, func(a kind.Attribute) bool { return worthWriting(o, a.Field) })
		return object(o, fields, hclwrite.TokensForIdentifier)
	default:
		// Bare, a key such as "for" would be syntax.
		return object(o, o.Fields(), func(key string) hclwrite.Tokens { return hclwrite.TokensForValue(cty.StringVal(key)) })
	}
}

func object(o values.Object, fields promo.Fields, key func(string) hclwrite.Tokens) hclwrite.Tokens {
	members := make([]hclwrite.ObjectAttrTokens, len(fields))
	for i, field := range fields {
		members[i] = hclwrite.ObjectAttrTokens{Name: key(string(field)), Value: tokens(o[field], nil)}
	}
	return hclwrite.TokensForObject(members)
}
