package sheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"terraform-provider-promo/internal/promo"
)

// maxCellBytes is far more than any term needs, and keeps the work on one cell small.
const maxCellBytes = 200

var (
	// formulaError matches #N/A, #DIV/0! and their translations, LibreOffice's Err:502, and the #### of a narrow column.
	formulaError = regexp.MustCompile(`^(?i)(#+|#n/?[av]|#.*[!?]|err:\d+)$`)
	// mangledCode is a long code of digits that a spreadsheet took for a number.
	mangledCode = regexp.MustCompile(`^(?i)\d([.,]\d+)?e\+\d+$`)

	// plainSpaces evens out the no-break spaces of pasted text, which look the same and would not compare equal.
	plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ")

	yesWords = strings.Fields("true t yes y 1 1.0 on active enabled ja wahr aktiv oui vrai sí si sì sim verdadero vero waar kyllä tosi")
	noWords  = strings.Fields("false f no n 0 0.0 off inactive disabled nein falsch inaktiv non faux não falso nee onwaar nej ei epätosi")
	// "-" is not among these: the accounting format writes zero that way.
	noLimitWords = []string{"unlimited", "no limit", "none", "∞", "never", "no expiry", "unbegrenzt"}
)

// checkCell refuses what no known column can hold.
func checkCell(text string) error {
	switch {
	case len(text) > maxCellBytes:
		return errors.New("this is far too long for its column. Write the value alone")
	case formulaError.MatchString(text):
		return errors.New("the spreadsheet saved an error in place of a value. Mend the formula or widen the column, and save again")
	}
	return nil
}

// unwrap reads ="007" and '007, which people write to keep the zeros.
func unwrap(text string) string {
	if len(text) > 3 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
		return trim(text[2 : len(text)-1])
	}
	if len(text) > 1 && text[0] == '\'' && digitsOf(text) == text[1:] {
		return text[1:]
	}
	return text
}

// fold evens out case, full-width characters and the many kinds of space. It is not for a code's text.
func fold(text string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(width.Fold.String(text)), isBlank), " ")
}

func meansNoLimit(text string) bool { return slices.Contains(noLimitWords, text) }

// parseFlag does not take "x" or a tick: in such a column empty means no, but an empty cell here means yes.
func parseFlag(text string) (bool, error) {
	if !slices.Contains(yesWords, text) && !slices.Contains(noWords, text) {
		return false, errors.New(`this is neither yes nor no. Write "yes" or "no". An empty cell means yes`)
	}
	return slices.Contains(yesWords, text), nil
}

// parseType leaves a word that it does not know for the validator to refuse.
func parseType(text string) promo.DiscountType {
	switch squash(fold(text)) {
	case "percentage", "percent", "pct", "%", "percentoff", "prozent":
		return promo.Percentage
	case "fixed", "fixedamount", "amount", "amountoff":
		return promo.Fixed
	default:
		return promo.DiscountType(text)
	}
}
