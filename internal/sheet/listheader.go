package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

const ifHeader = "If the row is a header, set column to its text."

// findHeader returns a header that has only the column of codes. That of a bare list has the row 0.
func (o ListOptions) findHeader(p page) (*header, error) {
	if rec, found := o.headerRow(p); found {
		if o.Column == "" && isTransposed(rec, p.top(rec.separator)) {
			return nil, errTransposed
		}
		indexes := o.codeColumns(rec)
		if len(indexes) > 1 {
			return nil, fmt.Errorf("row %d is %s, and several of these columns may hold the codes. "+
				"Set column to the right one, which needs a name of its own", rec.row, p.quoteRow(rec))
		}
		return codeHeader(rec, column{index: indexes[0], name: rec.cells[indexes[0]]}), nil
	}

	top := p.likelyTop()
	first := top[0]
	names, hasNames := likelyHeader(p)
	_, isHeader := maskCodes(names, top)
	switch {
	case o.Column != "" && isHeader:
		return nil, fmt.Errorf("no row has the header that column names. Row %d is %s. Set column to one of these", names.row, p.quoteRow(names))
	case o.Column != "":
		return nil, fmt.Errorf("none of the first %d rows has the header that column names. Correct it or, for a list without a header, remove it", maxTitleRows)
	case hasNames && !isHeader:
		return nil, fmt.Errorf("row %d has several cells, and none is a usual name for a code column. "+
			"If it is a header, set column to the name above the codes. If not, write one code on each line", names.row)
	case isHeader:
		return nil, fmt.Errorf("row %d is %s, and has no code column. Set column to the header above the codes", names.row, p.quoteRow(names))
	case len(first.cells) > MaxColumns:
		return nil, fmt.Errorf("row %d has more than %d cells. Write one code on each line", first.row, MaxColumns)
	}
	return codeHeader(record{separator: first.separator}, column{index: max(first.firstFilled(), 0)}), nil
}

func codeHeader(rec record, c column) *header {
	return &header{record: rec, terms: map[promo.Field][]column{promo.FieldCode: {c}}}
}

// headerRow returns the first of the widest rows that name the codes. A title such as "Codes, summer" is narrower.
func (o ListOptions) headerRow(p page) (header record, found bool) {
	for _, separator := range p.separators {
		top := p.top(separator)
		for i, rec := range top {
			if len(o.codeColumns(rec)) == 0 || o.Column == "" && !o.isSurelyHeader(top, i) {
				continue
			}
			better := cmp.Or(len(rec.filled())-len(header.filled()), header.row-rec.row, rec.width-header.width)
			if better > 0 {
				header = rec
				found = true
			}
		}
	}
	return header, found
}

// codeColumns returns every column that may hold the codes. Beside "Voucher code", even "Code" can be a running number.
func (o ListOptions) codeColumns(rec record) []int {
	matching := func(match func(string) bool) (indexes []int) {
		for index, name := range rec.cells {
			if name != "" && match(name) {
				indexes = append(indexes, index)
			}
		}
		return indexes
	}
	if o.Column != "" {
		if exact := matching(func(name string) bool { return name == o.Column }); exact != nil {
			return exact
		}
		return matching(func(name string) bool { return SameName(name, o.Column) })
	}
	return matching(isCodeName)
}

func isPlainCodeName(name string) bool {
	return slices.Contains([]string{"code", "codes", "koodi", "koodit"}, squash(name))
}

// isSurelyHeader decides on a row that has a word for a code, which can be a code itself, or a value in a wider row.
func (o ListOptions) isSurelyHeader(top []record, i int) bool {
	cells := top[i].filled()
	if len(cells) > 1 {
		underNames := slices.ContainsFunc(top[:i], func(rec record) bool { return len(rec.filled()) >= len(cells) && !holdsValues(rec) })
		return !holdsValues(top[i]) && (!underNames || slices.ContainsFunc(cells, isPlainCodeName))
	}
	if slices.ContainsFunc(top[:i], func(rec record) bool { return o.CheckText(rec.cell(rec.firstFilled())) == nil }) {
		return false
	}
	name := cells[0]
	if isPlainCodeName(name) || !isOneWord(name) || strings.Contains(name, "_") || i+1 == len(top) {
		return true
	}
	// "Voucher" above SUMMER25 is a header. VOUCHER above it may be a code.
	next := top[i+1]
	return name != strings.ToUpper(name) && !sameCase(name, next.cell(next.firstFilled()))
}

// sameCase reports whether both are in upper case, both in lower case, or both mixed.
func sameCase(a, b string) bool {
	return (a == strings.ToUpper(a)) == (b == strings.ToUpper(b)) && (a == strings.ToLower(a)) == (b == strings.ToLower(b))
}

// warnOfCodeAsHeader reports a first line such as gift-code, which is left out as a header but is written like a code.
func (o ListOptions) warnOfCodeAsHeader(h *header, warnings *warningList) {
	cells := h.filled()
	if o.Column != "" || len(cells) != 1 || isPlainCodeName(cells[0]) || o.CheckText(cells[0]) != nil {
		return
	}
	if strings.Contains(cells[0], "-") || cells[0] == strings.ToLower(cells[0]) {
		warnings.addRow(h.row, "", Warning{"The first line may be a code",
			"It is read as a header, and left out. " + ifHeader + ` If it is a code, add the line "code" above it.`})
	}
}

// warnOfHeadersAmongCodes finds a header that is not known as one, and one that came along when two files were joined.
func (h *header) warnOfHeadersAmongCodes(body []record, warnings *warningList) {
	for i, rec := range body {
		c := h.cellOf(rec, promo.FieldCode)
		switch {
		case digitsOf(c.shown) != "":
		case i == 0 && h.row == 0 && h.standsOut(c.shown, body[1:]):
			warnings.addRow(rec.row, "", Warning{"The first line may be a header",
				"It is read as a code. " + ifHeader + ` If it is a code, add the line "code" above it.`})
		case isPlainCodeName(c.shown) || c.name != "" && SameName(c.shown, c.name):
			warnings.addRow(rec.row, c.name, Warning{"A code looks like a header", "It is read as a code. If the row is a header, remove it."})
		}
	}
}

// standsOut reports whether a word is a usual name for a column, or the only one with small letters.
func (h *header) standsOut(word string, others []record) bool {
	return isColumnName(word) || h.aloneHasSmallLetters(word, others)
}

func (h *header) aloneHasSmallLetters(word string, others []record) bool {
	return len(others) > 0 && hasSmallLetters(word) &&
		!slices.ContainsFunc(others, func(rec record) bool { return hasSmallLetters(h.value(rec, promo.FieldCode)) })
}

// adviceOnFirstRow adds to a problem in the first row of a bare list.
func (h *header) adviceOnFirstRow(rec, first record) string {
	if h.row == 0 && rec.row == first.row {
		return " " + ifHeader
	}
	return ""
}
