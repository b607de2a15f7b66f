package export

import (
	"bytes"
	"math/big"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/hashicorp/terraform-plugin-go/tftypes"
	"github.com/zclconf/go-cty/cty"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/values"
)

// writeItem writes the two blocks of a record, each after a blank line. Parents has the labels of exported coupons or offers by id.
func writeItem(out *bytes.Buffer, it *item, parents map[string]string) {
	file := hclwrite.NewEmptyFile()
	file.Body().AppendNewline()
	adoption := file.Body().AppendNewBlock("import", nil).Body()
	adoption.SetAttributeTraversal("to", traversal(it.kind.Name, it.label))
	adoption.SetAttributeValue("id", cty.StringVal(it.kind.ImportID(it.record)))

	file.Body().AppendNewline()
	resource := file.Body().AppendNewBlock("resource", []string{it.kind.Name, it.label}).Body()
	for _, a := range it.kind.Attributes {
		switch parent, exported := parents[it.record.Scope()]; {
		case !worthWriting(it.terms, a.Field), it.record.Implied.Has(a.Field):
		case a.Field == it.kind.Scope && exported:
			resource.SetAttributeTraversal(string(a.Field), traversal(it.kind.Parent.Name, parent, string(promo.FieldID)))
		default:
			resource.SetAttributeRaw(string(a.Field), tokens(it.terms[a.Field], a.Nested))
		}
	}
	out.Write(file.Bytes())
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
