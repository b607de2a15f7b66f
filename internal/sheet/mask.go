package sheet

import (
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// masked stands in a message for a cell that may be a code.
const masked = "…"

// usualNames are headers that name no one term.
var usualNames = strings.Fields("id name title text value serial token key pin email mail discount amount number customer user " +
	"note notes comment description status type date list header column rabatt wert nummer nimi sähköposti alennus")

// isColumnName reports whether a word is a usual header. Unlike guess, it does not match any part of the word.
func isColumnName(text string) bool {
	field, _ := termNamed(text)
	return field != "" || synonym(text) != "" && digitsOf(text) == "" || isCodeName(text) || slices.Contains(usualNames, squash(text))
}

// isValueWord reports whether a text is a type of discount or a status, which rows hold more often than headers.
func isValueWord(text string) bool {
	kind := parseType(text)
	return kind == promo.Percentage || kind == promo.Fixed || slices.Contains(slices.Concat(onWords, offWords, liveWords, stoppedWords), fold(text))
}

// maskCodes returns one of the top rows without the cells that may be codes, and whether it looks like a header.
// If it does not, any single word may be a code.
func maskCodes(rec record, top []record) (shown record, isHeader bool) {
	below := slices.DeleteFunc(slices.Clone(top), func(other record) bool { return other.row <= rec.row || len(other.filled()) < 2 })
	var names, hinted int
	var hasValues, aboveFigures bool
	for index, text := range rec.cells {
		switch {
		case text == "":
		case isValueWord(text), slices.ContainsFunc(below, func(other record) bool { return other.cell(index) == text }):
			hasValues = true
		case isColumnName(text):
			names++
		case isTermLike(text):
			hinted++
		}
		aboveFigures = aboveFigures || len(below) > 0 && text != "" && !isFigure(text) && isFigure(below[0].value(index))
	}
	severalNames := names+hinted > 1
	isHeader = (severalNames || names > 0 && len(below) > 0 || aboveFigures && !hasValues) && !isTransposed(rec, top)

	shown = rec
	shown.cells = slices.Clone(rec.cells)
	for index, text := range rec.cells {
		word := unwrap(text)
		if isOneWord(word) && !isColumnName(word) && (!isHeader || digitsOf(word) != "" || !severalNames && looksLikeCode(word)) {
			shown.cells[index] = masked
		}
	}
	return shown, isHeader
}

// quoteRow writes one of the top rows as the file has it, but for the cells that may be codes.
func (p page) quoteRow(rec record) string {
	separator := ","
	if rec.separator != 0 {
		separator = string(rune(rec.separator))
	}
	shown, _ := maskCodes(rec, p.top(rec.separator))
	return quoteUpTo(strings.Join(shown.cells, separator), 10*maxShown)
}
