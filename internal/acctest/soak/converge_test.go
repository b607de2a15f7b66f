package soak_test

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

// converge applies without faults. The only errors allowed are an import that a kill made
// necessary, and refusals of what the platform cannot do, which the user answers by starting that resource over.
func (w *world) converge() {
	for attempt := 0; ; attempt++ {
		err := w.Apply(w.config()...)
		w.note("converge", "%v", err)
		if err == nil {
			break
		}
		failure, ok := errors.AsType[*protocol.Error](err)
		if !ok || attempt == maxRemedies || !w.remedy(failure) {
			w.t.Fatalf("the apply does not converge: %v", err)
		}
	}
	if plan, err := w.Plan(w.config()...); err != nil || len(plan.Actions) > 0 {
		w.t.Fatalf("the next plan is not empty: %v, %v\n%+v", plan.Actions, err, w.objects())
	}
	w.killed = false
	w.verify()
}

func (w *world) remedy(failure *protocol.Error) bool {
	s := w.find(failure.Name)
	says := func(phrase string) bool { return strings.Contains(failure.Text, phrase) }
	switch offer := offeredImport.FindStringSubmatch(failure.Text); {
	case s == nil:
		return false
	case says("Plan again to create it anew"):
		w.tally["replan"]++
	case offer != nil && (w.killed || w.keepsUnused) && w.Instance(s.name) == nil:
		w.note("import", "%s", offer[1])
		return w.Import(w.resource(s), offer[1]) == nil
	case says("The expiry is in the past"), slices.ContainsFunc(w.refusals, says):
		w.drop(s)
		if w.tally["start over"]++; s.shape != &w.parent {
			w.addCode(w.freshName(), s.shape)
		}
	default:
		return false
	}
	return true
}

// owned returns the ids of the objects that the state knows.
func (w *world) owned() map[string]bool {
	ids, texts := map[string]bool{}, map[string]bool{}
	for _, in := range w.State {
		ids[in.Values.String(promo.FieldID)] = true
		for _, text := range csvTexts(in) {
			texts[text] = true
		}
	}
	for _, o := range w.objects() {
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
func (w *world) verify() {
	objects, owned := w.objects(), w.owned()
	byID, byText := map[string]object{}, map[string][]object{}
	for _, o := range objects {
		byID[o.id], byText[o.text] = o, append(byText[o.text], o)
		_, bystander := w.bystanders[o.id]
		if o.live && !owned[o.id] && !bystander && (!w.everKilled || !w.anonymous(o)) {
			w.t.Fatalf("live but forgotten: %+v", o)
		}
	}
	for id, before := range w.bystanders {
		if !reflect.DeepEqual(byID[id], before) {
			w.t.Fatalf("a bystander changed from %+v to %+v", before, byID[id])
		}
	}
	for text, holders := range byText {
		if live := slices.DeleteFunc(slices.Clone(holders), func(o object) bool { return !o.live || w.everKilled && w.anonymous(o) }); len(live) > 1 {
			w.t.Fatalf("%s is duplicated: %+v", text, live)
		}
	}
	for _, s := range w.specs {
		in := w.Instance(s.name)
		if !s.isBatch() {
			w.compare(s, byID[in.Values.String(promo.FieldID)])
			continue
		}
		quantity, _ := strconv.Atoi(s.terms[promo.FieldQuantity])
		var texts []string
		for _, text := range s.batch().Codes(quantity) {
			texts = append(texts, text)
			w.verifySlot(s, text, byText[text])
		}
		if !slices.Equal(texts, csvTexts(in)) {
			w.t.Fatalf("%s: csv has %v, want %v", s.name, csvTexts(in), texts)
		}
	}
}

func (w *world) verifySlot(s *spec, text string, holders []object) {
	holders = slices.DeleteFunc(slices.Clone(holders), func(o object) bool { return o.deleted })
	var current object
	for _, o := range holders {
		if o.live || !current.live && w.differs(s, o) == "" {
			current = o
		}
	}
	switch {
	case current.live && current.uses < w.uses[text] && !w.forgetsUses:
		w.t.Fatalf("%s got its uses back: %+v after %d", text, current, w.uses[text])
	case current.id != "":
		w.compare(s, current)
	case w.uses[text] == 0 && !w.expired(s) && !slices.ContainsFunc(w.objects(), func(o object) bool { return o.uses > 0 && o.text == text || o.reserved }):
		w.t.Fatalf("%s: no code of %+v serves %s", s.name, holders, text)
	}
}

func (w *world) expired(s *spec) bool {
	expiry, err := time.Parse(time.RFC3339, s.terms[promo.FieldExpiresAt])
	return err == nil && !expiry.After(w.Now())
}

func (w *world) compare(s *spec, o object) {
	if difference := w.differs(s, o); difference != "" {
		w.t.Fatalf("%s differs from its configuration in %s: %+v, want %v", s.name, difference, o, s.terms)
	}
}

func (w *world) differs(s *spec, o object) promo.Field {
	if o.id == "" || o.deleted {
		return promo.FieldID
	}
	if s.parent != nil && o.terms[w.scope] != w.Instance(s.parent.name).Values.String(promo.FieldID) {
		return w.scope
	}
	for _, field := range sortedFields(s.terms) {
		want := s.terms[field]
		got, held := o.terms[field]
		if expiry, err := time.Parse(time.RFC3339, want); err == nil {
			want = stamp(&expiry)
		}
		switch {
		case !held, strings.EqualFold(want, got), want == "" && slices.Contains(o.unasked, field):
		case field == promo.FieldActive && want == "true" && o.ended:
		default:
			return field
		}
	}
	return ""
}
