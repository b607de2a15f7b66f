package sheet

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"terraform-provider-promo/internal/promo"
)

// These are far more than any term needs, and keep the work on one cell small.
const (
	maxCellBytes = 200
	maxTextBytes = 10_000
)

var (
	// textTerms can be longer than a number or a date.
	textTerms = promo.Fields{promo.FieldCode, promo.FieldName, promo.FieldProductIDs, promo.FieldPlanIDs, promo.FieldMetadata}

	// formulaError matches #N/A, #DIV/0! and their translations, LibreOffice's Err:502, and the #### of a narrow column.
	formulaError = regexp.MustCompile(`^(?i)(#+|#n/?[av]|#.*[!?]|err:\d+)$`)

	// plainSpaces evens out the no-break spaces of pasted text, which look the same and would not compare equal.
	plainSpaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ")

	// "-" is not among these: the accounting format writes zero that way.
	noLimitWords = []string{"unlimited", "no limit", "none", "∞", "never", "no expiry", "unbegrenzt", "rajaton", "toistaiseksi"}

	errUnsaved = errors.New("the formula was saved without its value. Open the workbook in a spreadsheet program, recalculate it, and save it again")
)

// cell is one term of one row.
type cell struct {
	column
	row int
	// shown is the text that people see. value is the same, but with a workbook's numbers and dates in a spelling of one meaning.
	shown, value string
	// keptAsText is set for ="007" and '007.
	keptAsText bool
	format     cellFormat
}

func (h *header) cellOf(rec record, field promo.Field) cell {
	c := h.column(rec, field)
	shown := unwrap(rec.cell(c.index))
	return cell{
		column: c, row: rec.row, shown: shown, value: rec.value(c.index),
		keptAsText: shown != rec.cell(c.index), format: rec.formats[c.index],
	}
}

// check refuses what no term can be.
func (c cell) check(field promo.Field) error {
	switch {
	case c.format.unsaved:
		return errUnsaved
	case len(c.shown) > maxTextBytes, len(c.shown) > maxCellBytes && !textTerms.Has(field):
		return errors.New("this is far too long for its column. Write the value alone")
	case formulaError.MatchString(c.shown):
		return errors.New("the spreadsheet saved an error in place of a value. Mend the formula or widen the column, and save again")
	}
	return nil
}

func (c cell) warnIfRounded(warnings *warningList) {
	if c.format.rounded {
		warnings.addRow(c.row, c.name, Warning{"A cell holds more than it shows",
			"Its format hides decimals or a time of day, and it is read as it is shown. Choose a format that shows the whole value, or type what is shown."})
	}
}

func (c cell) warnIfPartialDate(warnings *warningList) {
	if c.format.partialDate {
		warnings.addRow(c.row, c.name, Warning{"A date is not shown in full",
			"Its format hides the day, the month or the year. It is read as the date that the cell holds, such as the 1st of the month. " +
				"Choose a format that shows the whole date, and check it."})
	}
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
