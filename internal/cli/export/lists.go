package export

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// minListSize is the fewest codes that make a batch.
const minListSize = 2

// list is the codes of one batch.
type list struct {
	// template has the terms of every code, and no text.
	template *promo.Record
	texts    []string
}

func batchType(k *kind.Kind) string { return k.Name + "_batch" }

// group returns the lists, and the codes that stay import blocks. A batch gives its terms to the codes that
// it adopts, so a code is in a list only if it has those terms already.
func (w *writer) group(codes *section) (lists []*list, singles []*item) {
	listed := map[*item]bool{}
	refused := map[string]int{}
	for _, members := range sameTerms(codes.kind, codes.items, w.now) {
		if len(members) < minListSize {
			continue
		}
		template := templateOf(members)
		if reason := refusalOf(codes.kind, template, w.now); reason != "" {
			refused[reason] += len(members)
			continue
		}
		for chunk := range slices.Chunk(members, promo.MaxQuantity) {
			l := &list{template: template}
			for _, it := range chunk {
				l.texts = append(l.texts, it.record.Code)
				listed[it] = true
			}
			lists = append(lists, l)
		}
	}
	for _, reason := range slices.Sorted(maps.Keys(refused)) {
		w.notes = append(w.notes, fmt.Sprintf("%d codes are in no list, since a plan would refuse their batch: %s.", refused[reason], reason))
	}
	return lists, slices.DeleteFunc(slices.Clone(codes.items), func(it *item) bool { return listed[it] })
}

// sameTerms groups the codes that a batch could adopt, oldest first.
func sameTerms(k *kind.Kind, items []*item, now time.Time) [][]*item {
	type groupKey struct {
		terms  string
		active bool
	}
	var candidates []*item
	var keys []groupKey
	exists := map[groupKey]bool{}
	for _, it := range items {
		if terms, adoptable := termsKey(k, it); adoptable {
			key := groupKey{terms, it.record.Active}
			candidates = append(candidates, it)
			keys = append(keys, key)
			exists[key] = true
		}
	}

	var groups [][]*item
	indexes := map[groupKey]int{}
	for i, it := range candidates {
		key := keys[i]
		// A platform may switch a spent code off by itself. An active batch expects that, and leaves the code alone.
		if it.record.Status(now).Ended() && exists[groupKey{key.terms, true}] {
			key.active = true
		}
		if _, found := indexes[key]; !found {
			indexes[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[indexes[key]] = append(groups[indexes[key]], it)
	}
	return groups
}

// termsKey is the same for codes that differ only in their text and in being active. It reports false for a code that
// no batch should have: a batch finds its codes by text alone, and must be able to edit them.
func termsKey(k *kind.Kind, it *item) (key string, adoptable bool) {
	r := it.record
	if it.sharesText || k.Text.Check(r.Code) != nil || r.Orphaned || r.ManagedBy != "" || r.Unsupported != "" {
		return "", false
	}
	terms := r.Terms
	terms.Code = ""
	terms.Active = false
	encoded, err := json.Marshal(terms)
	return string(encoded), err == nil
}

func templateOf(members []*item) *promo.Record {
	template := *members[0].record
	template.Code = ""
	template.Active = slices.ContainsFunc(members, func(it *item) bool { return it.record.Active })
	return &template
}

// refusalOf says why a plan would refuse a new batch with the template's terms, or returns "".
// An import is not checked as a create is, so a code that has expired can still be imported.
func refusalOf(k *kind.Kind, template *promo.Record, now time.Time) string {
	draft, findings := planning.Validate(k, values.Terms(&template.Terms, k.Terms().Without(promo.FieldCode).Without(template.Implied...)))
	create := &promo.Change{After: draft, Changed: draft.Fields, Now: now}
	findings.Add(promo.Risks(create))
	findings.Add(k.ValidatePlan(create))
	return firstError(findings).Summary
}
