package soak_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
)

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func oneIn(r *rand.Rand, n int) bool { return r.IntN(n) == 0 }

// pickOther returns another choice than the current one, if there is any.
func pickOther[T comparable](r *rand.Rand, current T, choices ...T) T {
	others := slices.DeleteFunc(slices.Clone(choices), func(choice T) bool { return choice == current })
	if len(others) == 0 {
		return current
	}
	return pick(r, others...)
}

// pickTerms mostly takes the usual value of each attribute.
func pickTerms(r *rand.Rand, choices map[string][]string) attributes {
	terms := attributes{}
	for _, name := range sortedKeys(choices) {
		terms[name] = pick(r, choices[name][0], pick(r, choices[name]...))
	}
	return terms
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

// changedReadings names the readings that differ from the mock's default.
func changedReadings[Readings any](readings Readings) string {
	var changed []string
	for field, value := range reflect.ValueOf(readings).Fields() {
		if !value.IsZero() {
			changed = append(changed, fmt.Sprint(field.Name, ": ", value))
		}
	}
	return "{" + strings.Join(changed, ", ") + "}"
}
