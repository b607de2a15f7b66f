package sheet

import (
	"errors"
	"fmt"
	"slices"

	"terraform-provider-promo/internal/promo"
)

// ListOptions say where in a file the codes are.
type ListOptions struct {
	// Worksheet picks one sheet of a workbook. If it is empty, only one may hold codes.
	Worksheet string
	// Column is the header above the codes. If it is empty, the header is a usual word for a code, or there is none.
	Column string
	// CheckText says why a text cannot be a code. It is required.
	CheckText func(string) error
}

// List is the texts that a file holds.
type List struct {
	// Codes are in upper case, and in the order of the file.
	Codes    []string
	Warnings []Warning
}

var errSecondCell = errors.New("the row has more than one cell, and the others would be ignored. " +
	"Write one code on each line, or add a header that names the columns")

// ParseList returns all texts of a bare list or of one column, or none and an error.
// The error is of type Problems when rows are at fault rather than the file as a whole.
func ParseList(data []byte, options ListOptions) (List, error) {
	var warnings warningList
	p, err := openPage(data, options.Worksheet, options.pageHasCodes, &warnings)
	if err != nil {
		return List{}, err
	}
	h, err := options.findHeader(p)
	if err != nil {
		return List{}, err
	}
	t, err := p.split(h.record)
	if err != nil {
		return List{}, err
	}
	if len(t.body) == 0 && len(h.filled()) > 1 {
		return List{}, fmt.Errorf("row %d is read as the header, and no row follows it. "+
			"Write the codes below the header, one on each line, not beside it", h.row)
	}
	if len(t.body) == 0 {
		return List{}, errors.New("the file has a header and no codes. Write one on each line below it")
	}
	h.warnOfHidden(t, &warnings)
	options.warnOfCodeAsHeader(h, &warnings)
	h.warnOfHeadersAmongCodes(t.body, &warnings)
	body, problems := h.withoutTotals(t, &warnings)
	problems = append(problems, options.lostRows(h, t)...)

	reader := codeReader{rows: make(map[string]int, len(body)), warnings: &warnings}
	codes := make([]string, 0, len(body))
	for _, rec := range body {
		cells, faults := h.codeCells(rec, len(body) == 1)
		problems = append(problems, faults...)
		for _, c := range cells {
			code, err := options.readText(reader, c)
			if err != nil {
				problems.addCell(promo.FieldCode, c, promo.Sentence(err)+h.adviceOnFirstRow(rec, body[0]))
			}
			codes = append(codes, code)
		}
	}
	if len(problems) > 0 {
		return List{}, problems.sorted()
	}
	return List{Codes: codes, Warnings: warnings.all()}, nil
}

// codeCells returns the one cell of a row that holds a code, or all cells of a list that is written on one line.
func (h *header) codeCells(rec record, onlyRow bool) ([]cell, Problems) {
	var problems Problems
	switch {
	case h.row > 0:
		problems = h.checkShape(rec)
	case onlyRow && isLineOfCodes(rec):
		var cells []cell
		for index, text := range rec.cells {
			if text != "" {
				cells = append(cells, cell{column: column{name: letters(index)}, row: rec.row, shown: text})
			}
		}
		return cells, nil
	case len(rec.filled()) > 1:
		problems.add(rec.row, "", errSecondCell)
	}
	if len(problems) > 0 {
		return nil, problems
	}
	return []cell{h.cellOf(rec, promo.FieldCode)}, nil
}

func isLineOfCodes(rec record) bool {
	cells := rec.filled()
	return len(cells) > 1 && len(rec.cells) <= MaxColumns && !slices.ContainsFunc(cells, func(text string) bool { return !looksLikeCode(text) })
}

func (o ListOptions) readText(reader codeReader, c cell) (string, error) {
	if err := c.check(promo.FieldCode); err != nil {
		return "", err
	}
	if c.shown == "" {
		return "", errors.New("the cell is empty. Write the code, or remove the row")
	}
	c.warnIfRounded(reader.warnings)
	code, err := reader.read(c)
	if err != nil {
		return "", err
	}
	return code, o.CheckText(code)
}

// lostRows finds codes that would pass for a title or for part of the header.
func (o ListOptions) lostRows(h *header, t table) Problems {
	var problems Problems
	for _, rec := range t.title {
		text := h.value(rec, promo.FieldCode)
		// A title, or a row that names groups of columns, has fewer cells than the header.
		sameShape := len(rec.filled()) >= len(h.filled())
		if o.CheckText(text) == nil && (sameShape || looksLikeCode(text)) {
			problems.add(rec.row, "", errAboveHeader(h.row))
		}
	}
	if h.openQuote > 0 {
		problems.add(h.row, letters(h.openQuote-1), errOpenQuote)
	}
	if h.swallowsCodes(h.record, 0) {
		problems.add(h.row, "", errSwallowed)
	}
	return problems
}

// pageHasCodes tells a list from a sheet of notes, whose cells are mostly no single words.
func (o ListOptions) pageHasCodes(p page) bool {
	h, err := o.findHeader(p)
	if err != nil {
		_, found := o.headerRow(p)
		return found
	}
	if h.row > 0 {
		return p.hasRowsBelow(h.record)
	}
	top, valid := p.likelyTop(), 0
	for _, rec := range top {
		if o.CheckText(h.value(rec, promo.FieldCode)) == nil {
			valid++
		}
	}
	return 2*valid > len(top)
}
