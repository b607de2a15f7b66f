package review

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

var (
	// assignment matches name = "text", and sensitiveCall the literal in sensitive("text").
	assignment    = regexp.MustCompile(`(\w+)\s*=\s*\[?\s*((?:"(?:[^"\\]|\\.)*"[\s,]*)+)`)
	sensitiveCall = regexp.MustCompile(`\bsensitive\(\s*("(?:[^"\\]|\\.)*")`)
	shortDecimal  = regexp.MustCompile(`^\d+\.\d$`)
)

// secretFinder collects secrets from everywhere in Terraform's output. A resource that was
// refused has no marked values in the plan, so its variables and its source are searched too.
type secretFinder struct {
	secrets
	// names are the attributes and provider settings that always hold a secret.
	names []string
}

func secretsOf(plan *Plan, diagnostics []tfjson.Diagnostic, types resourceTypes, options Options) *secrets {
	f := &secretFinder{secrets: secrets{texts: map[string]bool{}}}
	for _, t := range types {
		for _, field := range t.secret {
			f.names = append(f.names, string(field))
		}
	}
	for _, platform := range options.Platforms {
		f.names = append(f.names, string(platform.Secret.Field))
	}
	for _, token := range options.Tokens {
		f.add(token)
	}
	for _, change := range allChanges(plan) {
		f.addChange(change.Change)
	}
	f.addConfig(plan, types)
	for _, d := range diagnostics {
		if d.Snippet != nil {
			f.addSnippet(d.Snippet.Code)
		}
	}
	return &f.secrets
}

// addValue adds each line of every text in a decoded JSON value.
func (f *secretFinder) addValue(value any) {
	switch value := value.(type) {
	case string:
		for line := range strings.Lines(value) {
			f.add(line)
		}
		// Messages write 4.5 as 4.50.
		if shortDecimal.MatchString(value) {
			f.add(value + "0")
		}
	case json.Number:
		f.addValue(value.String())
	case []any:
		for _, element := range value {
			f.addValue(element)
		}
	case map[string]any:
		for _, element := range value {
			f.addValue(element)
		}
	}
}

// addChange adds the marked attributes of any provider's resource.
func (f *secretFinder) addChange(c *tfjson.Change) {
	for _, value := range []any{c.Before, c.After} {
		attributes, _ := value.(map[string]any)
		for name, attribute := range attributes {
			text, isText := attribute.(string)
			_, isNumber := attribute.(json.Number)
			switch field := promo.Field(name); {
			case !marksAttribute(c, name):
			case isNumber, sizeFields.Has(field):
				// As secrets, 5, "fixed" and "eur" would be cut out of every other resource's messages and names.
			case field == promo.FieldCSV && isText:
				f.addFirstColumn(text)
			default:
				f.addValue(attribute)
			}
		}
	}
}

func (f *secretFinder) addFirstColumn(csv string) {
	_, rows, _ := strings.Cut(csv, "\n")
	for row := range strings.Lines(rows) {
		text, _, _ := strings.Cut(row, ",")
		f.add(text)
	}
}

// addConfig adds the sensitive variables, and what the configuration gives to an attribute that holds a secret.
func (f *secretFinder) addConfig(plan *Plan, types resourceTypes) {
	root := plan.Config.RootModule
	if root == nil {
		return
	}
	inputs := map[string]any{}
	for name, variable := range plan.Variables {
		inputs[name] = variable.Value
	}
	f.addModule(root, inputs, types)
	for _, provider := range plan.Config.ProviderConfigs {
		if provider == nil {
			continue
		}
		for _, e := range provider.Expressions {
			settings, _ := constantOf(e).(map[string]any)
			for _, name := range f.names {
				f.addValue(settings[name])
			}
		}
	}
}

func (f *secretFinder) addModule(module *tfjson.ConfigModule, inputs map[string]any, types resourceTypes) {
	for name, variable := range module.Variables {
		if variable != nil && variable.Sensitive {
			f.addValue([]any{inputs[name], variable.Default})
		}
	}
	for _, block := range module.Resources {
		if block == nil || types[block.Type] == nil {
			continue
		}
		for _, field := range types[block.Type].secret {
			f.addValue(possibleValues(block.Expressions[string(field)], inputs))
		}
	}
	for _, call := range module.ModuleCalls {
		if call == nil || call.Module == nil {
			continue
		}
		arguments := map[string]any{}
		for name, e := range call.Expressions {
			arguments[name] = possibleValues(e, inputs)
		}
		f.addModule(call.Module, arguments, types)
	}
}

// possibleValues returns an expression's constant, and the values of the whole variables that it refers to.
func possibleValues(e *tfjson.Expression, inputs map[string]any) []any {
	found := []any{constantOf(e)}
	for _, ref := range references(e) {
		if name, isVariable := strings.CutPrefix(ref, "var."); isVariable {
			found = append(found, inputs[name])
		}
	}
	return found
}

func constantOf(e *tfjson.Expression) any {
	if e == nil || e.ExpressionData == nil {
		return nil
	}
	return e.ConstantValue
}

// addSnippet adds the secrets that are written out in a diagnostic's lines of source. There may be no plan to mark them.
func (f *secretFinder) addSnippet(source string) {
	for _, match := range sensitiveCall.FindAllStringSubmatch(source, -1) {
		f.addValue(match[1])
	}
	for _, match := range assignment.FindAllStringSubmatch(source, -1) {
		if slices.Contains(f.names, match[1]) {
			f.addValue(strings.NewReplacer(`\n`, "\n", `",`, "\n").Replace(match[2]))
		}
	}
}
