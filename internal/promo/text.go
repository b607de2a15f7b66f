package promo

import (
	"errors"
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

// TextRule is what a platform allows as a code's text. All allow letters, digits and dashes.
type TextRule struct {
	Min, Max    int
	Underscores bool
	// OnlyOldUnderscores is set if an existing code may have one, and a new code may not.
	OnlyOldUnderscores bool
}

// CheckNew is Check for the text of a code that does not exist yet.
func (rule TextRule) CheckNew(text string) error {
	if rule.OnlyOldUnderscores && strings.Contains(text, "_") {
		return errors.New("the text contains an underscore, which the platform does not allow in a new code. Write only the letters A to Z, digits and dashes")
	}
	return rule.Check(text)
}

// Check says why text cannot be a code, or returns nil. The error does not repeat the text, which may be sensitive.
func (rule TextRule) Check(text string) error {
	if err := rule.checkCharacters(text); err != nil {
		return err
	}
	if len(text) < rule.Min || len(text) > rule.Max {
		return fmt.Errorf("the text has %s. Write %d to %d characters", Plural(int64(len(text)), "character"), rule.Min, rule.Max)
	}
	return nil
}

// checkCharacters allows what every platform allows.
func checkCharacters(text string) error { return TextRule{}.checkCharacters(text) }

func (rule TextRule) checkCharacters(text string) error {
	allowed := "digits and dashes"
	if rule.Underscores && !rule.OnlyOldUnderscores {
		allowed = "digits, dashes and underscores"
	}
	// Every allowed character is one byte, so the first other one's offset is its position.
	for i, r := range Upper(text) {
		if (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '-' && (r != '_' || !rule.Underscores) {
			return fmt.Errorf("the text contains %q (%U) as character %d. Write only the letters A to Z, %s", r, r, i+1, allowed)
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
