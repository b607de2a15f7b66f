package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

const useCodeList = "To read a list of codes without terms, for a batch, use the promo_code_list data source"

var errTransposed = errors.New("the names run down the first column, with a code in each further column. " +
	"Transpose the table, so that each code has a row")

// noHeader explains why no row is the header.
func (o Options) noHeader(p page) error {
	top := p.likelyTop()
	header, found := likelyHeader(p)
	if !found {
		if !slices.ContainsFunc(top, func(rec record) bool { return len(rec.filled()) > 1 }) {
			return errors.New("the file has one column, and a sheet needs a code and a discount_amount in each row. " + useCodeList)
		}
		return fmt.Errorf("the file has no header: row %d holds values. Above the codes, add a row that names the columns. "+
			"code and discount_amount are needed, out of: %s. %s", top[0].row, o.Platform.Terms, useCodeList)
	}
	if len(header.cells) > MaxColumns {
		return errTooWide
	}
	if isTransposed(header, top) {
		return errTransposed
	}
	shown, isHeader := maskCodes(header, top)
	if !isHeader {
		return fmt.Errorf("the header was not found: row %d does not look like one, and is not shown since it may hold a code. "+
			"If it is the header, map its names with columns. If not, add a row above it that names the columns. "+
			"code and discount_amount are needed, out of: %s. %s", header.row, o.Platform.Terms, useCodeList)
	}

	var text strings.Builder
	text.WriteString("the header was not found")
	if p.name != "" {
		text.WriteString(" in the worksheet " + quote(p.name))
	}
	if first := top[0]; first.row != header.row && !holdsValues(first) {
		fmt.Fprintf(&text, ". Row %d is %s", first.row, p.quoteRow(first))
	}
	fmt.Fprintf(&text, ". Row %d is %s, and has ", header.row, p.quoteRow(header))
	var lacks []string
	for _, field := range o.lacking(findColumns(header, o)) {
		lack := fmt.Sprintf("no %s column", field)
		if entry, mapped := o.Columns[field]; mapped {
			lack += " named " + quote(entry)
		}
		lacks = append(lacks, lack)
	}
	fmt.Fprintf(&text, "%s. Rename the columns, or map them with columns. This is a guess to start from:\n\n%s\n"+
		"Check every line: a column in extra_columns limits no code. %s", strings.Join(lacks, " and "), o.columnsBlock(shown), useCodeList)
	return errors.New(text.String())
}

// isTransposed reports whether a row names only the codes, with the name of the discount below that name.
func isTransposed(header record, top []record) bool {
	names, index := header.filled(), header.firstFilled()
	if len(names) < 2 || !isCodeName(names[0]) || slices.ContainsFunc(names[1:], isColumnName) {
		return false
	}
	return slices.ContainsFunc(top, func(rec record) bool {
		name := rec.cell(index)
		// DISCOUNT is more likely a code.
		return rec.row > header.row && guess(name) == promo.FieldDiscountAmount && hasSmallLetters(name) && digitsOf(name) == "" &&
			isFigure(rec.value(index+1))
	})
}

// likelyHeader returns the widest row of names that comes before the values.
func likelyHeader(p page) (header record, found bool) {
	for i, rec := range p.likelyTop() {
		switch cells := rec.filled(); {
		case len(cells) < 2:
		case holdsValues(rec):
			if found {
				return header, true
			}
		case len(cells) > len(header.filled()) && (i == 0 || slices.ContainsFunc(cells, isTermLike)):
			header = rec
			found = true
		}
	}
	return header, found
}

func isTermLike(name string) bool { return guess(name) != "" && digitsOf(name) == "" }

// holdsValues reports whether a row is data rather than a title or a header.
func holdsValues(rec record) bool {
	cells := rec.filled()
	if len(cells) == 1 {
		return isOneWord(cells[0])
	}
	if slices.ContainsFunc(cells, isPlainCodeName) {
		return false
	}
	// SUMMER can be a header among others, but SUMMER25 cannot.
	hasNames := slices.ContainsFunc(cells, isTermLike)
	return slices.ContainsFunc(cells, func(text string) bool {
		return isFigure(text) || looksLikeCode(text) && (!hasNames || digitsOf(text) != "")
	})
}
