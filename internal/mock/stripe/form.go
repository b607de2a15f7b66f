package stripe

import (
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/mock/wire"
)

// form holds a request's parameters. Reading one uses it up, so that whatever is left at the end
// is unknown to the route. Like Stripe, a form reports one error only.
type form struct {
	values   url.Values
	first    *apiError
	readings Readings
}

func parseForm(request wire.Request) *form {
	values, err := url.ParseQuery(string(request.Body))
	if err != nil || len(request.Body) > 0 && !request.HasType("application/x-www-form-urlencoded") {
		return &form{first: &apiError{Message: "The body must be application/x-www-form-urlencoded."}}
	}
	maps.Copy(values, request.Query)
	return &form{values: values}
}

func (f *form) fail(e apiError) {
	if f.first == nil {
		f.first = &e
	}
}

func (f *form) failIf(broken bool, param, message string) {
	if broken {
		f.fail(apiError{Param: param, Message: message})
	}
}

// finish does the work, unless a parameter was unknown or wrong.
func (f *form) finish(work func() wire.Reply) wire.Reply {
	if len(f.values) > 0 {
		key := slices.Min(slices.Collect(maps.Keys(f.values)))
		return apiError{Code: "parameter_unknown", Param: key, Message: "Received unknown parameter: " + key}.reply()
	}
	if f.first != nil {
		return f.first.reply()
	}
	return work()
}

// clearable reads a parameter that "" unsets.
func (f *form) clearable(key string) (value string, sent bool) {
	values := f.values[key]
	delete(f.values, key)
	if len(values) == 0 {
		return "", false
	}
	return values[len(values)-1], true
}

// text reads a parameter that cannot be unset. It returns "" when it is absent.
func (f *form) text(key string) string {
	value, sent := f.clearable(key)
	if sent && value == "" {
		f.fail(apiError{Code: "parameter_invalid_empty", Param: key, Message: key + " cannot be unset: leave it out or give a value."})
	}
	return value
}

func (f *form) required(key string) string {
	value := f.text(key)
	if value == "" {
		f.fail(apiError{Code: "parameter_missing", Param: key, Message: "Missing required param: " + key + "."})
	}
	return value
}

func (f *form) boolean(key string) *bool {
	value := f.text(key)
	if value == "" {
		return nil
	}
	f.failIf(value != "true" && value != "false", key, "Invalid boolean: "+value)
	return new(value == "true")
}

// positive reads an integer of 1 or more. It returns 0 when it is absent.
func (f *form) positive(key string) int64 {
	value := f.text(key)
	if value == "" {
		return 0
	}
	number, err := strconv.ParseInt(value, 10, 64)
	if err != nil || number < 1 {
		f.fail(apiError{Code: "parameter_invalid_integer", Param: key, Message: "Invalid positive integer: " + value})
		return 0
	}
	return number
}

// members returns the sorted names that were sent as parent[name]suffix.
func (f *form) members(parent, suffix string) []string {
	var names []string
	for key := range f.values {
		rest, starts := strings.CutPrefix(key, parent+"[")
		name, ends := strings.CutSuffix(rest, "]"+suffix)
		if starts && ends && !strings.ContainsAny(name, "[]") {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// list reads key[]=… as well as key[0]=…, key[1]=… and so on.
func (f *form) list(key string) []string {
	items := f.values[key+"[]"]
	delete(f.values, key+"[]")
	for i := 0; ; i++ {
		item, sent := f.clearable(key + "[" + strconv.Itoa(i) + "]")
		if !sent {
			return items
		}
		items = append(items, item)
	}
}
