package review

import (
	"regexp"
	"strings"
)

const (
	namePattern = `([^.\[]+)`
	keyPattern  = `(\[(?:\d+|"(?:[^"\\]|\\.)*")\])?`
)

var (
	moduleCall = regexp.MustCompile(`^module\.` + namePattern + keyPattern + `\.`)
	// instancePattern matches the start of such as promo_code.vip["a"].id, var.ids[0] or module.shop["a"].id.
	instancePattern = regexp.MustCompile(`^(data\.)?` + namePattern + `\.` + namePattern + keyPattern + `(?:\.` + namePattern + `)?`)
)

// instance is a resource's address within its module, or a reference in an expression.
type instance struct {
	data bool
	// typeName is var, local, each or module in a reference to one of those.
	typeName, name string
	// key is written as in an address, with its brackets.
	key       string
	attribute string
}

// parseInstance returns the zero instance for a text of another form.
func parseInstance(text string) instance {
	parts := instancePattern.FindStringSubmatch(text)
	if parts == nil {
		return instance{}
	}
	return instance{data: parts[1] != "", typeName: parts[2], name: parts[3], key: parts[4], attribute: parts[5]}
}

// block returns the address of the block that declares the instance.
func (i instance) block() string {
	if i.data {
		return "data." + i.typeName + "." + i.name
	}
	return i.typeName + "." + i.name
}

// address is a resource's full address, taken apart.
type address struct {
	// module is the address of its module instance, and empty at the root.
	module string
	calls  []instance
	instance
}

func parseAddress(text string) address {
	var a address
	for {
		call := moduleCall.FindStringSubmatch(text)
		if call == nil {
			a.instance = parseInstance(text)
			return a
		}
		a.module = inModule(a.module, strings.TrimSuffix(call[0], "."))
		a.calls = append(a.calls, instance{name: call[1], key: call[2]})
		text = text[len(call[0]):]
	}
}

func inModule(module, address string) string { return strings.TrimPrefix(module+"."+address, ".") }
