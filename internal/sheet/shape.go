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

// checkShape finds what puts the cells of a row under the wrong columns. No cell of such a row is worth checking.
func (h *header) checkShape(rec record) Problems {
	var problems Problems
	switch {
	case rec.openQuote > 0:
		problems.add(rec.row, h.label(rec.openQuote-1), errOpenQuote)
	case h.swallowsCodes(rec, 1):
		problems.add(rec.row, "", errSwallowed)
	case len(rec.cells) > h.width || rec.width > h.width && rec.separator == ',' && h.maySplitNumber(rec):
		problems.add(rec.row, "", fmt.Errorf("the row has %d cells and the header has %d. "+
			`Put quotes around a value with a %q in it, such as "1%[3]c50", or remove the cells that are too many`,
			rec.width, h.width, rec.separator))
	default:
		// Columns before the first named one hold a margin or row numbers.
		for index := h.firstFilled(); index < len(rec.cells); index++ {
			if h.cell(index) == "" && rec.cells[index] != "" {
				problems.add(rec.row, h.label(index),
					errors.New("this column has no name, so the value would be ignored. Name the column in the header, or clear the cell"))
			}
		}
	}
	return problems
}

// maySplitNumber tells a harmless comma at the end of a row from one that 1,50 pushed there.
func (h *header) maySplitNumber(rec record) bool {
	return slices.ContainsFunc(numberColumns, func(field promo.Field) bool {
		index := h.column(rec, field).index
		return h.has(field) && splitNumber.MatchString(rec.cell(index)+","+rec.cell(index+1))
	})
}

var numberColumns = promo.Fields{
	promo.FieldDiscountAmount, promo.FieldMinimumAmount, promo.FieldUsageLimit, promo.FieldMaxPerCustomer, promo.FieldEventID, promo.FieldPromoterID,
}

// lostRows finds codes that would pass for a title or for part of the header, and so be destroyed without a word.
func (h *header) lostRows(t table) Problems {
	var problems Problems
	for _, rec := range t.title {
		if h.holdsCode(rec) {
			problems.add(rec.row, "", errAboveHeader(h.row))
		}
	}
	if h.swallowsCodes(h.record, 0) {
		problems.add(h.row, "", errSwallowed)
	}
	return problems
}

func errAboveHeader(headerRow int) error {
	return fmt.Errorf("this looks like a code, but stands above the header in row %d. Move the header above it", headerRow)
}

// swallowsCodes reports whether more of a row's lines than expected would each be a code but for its quotes.
func (h *header) swallowsCodes(rec record, expected int) bool {
	if !strings.Contains(rec.raw, "\n") {
		return false
	}
	count := 0
	for line := range strings.Lines(rec.raw) {
		if alone, _ := cutRecord(line, rec.separator); h.holdsCode(alone) {
			count++
		}
	}
	return count > expected
}

// holdsCode reports whether a row has one word for a code, and a discount where the file has any.
func (h *header) holdsCode(rec record) bool {
	text := func(field promo.Field) string { return strings.Trim(h.value(rec, field), `"`) }
	code, kind := text(promo.FieldCode), parseType(text(promo.FieldDiscountType))
	if code == "" || strings.ContainsAny(code, " :") {
		return false
	}
	if !h.has(promo.FieldDiscountAmount) {
		return looksLikeCode(code) && len(rec.cells) > 1
	}
	c, amountText := h.column(rec, promo.FieldDiscountAmount), text(promo.FieldDiscountAmount)
	if c.renamed {
		amountText = withoutMinus(amountText)
	}
	a, err := parseAmount(amountText)
	return err == nil && (a.unit != "" || c.unit != "" || c.moneyByDefault || kind == promo.Percentage || kind == promo.Fixed)
}
