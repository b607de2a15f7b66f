package sheet

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"
)

// record is one row of a file, split into cells.
type record struct {
	row int
	// separator is the one that the row was split at, and 0 in a worksheet.
	separator byte
	// cells are trimmed, and end with the last one that is not empty.
	cells []string
	// width counts the empty cells at the end too.
	width int
	raw   string
	// openQuote counts from 1 to the first cell whose quote does not close where a cell ends.
	openQuote int
	// hidden and formats, which is by column, come from a worksheet.
	hidden  bool
	formats map[int]cellFormat
}

func (r record) cell(index int) string {
	if 0 <= index && index < len(r.cells) {
		return r.cells[index]
	}
	return ""
}

// value returns a cell in the spelling to parse, without the wrapping that keeps a spreadsheet from changing it.
func (r record) value(index int) string { return cmp.Or(r.formats[index].value, unwrap(r.cell(index))) }

// filled returns the cells that are not empty.
func (r record) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), func(text string) bool { return text == "" })
}

// firstFilled returns the index of the first cell that is not empty, or -1.
func (r record) firstFilled() int {
	return slices.IndexFunc(r.cells, func(text string) bool { return text != "" })
}

// find returns the index of a header, or -1. The very same spelling wins over a similar one.
func (r record) find(name string) int {
	if index := slices.Index(r.cells, name); index >= 0 {
		return index
	}
	return slices.IndexFunc(r.cells, func(text string) bool { return SameName(text, name) })
}

// put sets a cell of a worksheet's row.
func (r *record) put(index int, text string, format cellFormat) {
	if missing := index + 1 - len(r.cells); missing > 0 {
		r.cells = append(r.cells, make([]string, missing)...)
	}
	r.cells[index] = text
	if format != (cellFormat{}) {
		if r.formats == nil {
			r.formats = map[int]cellFormat{}
		}
		r.formats[index] = format
	}
}

// records yields the rows that are not empty.
//
// encoding/csv does not fit: it either refuses 12" vinyl and spaces around quotes, or lets an
// unclosed quote swallow the rest of the file. It also skips the empty rows that a spreadsheet counts.
func records(text string, separator byte) iter.Seq[record] {
	return func(yield func(record) bool) {
		for row, rest := 1, text; rest != ""; row++ {
			var rec record
			rec, rest = cutRecord(rest, separator)
			rec.row = row
			if len(rec.cells) > 0 && !yield(rec) {
				return
			}
		}
	}
}

func cutRecord(text string, separator byte) (rec record, rest string) {
	rec.separator = separator
	for rest = text; ; rest = rest[1:] {
		var cell string
		var closed bool
		cell, rest, closed = cutCell(rest, separator)
		rec.width++
		if !closed && rec.openQuote == 0 {
			rec.openQuote = rec.width
		}
		// One cell past the limit is enough to refuse the row.
		cell = trim(cell)
		if cell != "" && len(rec.cells) <= MaxColumns {
			gap := min(rec.width-1, MaxColumns) - len(rec.cells)
			rec.cells = append(append(rec.cells, make([]string, gap)...), cell)
		}
		if rest == "" || rest[0] == '\n' {
			rec.raw = text[:len(text)-len(rest)]
			return rec, strings.TrimPrefix(rest, "\n")
		}
	}
}

// cutCell leaves rest at the separator or line end after the cell. A cell whose quote
// is not closed is read as plain text, so that the rows after it can still be checked.
func cutCell(text string, separator byte) (cell, rest string, closed bool) {
	isPadding := func(r rune) bool { return r != rune(separator) && r != '\n' && isBlank(r) }
	inner, quoted := strings.CutPrefix(strings.TrimLeftFunc(text, isPadding), `"`)
	if quoted {
		if end := closingQuote(inner); end >= 0 {
			rest = strings.TrimLeftFunc(inner[end+1:], isPadding)
			if rest == "" || rest[0] == separator || rest[0] == '\n' {
				return strings.ReplaceAll(inner[:end], `""`, `"`), rest, true
			}
		}
	}
	end := 0
	for end < len(text) && text[end] != separator && text[end] != '\n' {
		end++
	}
	// Quotes that pair up within the cell, as in `"Early bird" offer`, are part of its text.
	return text[:end], text[end:], !quoted || strings.Count(text[:end], `"`)%2 == 0
}

// closingQuote returns the index of the first quote that is not doubled, or -1.
func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if !strings.HasPrefix(text[i+1:], `"`) {
				return i
			}
			i++
		}
	}
	return -1
}

// isBlank includes the zero-width characters that come along when text is pasted.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) }

func trim(text string) string { return strings.TrimFunc(text, isBlank) }
