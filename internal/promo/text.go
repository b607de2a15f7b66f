package promo

import (
	"fmt"
	"strings"
)

// Upper upper-cases ASCII letters only, so that "ſ" can never turn into the "S" of another code.
func Upper(text string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' {
			return r - 'a' + 'A'
		}
		return r
	}, text)
}

// TextRule is the length that a platform allows a code's text. All allow the same characters.
type TextRule struct{ Min, Max int }

// Check says why text cannot be a code, or returns nil.
func (rule TextRule) Check(text string) error {
	if err := checkCharacters(text); err != nil {
		return err
	}
	if len(text) < rule.Min || len(text) > rule.Max {
		return fmt.Errorf(`%q has %s. Write %d to %d characters, such as "SUMMER25"`,
			text, Plural(int64(len(text)), "character"), rule.Min, rule.Max)
	}
	return nil
}

func checkCharacters(text string) error {
	for _, r := range Upper(text) {
		if (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '-' {
			return fmt.Errorf(`%q contains %q (%U). Write only the letters A to Z, digits and dashes, such as "SUMMER-25"`, text, r, r)
		}
	}
	return nil
}

// Plural writes a count with its noun, such as "1 use" or "2 uses".
func Plural(n int64, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Sentence writes an error with a capital letter and a full stop.
func Sentence(err error) string {
	text := strings.TrimSuffix(err.Error(), ".") + "."
	if 'a' <= text[0] && text[0] <= 'z' {
		return Upper(text[:1]) + text[1:]
	}
	return text
}
