package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"terraform-provider-promo/internal/promo"
)

var (
	oneWord = regexp.MustCompile(`^[\pL\d_-]+$`)
	// mangledCode is a long code of digits that a spreadsheet took for a number.
	mangledCode = regexp.MustCompile(`^(?i)\d([.,]\d+)?e\+\d+$`)
	// dateLikeCode is what a spreadsheet makes of MAR25 or 3-25. It captures the month, if that is a word.
	dateLikeCode = regexp.MustCompile(`^(?:\d\d?-(\pL{3,4})(?:-\d{2,4})?|(\pL{3})-\d\d|(?:19|20)\d\d-[01]\d-[0-3]\d)$`)
)

func isOneWord(text string) bool { return oneWord.MatchString(text) }

func hasSmallLetters(text string) bool { return text != strings.ToUpper(text) }

// looksLikeCode tells SUMMER and summer25 from ordinary words and numbers.
func looksLikeCode(text string) bool {
	hasLetters := strings.ToUpper(text) != strings.ToLower(text)
	return isOneWord(text) && hasLetters && (digitsOf(text) != "" || text == strings.ToUpper(text))
}

func looksLikeDate(text string) bool {
	if len(text) > len("31-Sept-2030") {
		return false
	}
	match := dateLikeCode.FindStringSubmatch(text)
	if match == nil {
		return false
	}
	month := strings.ToLower(match[1] + match[2])
	return month == "" || monthNumber(month) != 0
}

// codeReader reads the texts of a file, and holds the row of each.
type codeReader struct {
	rows     map[string]int
	warnings *warningList
}

// read returns a text in upper case.
func (r codeReader) read(c cell) (string, error) {
	if mangledCode.MatchString(c.shown) {
		return "", errScientific
	}
	if c.format.tooLong {
		return "", errors.New("this is stored as a number, which keeps only 15 digits. Format the column as text and write it out in full")
	}
	code := promo.Upper(c.shown)
	if first, repeated := r.rows[code]; repeated {
		return "", fmt.Errorf("row %d has the same code, and case makes no difference. Remove one of the rows, or change its code", first)
	}
	r.rows[code] = c.row
	if c.format.date || !c.keptAsText && looksLikeDate(c.shown) {
		r.warnings.addRow(c.row, c.name, Warning{"A code looks like a date", "A spreadsheet program may have turned the code into a date. " +
			`If so, format the column as text and type the code again. If it is right, write it as ="…" to say so.`})
	}
	return code, nil
}
