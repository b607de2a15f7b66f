package terms_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/promo"
)

// block is a resource of the configuration.
type block struct {
	*resourceType
	name   string
	terms  protocol.Attributes
	parent *block
}

// resourceType is a resource type with the values that its attributes can take. The first is the safest.
type resourceType struct {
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

func (s *block) isBatch() bool { return s.terms[promo.FieldSeed] != "" }

func (s *block) batch() promo.Batch {
	return promo.Batch{Seed: s.terms[promo.FieldSeed], Prefix: "B-", Length: promo.DefaultLength}
}

// batchOf returns the batch type for a type of code.
func batchOf(code resourceType) *resourceType {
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
	return &resourceType{typeName: code.typeName + "_batch", choices: choices}
}

func (h *history) set(s *block, field promo.Field, choice string) {
	switch choice {
	case soon:
		choice = h.Now().Add(24 * time.Hour).UTC().Format(time.RFC3339)
	case later:
		choice = h.Now().AddDate(0, 3, 0).In(time.FixedZone("", 7200)).Format(time.RFC3339)
	}
	s.terms[field] = strings.ReplaceAll(choice, ownName, s.name)
}

func (h *history) newBlock(name string, of *resourceType) *block {
	s := &block{resourceType: of, name: name, terms: protocol.Attributes{}}
	for _, field := range sortedFields(of.choices) {
		h.set(s, field, pick(h.rand, of.choices[field][0], pick(h.rand, of.choices[field]...)))
	}
	h.blocks = append(h.blocks, s)
	return s
}

func (h *history) freshName() string {
	h.names++
	return fmt.Sprint("r", h.names)
}

func (h *history) find(name string) *block {
	if i := slices.IndexFunc(h.blocks, func(s *block) bool { return s.name == name }); i >= 0 {
		return h.blocks[i]
	}
	return nil
}

// add takes its names from a few, so that texts come back after they were destroyed.
func (h *history) add() {
	name, of := pick(h.rand, "one", "two", "three", "many"), &h.code
	if name == "many" {
		of = batchOf(h.code)
	}
	if h.find(name) == nil {
		h.addCode(name, of)
	}
}

func (h *history) addCode(name string, of *resourceType) {
	var parent *block
	if h.parent.typeName != "" {
		parents := slices.DeleteFunc(slices.Clone(h.blocks), func(s *block) bool { return s.resourceType != &h.parent })
		if len(parents) == 0 || h.rand.IntN(5) == 0 {
			parents = []*block{h.newBlock(h.freshName(), &h.parent)}
			h.note("add", "%s %v", parents[0].name, parents[0].terms)
		}
		parent = pick(h.rand, parents...)
	}
	s := h.newBlock(name, of)
	s.parent = parent
	h.note("add", "%s %v", s.name, s.terms)
}

func (h *history) remove() {
	if len(h.blocks) > 0 {
		h.drop(pick(h.rand, h.blocks...))
	}
}

func (h *history) drop(gone *block) {
	h.blocks = slices.DeleteFunc(h.blocks, func(s *block) bool { return s == gone || s.parent == gone })
	h.note("remove", "%s", gone.name)
}

func (h *history) edit() {
	if len(h.blocks) > 0 {
		s := pick(h.rand, h.blocks...)
		field := pick(h.rand, sortedFields(s.choices)...)
		h.set(s, field, pick(h.rand, s.choices[field]...))
		h.note("edit", "%s %s = %q", s.name, field, s.terms[field])
	}
}

func (h *history) resource(s *block) protocol.Resource {
	r := protocol.Resource{Type: s.typeName, Name: s.name, Config: s.terms.Object()}
	if s.parent != nil {
		r.Refs = map[promo.Field]string{h.scope: s.parent.name}
	}
	return r
}

func (h *history) config() []protocol.Resource {
	config := make([]protocol.Resource, len(h.blocks))
	for i, s := range h.blocks {
		config[i] = h.resource(s)
	}
	return config
}
