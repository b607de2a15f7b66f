package soak_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/promo"
)

// spec is a resource of the configuration.
type spec struct {
	*shape
	name   string
	terms  protocol.Attributes
	parent *spec
}

// shape is a resource type with the values that its attributes can take. The first is the safest.
type shape struct {
	typeName string
	choices  map[promo.Field][]string
}

// The placeholders among choices.
const (
	// ownName stands for the resource's name, so that no two resources want one text.
	ownName = "NAME"
	soon    = "soon"
	later   = "later"
)

func (s *spec) isBatch() bool { return s.terms[promo.FieldSeed] != "" }

func (s *spec) batch() promo.Batch {
	return promo.Batch{Seed: s.terms[promo.FieldSeed], Prefix: "B-", Length: promo.DefaultLength}
}

// batchOf returns the batch type for a type of code.
func batchOf(code shape) *shape {
	choices := map[promo.Field][]string{
		promo.FieldSeed:     {"a-seed-for-testing-NAME", "a-seed-for-testing-NAME", "another-seed-for-NAME"},
		promo.FieldPrefix:   {"B-", "b-"},
		promo.FieldQuantity: {"3", "1", "6", "40"},
	}
	for field, values := range code.choices {
		if field != promo.FieldCode {
			choices[field] = values
		}
	}
	return &shape{typeName: code.typeName + "_batch", choices: choices}
}

func (w *world) set(s *spec, field promo.Field, choice string) {
	switch choice {
	case soon:
		choice = w.Now().Add(24 * time.Hour).UTC().Format(time.RFC3339)
	case later:
		choice = w.Now().AddDate(0, 3, 0).In(time.FixedZone("", 7200)).Format(time.RFC3339)
	}
	s.terms[field] = strings.ReplaceAll(choice, ownName, s.name)
}

func (w *world) newSpec(name string, of *shape) *spec {
	s := &spec{shape: of, name: name, terms: protocol.Attributes{}}
	for _, field := range sortedFields(of.choices) {
		w.set(s, field, pick(w.rand, of.choices[field][0], pick(w.rand, of.choices[field]...)))
	}
	w.specs = append(w.specs, s)
	return s
}

func (w *world) freshName() string {
	w.names++
	return fmt.Sprint("r", w.names)
}

func (w *world) find(name string) *spec {
	if i := slices.IndexFunc(w.specs, func(s *spec) bool { return s.name == name }); i >= 0 {
		return w.specs[i]
	}
	return nil
}

// add takes its names from a few, so that texts come back after they were destroyed.
func (w *world) add() {
	name, of := pick(w.rand, "one", "two", "three", "many"), &w.code
	if name == "many" {
		of = batchOf(w.code)
	}
	if w.find(name) == nil {
		w.addCode(name, of)
	}
}

func (w *world) addCode(name string, of *shape) {
	var parent *spec
	if w.parent.typeName != "" {
		parents := slices.DeleteFunc(slices.Clone(w.specs), func(s *spec) bool { return s.shape != &w.parent })
		if len(parents) == 0 || w.rand.IntN(5) == 0 {
			parents = []*spec{w.newSpec(w.freshName(), &w.parent)}
			w.note("add", "%s %v", parents[0].name, parents[0].terms)
		}
		parent = pick(w.rand, parents...)
	}
	s := w.newSpec(name, of)
	s.parent = parent
	w.note("add", "%s %v", s.name, s.terms)
}

func (w *world) remove() {
	if len(w.specs) > 0 {
		w.drop(pick(w.rand, w.specs...))
	}
}

func (w *world) drop(gone *spec) {
	w.specs = slices.DeleteFunc(w.specs, func(s *spec) bool { return s == gone || s.parent == gone })
	w.note("remove", "%s", gone.name)
}

func (w *world) edit() {
	if len(w.specs) > 0 {
		s := pick(w.rand, w.specs...)
		field := pick(w.rand, sortedFields(s.choices)...)
		w.set(s, field, pick(w.rand, s.choices[field]...))
		w.note("edit", "%s %s = %q", s.name, field, s.terms[field])
	}
}

func (w *world) resource(s *spec) protocol.Resource {
	r := protocol.Resource{Type: s.typeName, Name: s.name, Config: s.terms.Object()}
	if s.parent != nil {
		r.Refs = map[promo.Field]string{w.scope: s.parent.name}
	}
	return r
}

func (w *world) config() []protocol.Resource {
	config := make([]protocol.Resource, len(w.specs))
	for i, s := range w.specs {
		config[i] = w.resource(s)
	}
	return config
}
