package promo

import (
	"maps"
	"slices"

	"github.com/shopspring/decimal"
)

// Term is one row of the table in terms.go. Every Term is a TermOf some Go type.
type Term interface {
	same(a, b *Terms) bool
	// differingKeys returns the keys in which a map differs. A term that changes as a whole has the one key "".
	differingKeys(a, b *Terms) []string
	copyKey(to, from *Terms, key string)
}

// TermOf is a term whose value has the Go type T.
type TermOf[T any] struct {
	// In returns the term's place in t.
	In func(t *Terms) *T
	// Default is the value when a configuration leaves the term out. It is nil if the term is then not set.
	Default *T

	equal func(a, b T) bool
	// diffKeys and withKey are set for a map whose keys change one by one.
	diffKeys func(a, b T) []string
	withKey  func(to, from T, key string) T
}

func (term TermOf[T]) same(a, b *Terms) bool { return term.equal(*term.In(a), *term.In(b)) }

var declared = map[Field]Term{}

// declare adds a term, and returns its name.
func declare[T any](name Field, in func(*Terms) *T, equal func(a, b T) bool, options ...func(*TermOf[T])) Field {
	term := TermOf[T]{In: in, equal: equal}
	for _, option := range options {
		option(&term)
	}
	declared[name] = term
	return name
}

func withDefault[T any](value T) func(*TermOf[T]) {
	return func(term *TermOf[T]) { term.Default = &value }
}

// AllTerms returns every term by its name.
func AllTerms() map[Field]Term { return maps.Clone(declared) }

// Diff returns those of fields whose meaning differs between a and b. Spelling does not count.
func Diff(a, b *Terms, fields Fields) Fields {
	var changed Fields
	for _, field := range fields {
		if !same(a, b, field) {
			changed = append(changed, field)
		}
	}
	return changed
}

func same(a, b *Terms, field Field) bool { return declared[field].same(a, b) }

// Text returns the value of a term that is a string, and "" for any other field.
func (t *Terms) Text(field Field) string {
	if term, isText := declared[field].(TermOf[string]); isText {
		return *term.In(t)
	}
	return ""
}

// Key returns the value of the term that records are looked up by. A code's text is in upper case, as case does not count.
func (t *Terms) Key(field Field) string {
	if field == FieldCode {
		return Upper(t.Code)
	}
	return t.Text(field)
}

func identical[T comparable](a, b T) bool { return a == b }

func sameAmount(a, b decimal.NullDecimal) bool {
	return a.Valid == b.Valid && a.Decimal.Equal(b.Decimal)
}

// sameUnreportedIDs compares ids that the platform never reports. There, "not set" may hide some, and so differs from "none".
func sameUnreportedIDs(a, b []string) bool { return slices.Equal(a, b) && (a == nil) == (b == nil) }

func samePhases(a, b []Discount) bool { return slices.EqualFunc(a, b, samePhase) }

// samePhase ignores which currency is written as the main one, and reads one repetition as once.
func samePhase(a, b Discount) bool {
	return a.Type == b.Type && a.CycleInterval == b.CycleInterval && a.CycleCount() == b.CycleCount() &&
		a.Amounts().Equal(b.Amounts()) && (a.Type != Percentage || sameAmount(a.Amount, b.Amount))
}
