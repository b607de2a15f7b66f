package state

import (
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// Hidden stands in for a secret text.
const Hidden = "(sensitive)"

// Secrets are the texts that a state keeps out of Terraform's output. The zero value has none.
type Secrets struct {
	texts map[string]bool
	// lengths are those of the texts, longest first.
	lengths []int
}

// Secrets returns the sensitive texts of every platform. Among the given codes it also finds those
// that a batch has ended: they are in no attribute, and raising the quantity brings them back.
func (s *State) Secrets(codes []*promo.Record) Secrets {
	if s == nil {
		return Secrets{}
	}
	secrets := Secrets{texts: map[string]bool{}}
	secrets.Add(s.readSecrets...)
	for _, r := range s.resources {
		if r.Sensitive {
			secrets.Add(r.texts...)
			secrets.Add(r.revoked...)
		}
	}
	for _, r := range s.resources {
		if r.derivation.Seed != "" {
			secrets.addDerived(r.derivation, codes)
		}
	}
	return secrets
}

func (s *Secrets) addDerived(batch promo.Batch, codes []*promo.Record) {
	candidates := map[string]bool{}
	for _, code := range codes {
		if batch.Resembles(code.Code) && !s.texts[fold(code.Code)] {
			candidates[promo.Upper(code.Code)] = true
		}
	}
	for _, text := range batch.Codes(promo.MaxQuantity) {
		if len(candidates) == 0 {
			return
		}
		if candidates[text] {
			delete(candidates, text)
			s.Add(text)
		}
	}
}

// Add makes more texts secret.
func (s *Secrets) Add(texts ...string) {
	for _, text := range texts {
		text = fold(text)
		s.texts[text] = true
		if !slices.Contains(s.lengths, len(text)) {
			s.lengths = append(s.lengths, len(text))
			slices.SortFunc(s.lengths, func(a, b int) int { return b - a })
		}
	}
}

// Redact replaces each secret in a text, such as an address whose label or key repeats one.
func (s *Secrets) Redact(text string) string {
	if len(s.texts) == 0 {
		return text
	}
	var redacted strings.Builder
	folded := fold(text)
	for i := 0; i < len(text); {
		if length := s.lengthAtStart(folded[i:]); length > 0 {
			redacted.WriteString(Hidden)
			i += length
		} else {
			redacted.WriteByte(text[i])
			i++
		}
	}
	return redacted.String()
}

func (s *Secrets) lengthAtStart(folded string) int {
	for _, length := range s.lengths {
		if length <= len(folded) && s.texts[folded[:length]] {
			return length
		}
	}
	return 0
}

// fold evens out the ways to write one text: its case, and the underscore that a label has for a dash. It moves no byte.
func fold(text string) string {
	folded := []byte(text)
	for i, b := range folded {
		switch {
		case 'a' <= b && b <= 'z':
			folded[i] = b - 'a' + 'A'
		case b == '_':
			folded[i] = '-'
		}
	}
	return string(folded)
}
