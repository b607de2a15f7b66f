package commet

import (
	"encoding/json"
	"maps"
	"slices"
	"strconv"

	"terraform-provider-promo/internal/mock/wire"
)

// input is one object in a request's body. Reading a field uses it up, so that whatever is left
// at the end is unknown to the route.
type input struct {
	fields wire.Object
	// path leads from the body to this object, as in "phases.0.".
	path   string
	report *report
}

// report gathers the problems of a whole body.
type report struct {
	problems []problem
	objects  []input
}

func parseBody(request wire.Request) input {
	var fields wire.Object
	ok := request.HasType("application/json") && json.Unmarshal(request.Body, &fields) == nil && fields != nil
	in := new(report).open(fields, "")
	in.failIf(!ok, "body", "Expected a JSON object, sent as application/json.")
	return in
}

func (r *report) open(fields wire.Object, path string) input {
	in := input{fields: fields, path: path, report: r}
	r.objects = append(r.objects, in)
	return in
}

// finish does the work, unless a field anywhere in the body was unknown or wrong.
func (in input) finish(readings Readings, work func() wire.Reply) wire.Reply {
	for _, object := range in.report.objects {
		for _, key := range slices.Sorted(maps.Keys(object.fields)) {
			object.failIf(!readings.UnknownFieldsIgnored, key, "Unrecognized field.")
		}
	}
	if len(in.report.problems) > 0 {
		return readings.invalid(in.report.problems...)
	}
	return work()
}

// failIf records the first problem of a field.
func (in input) failIf(broken bool, key, message string) {
	field := in.path + key
	if broken && !slices.ContainsFunc(in.report.problems, func(p problem) bool { return p.Field == field }) {
		in.report.problems = append(in.report.problems, problem{Field: field, Message: message})
	}
}

func (in input) require(keys ...string) {
	for _, key := range keys {
		in.failIf(!in.fields.Has(key), key, "Required.")
	}
}

func (in input) refuseNull(keys ...string) {
	for _, key := range keys {
		in.failIf(in.fields.IsNull(key), key, "Cannot be null.")
	}
}

// objects reads a required list of objects.
func (in input) objects(key string) []input {
	in.require(key)
	var list []wire.Object
	read(in, key, &list)
	inputs := make([]input, len(list))
	for i, fields := range list {
		inputs[i] = in.report.open(fields, in.path+key+"."+strconv.Itoa(i)+".")
	}
	return inputs
}

// read sets the target if the field was sent, which must not be as null.
func read[T any](in input, key string, target *T) (sent bool) {
	in.refuseNull(key)
	return readNullable(in, key, target)
}

// readNullable sets the target if the field was sent, and to its zero value for null.
func readNullable[T any](in input, key string, target *T) (sent bool) {
	raw, sent := in.fields[key]
	if sent {
		var value T
		in.failIf(json.Unmarshal(raw, &value) != nil, key, "Wrong type or format.")
		*target = value
		delete(in.fields, key)
	}
	return sent
}
