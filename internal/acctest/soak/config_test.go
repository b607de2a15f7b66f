package soak_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

const (
	batchSuffix = "_batch"
	maxQuantity = 4
)

// What the resources compete for. Two of the texts are also codes of the first batch.
var (
	seeds       = []string{"the-first-seed-of-the-soak", "the-second-seed-of-the-soak"}
	prefixes    = []string{"V-", "W-"}
	plainTexts  = []string{"ALPHA-10", "BRAVO-20", "CHARLIE-30", "DELTA-40"}
	voucherPool = batchTexts(seeds[0], prefixes[0], maxQuantity)
	textPool    = append(slices.Clone(plainTexts), voucherPool[0], voucherPool[2])
)

// form is how a block lists its codes.
type form string

const (
	formSingle  form = "single"
	formCount   form = "count"
	formForEach form = "for_each"
	formBatch   form = "batch"
)

// block is a resource block for one or more codes.
type block struct {
	name  string
	form  form
	terms attributes

	// texts are those of any form but a batch. Under for_each, keys has the key of each.
	texts, keys []string

	seed, prefix string
	quantity     int

	createBeforeDestroy bool
	// ignores is an attribute under ignore_changes.
	ignores string
	// unknown is an attribute whose value Terraform learns only during the apply that follows step unknownAt.
	unknown   string
	unknownAt int
	// importID is the id in an import block for a single code.
	importID string
}

// config is the whole configuration.
type config struct {
	blocks []*block
	// parent has the terms of the coupon or offer, on a platform that has one.
	parent  attributes
	moved   []movedBlock
	removed []string
	// failAt is the step at which a resource that depends on the blocks with create_before_destroy fails, or 0.
	failAt int
}

type movedBlock struct{ from, to string }

func (b *block) clone() *block {
	copied := *b
	copied.terms, copied.texts, copied.keys = maps.Clone(b.terms), slices.Clone(b.texts), slices.Clone(b.keys)
	return &copied
}

func (c config) clone() config {
	c.parent, c.moved, c.removed = maps.Clone(c.parent), slices.Clone(c.moved), slices.Clone(c.removed)
	c.blocks = slices.Clone(c.blocks)
	for i, b := range c.blocks {
		c.blocks[i] = b.clone()
	}
	return c
}

func (c *config) remove(gone *block) {
	c.blocks = slices.DeleteFunc(c.blocks, func(b *block) bool { return b == gone })
}

func (p platform) typeOf(b *block) string {
	if b.form == formBatch {
		return p.codeType + batchSuffix
	}
	return p.codeType
}

func (p platform) addressOf(b *block) string { return p.typeOf(b) + "." + b.name }

// want is one code that the configuration asks for.
type want struct {
	block *block
	// address is that of the instance, and text is in upper case.
	address, text string
	active        bool
}

func (p platform) wants(blocks ...*block) (all []want) {
	for _, b := range blocks {
		texts := b.texts
		if b.form == formBatch {
			texts = batchTexts(b.seed, b.prefix, b.quantity)
		}
		for i, text := range texts {
			address := p.addressOf(b)
			switch b.form {
			case formCount:
				address += fmt.Sprintf("[%d]", i)
			case formForEach:
				address += fmt.Sprintf("[%q]", b.keys[i])
			default:
			}
			all = append(all, want{block: b, address: address, text: strings.ToUpper(text), active: b.terms["active"] == "true"})
		}
	}
	return all
}

// clash reports whether two resources want a text that they cannot share.
func (p platform) clash(a, b want) bool {
	return a.text == b.text && a.address != b.address && (!p.sharesTexts || a.active && b.active)
}
