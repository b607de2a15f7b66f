package promo_test

import (
	"errors"
	"strings"
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestUpperLeavesOtherScriptsAlone(t *testing.T) {
	equal(t, promo.Upper("az-09 ſıé"), "AZ-09 ſıé")
}

func TestTextRule(t *testing.T) {
	for text, want := range map[string]string{
		"a-1": "", "ABCDE": "", "AB": "has 2 characters. Write 3 to 5", "ABCDEF": "has 6 characters", "A B": "(U+0020)", "A–B": "(U+2013)", "ſALE": "(U+017F)",
	} {
		wantError(t, promo.TextRule{Min: 3, Max: 5}.Check(text), want)
	}
}

func TestUnderscoresAreAllowedOnlyWhereTheRuleSaysSo(t *testing.T) {
	wantError(t, promo.TextRule{Max: 5}.Check("A_B"), "as character 2. Write only the letters A to Z, digits and dashes")
	wantError(t, promo.TextRule{Max: 5, Underscores: true}.Check("A_B"), "")
}

func TestTextErrorsDoNotRepeatTheText(t *testing.T) {
	for _, text := range []string{"secret text", "SECRET-BUT-LONG"} {
		if err := (promo.TextRule{Max: 12}).Check(text); err == nil || strings.Contains(promo.Upper(err.Error()), "SECRET") {
			t.Errorf("got %v", err)
		}
	}
}

func TestPlural(t *testing.T) {
	equal(t, []string{promo.Plural(0, "use"), promo.Plural(1, "use"), promo.Plural(2, "use")}, []string{"0 uses", "1 use", "2 uses"})
}

func TestSentence(t *testing.T) {
	for text, want := range map[string]string{"too long": "Too long.", "done.": "Done.", `"a" is short`: `"a" is short.`} {
		equal(t, promo.Sentence(errors.New(text)), want)
	}
}
