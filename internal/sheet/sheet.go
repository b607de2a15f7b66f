// Package sheet reads promo codes from a CSV, TSV or xlsx file as people save it.
// It accepts whatever has one meaning, and never guesses at an amount or a date.
package sheet

import (
	"slices"
	"time"

	"terraform-provider-promo/internal/promo"
)

// Platform is the shop that the rows are for.
type Platform struct {
	// Title names it in messages.
	Title string
	// Terms are the fields that a column can fill. They must be among Columns.
	Terms promo.Fields
	// ParentID is the term that can stand in for a discount, by naming the coupon or offer that holds one.
	ParentID promo.Field
	// Defaults are the terms of a row whose cells are all empty.
	Defaults promo.Terms
	// StartInExtra is set where a starts_at column used to be plain text, which configurations may rely on.
	StartInExtra bool
	// Validate checks the terms of each row. It is required.
	Validate func(*promo.Draft) promo.Findings
}

// Options say how to read what a file does not say itself.
type Options struct {
	Platform Platform
	// Worksheet picks one sheet of a workbook. If it is empty, only one may hold codes.
	Worksheet string
	// Zone is that of times without an offset. If it is nil, they are refused.
	Zone *time.Location
	// Order is that of dates such as 03/04/2030. If it is empty, the file has to settle it.
	Order DateOrder
	// Columns maps terms to the file's own headers, and ExtraColumns lists the headers of plain text.
	// If either is not nil, any other column that is not named after a term is an error.
	Columns      map[promo.Field]string
	ExtraColumns []string
}

func (o Options) declaresColumns() bool { return o.Columns != nil || o.ExtraColumns != nil }

// Row is one code of a sheet.
type Row struct {
	// Terms has its code in upper case.
	Terms              promo.Terms
	ReactivateExisting bool
	// UnreadStart is the text of a starts_at cell that is no time, where that is only a warning.
	UnreadStart string
	// Extra holds the other columns by name, in lower case with underscores. It is never nil.
	Extra map[string]string
}

// Sheet is what a file holds.
type Sheet struct {
	// Rows are in the order of the file.
	Rows     []Row
	Warnings []Warning
}

// Parse returns all codes of a file, or none and an error.
// The error is of type Problems when rows are at fault rather than the file as a whole.
func Parse(data []byte, options Options) (Sheet, error) {
	var warnings warningList
	p, err := openPage(data, options.Worksheet, options.pageHasCodes, &warnings)
	if err != nil {
		return Sheet{}, err
	}
	headerRow, found := options.findHeader(p)
	if !found {
		return Sheet{}, options.noHeader(p)
	}
	t, err := p.split(headerRow)
	if err != nil {
		return Sheet{}, err
	}
	h, problems := readHeader(t.header, options, &warnings)
	problems = append(problems, h.lostRows(t)...)
	problems = append(problems, h.mergedAcross(t)...)
	h.warnOfMargin(t.body, &warnings)
	h.warnOfHidden(t, &warnings)

	codeRows, sums := h.withoutTotals(t, &warnings)
	problems = append(problems, sums...)
	reader := newRowReader(h, codeRows, options, &warnings)
	rows := make([]Row, 0, len(codeRows))
	for _, rec := range codeRows {
		row, faults := reader.read(rec)
		rows = append(rows, row)
		problems = append(problems, faults...)
	}
	if len(problems) > 0 {
		return Sheet{}, problems.sorted()
	}
	return Sheet{Rows: rows, Warnings: warnings.all()}, nil
}

// findHeader returns the first row that names the columns that every sheet needs.
func (o Options) findHeader(p page) (header record, found bool) {
	for rec := range p.topRows() {
		if (!found || rec.row < header.row) && len(o.lacking(findColumns(rec, o))) == 0 {
			header = rec
			found = true
		}
	}
	return header, found
}

// lacking returns the needed terms that have no column.
func (o Options) lacking(h *header) promo.Fields {
	needed := promo.Fields{promo.FieldCode, promo.FieldDiscountAmount}
	if h.has(o.Platform.ParentID) {
		needed = promo.Fields{promo.FieldCode}
	}
	return slices.DeleteFunc(needed, h.has)
}

// pageHasCodes also counts codes under a header that cannot be read, or under none, so that they are not passed over.
func (o Options) pageHasCodes(p page) bool {
	if header, found := o.findHeader(p); found {
		return p.hasRowsBelow(header)
	}
	if slices.ContainsFunc(p.likelyTop(), hasCodeAndAmount) {
		return true
	}
	header, found := likelyHeader(p)
	guessed := guessColumns(header, o)
	return found && p.hasRowsBelow(header) && isCodeName(guessed[promo.FieldCode]) && guessed[promo.FieldDiscountAmount] != ""
}

// hasCodeAndAmount judges a row without a header. Any word will do beside 5% or 5 €, but only a likely code beside a bare number.
func hasCodeAndAmount(rec record) bool {
	cells := rec.filled()
	for i, text := range cells {
		a, err := parseAmount(withoutMinus(text))
		if err == nil && (slices.ContainsFunc(cells, looksLikeCode) || a.unit != "" && i > 0 && isOneWord(cells[0])) {
			return len(cells) > 1
		}
	}
	return false
}
