package terms_test

import (
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/promo"
)

const maxRemedies = 20

var offeredImport = regexp.MustCompile(`import \{\s+to = \S+\s+id = "(.*)"`)

// converge applies without faults. The only errors allowed are the import of a code that
// the platform kept, and refusals of what the platform cannot do, which the user answers by starting that resource over.
func (h *history) converge() {
	for attempt := 0; ; attempt++ {
		err := h.Apply(h.config()...)
		h.note("converge", "%v", err)
		h.forgetFreedTexts()
		if err == nil {
			break
		}
		failure, ok := errors.AsType[*protocol.Error](err)
		if !ok || attempt == maxRemedies || !h.remedy(failure) {
			h.t.Fatalf("the apply does not converge: %v", err)
		}
	}
	if plan, err := h.Plan(h.config()...); err != nil || len(plan.Actions) > 0 {
		h.t.Fatalf("the next plan is not empty: %v, %v\n%+v", plan.Actions, err, h.objects())
	}
	h.verify()
}

func (h *history) remedy(failure *protocol.Error) bool {
	s := h.find(failure.Name)
	says := func(phrase string) bool { return strings.Contains(failure.Text, phrase) }
	switch offer := offeredImport.FindStringSubmatch(failure.Text); {
	case s == nil:
		return false
	case says("Plan again to create it anew"):
		h.counts["replan"]++
	case offer != nil && h.keepsUnused && h.Instance(s.name) == nil:
		h.note("import", "%s", offer[1])
		return h.Import(h.resource(s), offer[1]) == nil
	case says("The expiry is in the past"), slices.ContainsFunc(h.refusals, says):
		h.drop(s)
		h.counts["start over"]++
		if s.resourceType != &h.parent {
			h.addCode(h.freshName(), s.resourceType)
		}
	default:
		return false
	}
	return true
}

// owned returns the ids of the objects that the state knows.
func (h *history) owned() map[string]bool {
	ids, texts := map[string]bool{}, map[string]bool{}
	for _, in := range h.State {
		ids[in.Values.String(promo.FieldID)] = true
		for _, text := range csvTexts(in) {
			texts[text] = true
		}
	}
	for _, o := range h.objects() {
		ids[o.id] = ids[o.id] || texts[o.text]
	}
	return ids
}

func csvTexts(in *protocol.Instance) (texts []string) {
	for i, row := range strings.Fields(in.Values.String(promo.FieldCSV)) {
		if text, _, _ := strings.Cut(row, ","); i > 0 {
			texts = append(texts, text)
		}
	}
	return texts
}

// verify compares the mock's own records with the configuration, without the provider's help.
func (h *history) verify() {
	objects, owned := h.objects(), h.owned()
	byID, byText := map[string]object{}, map[string][]object{}
	for _, o := range objects {
		byID[o.id] = o
		byText[o.text] = append(byText[o.text], o)
		_, isUnmanaged := h.unmanaged[o.id]
		if o.live && !owned[o.id] && !isUnmanaged {
			h.t.Fatalf("live but forgotten: %+v", o)
		}
	}
	for id, before := range h.unmanaged {
		if !reflect.DeepEqual(byID[id], before) {
			h.t.Fatalf("an unmanaged code changed from %+v to %+v", before, byID[id])
		}
	}
	for text, holders := range byText {
		if live := slices.DeleteFunc(slices.Clone(holders), func(o object) bool { return !o.live }); len(live) > 1 {
			h.t.Fatalf("%s is duplicated: %+v", text, live)
		}
	}
	for _, s := range h.blocks {
		in := h.Instance(s.name)
		if !s.isBatch() {
			h.compare(s, byID[in.Values.String(promo.FieldID)])
			continue
		}
		quantity, _ := strconv.Atoi(s.terms[promo.FieldQuantity])
		var texts []string
		for _, text := range s.batch().Codes(quantity) {
			texts = append(texts, text)
			h.verifyBatchCode(s, text, byText[text])
		}
		if !slices.Equal(texts, csvTexts(in)) {
			h.t.Fatalf("%s: csv has %v, want %v", s.name, csvTexts(in), texts)
		}
	}
}

func (h *history) verifyBatchCode(s *block, text string, holders []object) {
	holders = slices.DeleteFunc(slices.Clone(holders), func(o object) bool { return o.deleted })
	var current object
	for _, o := range holders {
		if o.live || !current.live && h.differs(s, o) == "" {
			current = o
		}
	}
	switch {
	case current.live && current.uses < h.uses[text] && !h.forgetsUses:
		h.t.Fatalf("%s got its uses back: %+v after %d", text, current, h.uses[text])
	case current.id != "":
		h.compare(s, current)
	case h.uses[text] == 0 && !h.expired(s) && !slices.ContainsFunc(h.objects(), func(o object) bool { return o.uses > 0 && o.text == text || o.reserved }):
		h.t.Fatalf("%s: no code of %+v serves %s", s.name, holders, text)
	}
}

func (h *history) expired(s *block) bool {
	expiry, err := time.Parse(time.RFC3339, s.terms[promo.FieldExpiresAt])
	return err == nil && !expiry.After(h.Now())
}

func (h *history) compare(s *block, o object) {
	if difference := h.differs(s, o); difference != "" {
		h.t.Fatalf("%s differs from its configuration in %s: %+v, want %v", s.name, difference, o, s.terms)
	}
}

func (h *history) differs(s *block, o object) promo.Field {
	if o.id == "" || o.deleted {
		return promo.FieldID
	}
	if s.parent != nil && o.terms[h.scope] != h.Instance(s.parent.name).Values.String(promo.FieldID) {
		return h.scope
	}
	for _, field := range sortedFields(s.terms) {
		want := s.terms[field]
		got, held := o.terms[field]
		if expiry, err := time.Parse(time.RFC3339, want); err == nil {
			want = timeText(&expiry)
		}
		switch {
		case !held, strings.EqualFold(want, got), want == "" && slices.Contains(o.inherited, field):
		case field == promo.FieldActive && want == "true" && o.ended:
		default:
			return field
		}
	}
	return ""
}
