package promo

import (
	"maps"
	"slices"
)

// Path is the smallest thing that a change can touch: a term, or one key of a map. It is a stored format.
type Path struct {
	Field Field  `json:"f"`
	Key   string `json:"k,omitempty"`
}

// Paths is a small set.
type Paths []Path

// DiffPaths is Diff, with each map taken apart into the keys that differ.
func DiffPaths(a, b *Terms, fields Fields) Paths {
	var paths Paths
	for _, field := range Diff(a, b, fields) {
		for _, key := range declared[field].differingKeys(a, b) {
			paths = append(paths, Path{Field: field, Key: key})
		}
	}
	return paths
}

// WholePaths returns a path for each of the fields as a whole.
func WholePaths(fields ...Field) Paths {
	paths := make(Paths, len(fields))
	for i, field := range fields {
		paths[i] = Path{Field: field}
	}
	return paths
}

// Fields returns the terms that the paths touch.
func (ps Paths) Fields() Fields {
	var fields Fields
	for _, p := range ps {
		fields = fields.With(p.Field)
	}
	return fields
}

// Without returns the set less the given paths.
func (ps Paths) Without(paths ...Path) Paths {
	return slices.DeleteFunc(slices.Clone(ps), func(p Path) bool { return slices.Contains(paths, p) })
}

// Among returns the part of the set that is also in paths.
func (ps Paths) Among(paths ...Path) Paths { return ps.Without(ps.Without(paths...)...) }

// With returns a copy of t that has the values of from at the paths.
func (t *Terms) With(from *Terms, paths Paths) *Terms {
	merged := *t
	for _, p := range paths {
		declared[p.Field].copyKey(&merged, from, p.Key)
	}
	return &merged
}

func (term TermOf[T]) differingKeys(a, b *Terms) []string {
	if term.diffKeys == nil {
		return []string{""}
	}
	return term.diffKeys(*term.In(a), *term.In(b))
}

func (term TermOf[T]) copyKey(to, from *Terms, key string) {
	if key == "" {
		*term.In(to) = *term.In(from)
		return
	}
	*term.In(to) = term.withKey(*term.In(to), *term.In(from), key)
}

// byKey lets a map change key by key, so that a write leaves alone the keys that others have set.
func byKey[M ~map[K]V, K ~string, V any](equal func(a, b V) bool) func(*TermOf[M]) {
	return func(term *TermOf[M]) {
		term.diffKeys = func(a, b M) []string {
			both := M{}
			maps.Copy(both, a)
			maps.Copy(both, b)
			var keys []string
			for _, key := range slices.Sorted(maps.Keys(both)) {
				valueA, inA := a[key]
				valueB, inB := b[key]
				if inA != inB || !equal(valueA, valueB) {
					keys = append(keys, string(key))
				}
			}
			return keys
		}
		term.withKey = func(to, from M, key string) M {
			merged := M{}
			maps.Copy(merged, to)
			delete(merged, K(key))
			if value, found := from[K(key)]; found {
				merged[K(key)] = value
			}
			return merged
		}
	}
}
