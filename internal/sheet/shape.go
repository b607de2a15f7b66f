package sheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

var (
	errOpenQuote = errors.New(`a quote opens here and is not closed at the end of the cell. Close it, or remove it. ` +
		`Inside quotes, write "" for a quote`)
	errSwallowed = errors.New("a quote opens in this row and closes in a later one, so the codes between would be lost. " +
		"Close the quote where its cell ends, or remove it")

	// splitNumber matches two neighbouring cells that may be one number with a comma.
	splitNumber = regexp.MustCompile(`^\D{0,4}[\d.]+,\d{1,3}(\.\d+)?\D{0,4}$`)
)

// checkShape finds what puts the cells of a row under the wrong columns. No cell of such a row is worth judging.
func (h *header) checkShape(rec record, separator byte) Problems {
	var problems Problems
	switch {
	case rec.openQuote > 0:
		problems.add(rec.row, h.label(rec.openQuote-1), rec.cell(rec.openQuote-1), errOpenQuote)
	case strings.Contains(rec.raw, "\n") && h.codesInLines(rec, separator) > 1:
		problems.add(rec.row, "", rec.raw, errSwallowed)
	case len(rec.cells) > h.width || rec.width > h.width && separator == ',' && h.maySplitNumber(rec):
		problems.add(rec.row, "", rec.raw, fmt.Errorf("the row has %d cells and the header has %d. "+
			`Put quotes around a value with a %q in it, such as "1%[3]c50", or remove the cells that are too many`,
			rec.width, h.width, separator))
	default:
		// Columns before the first named one hold a margin or row numbers.
		first := slices.IndexFunc(h.cells, func(name string) bool { return name != "" })
		for index := first; index < len(rec.cells); index++ {
			if h.cell(index) == "" && rec.cells[index] != "" {
				problems.add(rec.row, h.label(index), rec.cells[index],
					errors.New("this column has no name, so the value would be ignored. Name the column in the header, or clear the cell"))
			}
		}
	}
	return problems
}

// maySplitNumber tells a harmless comma at the end of a row from one that 1,50 pushed there.
func (h *header) maySplitNumber(rec record) bool {
	return slices.ContainsFunc(numberColumns, func(field promo.Field) bool {
		index := h.known[field]
		return h.has(field) && splitNumber.MatchString(rec.cell(index)+","+rec.cell(index+1))
	})
}

var numberColumns = promo.Fields{
	promo.FieldDiscountAmount, promo.FieldUsageLimit, promo.FieldMaxPerCustomer, promo.FieldEventID, promo.FieldPromoterID,
}

// lostRows finds codes that would pass for a title or for part of the header, and so be destroyed without a word.
func (h *header) lostRows(t table) Problems {
	var problems Problems
	for _, rec := range t.title {
		if h.holdsCode(rec) {
			problems.add(rec.row, "", rec.raw,
				fmt.Errorf("this looks like a code, but stands above the header in row %d. Move the header above it", h.row))
		}
	}
	if h.codesInLines(h.record, t.separator) > 0 {
		problems.add(h.row, "", h.raw, errSwallowed)
	}
	return problems
}

// codesInLines counts the lines of a row that would each be a code but for its quotes.
func (h *header) codesInLines(rec record, separator byte) int {
	count := 0
	for line := range strings.Lines(rec.raw) {
		if alone, _ := cutRecord(line, separator); h.holdsCode(alone) {
			count++
		}
	}
	return count
}

// holdsCode reports whether a row has one word for a code, and a discount.
func (h *header) holdsCode(rec record) bool {
	text := func(field promo.Field) string { return strings.Trim(h.text(rec, field), `"`) }
	code, kind := text(promo.FieldCode), parseType(text(promo.FieldDiscountType))
	if code == "" || strings.ContainsAny(code, " :") {
		return false
	}
	a, err := parseAmount(text(promo.FieldDiscountAmount))
	return err == nil && (a.unit != "" || h.unit != "" || kind == promo.Percentage || kind == promo.Fixed)
}
