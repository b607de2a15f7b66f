package promo

import (
	"fmt"
	"slices"
)

// Finding is an error or a warning about terms.
type Finding struct {
	Warning bool
	// Field is empty when the finding is about the whole.
	Field Field
	// Phase counts from 1 when Field belongs to one of an offer's phases.
	Phase int
	// Summary is a short title. Detail says what is wrong and what to write instead.
	Summary, Detail string
}

// Findings collects what the rules have to say.
type Findings []Finding

// Errorf adds an error.
func (fs *Findings) Errorf(field Field, summary, format string, args ...any) {
	*fs = append(*fs, Finding{Field: field, Summary: summary, Detail: fmt.Sprintf(format, args...)})
}

// Warnf adds a warning.
func (fs *Findings) Warnf(field Field, summary, format string, args ...any) {
	*fs = append(*fs, Finding{Warning: true, Field: field, Summary: summary, Detail: fmt.Sprintf(format, args...)})
}

// Add appends more findings.
func (fs *Findings) Add(more Findings) { *fs = append(*fs, more...) }

// HasError reports whether any finding is more than a warning.
func (fs Findings) HasError() bool {
	return slices.ContainsFunc(fs, func(f Finding) bool { return !f.Warning })
}

// InPhase returns the findings placed in the phase at index.
func (fs Findings) InPhase(index int) Findings {
	placed := slices.Clone(fs)
	for i := range placed {
		placed[i].Phase = index + 1
	}
	return placed
}
