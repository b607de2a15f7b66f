package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// eitherColumn stands between the two headers of an export that keeps percentages and money apart.
const eitherColumn = " | "

var errRepeatedColumn = errors.New("the header has this column twice. Remove or rename one of them")

// header says what each cell of a row means.
type header struct {
	record
	// terms holds one column for each term, or two for discount_amount.
	terms map[promo.Field][]column
	// extra holds the index of each column of plain text.
	extra map[string]int
}

func (h *header) has(field promo.Field) bool { return len(h.terms[field]) > 0 }

// column returns the column that holds a term in a row. Of two, it is the one that is filled.
func (h *header) column(rec record, field promo.Field) column {
	columns := h.terms[field]
	if len(columns) == 0 {
		return column{index: -1, name: string(field)}
	}
	if len(columns) > 1 {
		if i := slices.IndexFunc(columns, func(c column) bool { return hasAmount(rec.value(c.index)) }); i >= 0 {
			return columns[i]
		}
	}
	return columns[0]
}

// value returns the cell of a term in a row.
func (h *header) value(rec record, field promo.Field) string {
	return rec.value(h.column(rec, field).index)
}

// label names a column in a message. One without a name gets its letters.
func (h *header) label(index int) string { return cmp.Or(h.cell(index), letters(index)) }

// termAt returns the term that a column holds, if any.
func (h *header) termAt(index int) promo.Field {
	for _, field := range Columns {
		if slices.ContainsFunc(h.terms[field], func(c column) bool { return c.index == index }) {
			return field
		}
	}
	return ""
}

// HeaderNames returns the headers that one entry of Options.Columns names.
func HeaderNames(field promo.Field, entry string) []string {
	if field == promo.FieldDiscountAmount {
		return strings.Split(entry, eitherColumn)
	}
	return []string{entry}
}

// findColumns finds the terms in a row that may be the header: first those that are mapped, then those under their own names.
func findColumns(rec record, o Options) *header {
	h := &header{record: rec, terms: map[promo.Field][]column{}, extra: map[string]int{}}
	for field, entry := range o.Columns {
		for _, name := range HeaderNames(field, entry) {
			index := rec.find(name)
			if index < 0 {
				continue
			}
			c := renamedColumn(index, rec.cells[index])
			if own, u := termNamed(c.name); own == field {
				c = column{index: index, name: c.name, unit: u}
			}
			h.terms[field] = append(h.terms[field], c)
		}
	}
	for index, name := range rec.cells {
		field, u := termNamed(name)
		_, mapped := o.Columns[field]
		if o.Platform.Terms.Has(field) && !mapped && !h.has(field) && h.termAt(index) == "" && !o.isExtra(name) {
			h.terms[field] = []column{{index: index, name: name, unit: u}}
		}
	}
	return h
}

func (o Options) isExtra(name string) bool {
	return slices.ContainsFunc(o.ExtraColumns, func(extra string) bool { return SameName(extra, name) })
}

// readHeader gives every column a meaning, or a problem, or a warning.
func readHeader(rec record, o Options, warnings *warningList) (*header, Problems) {
	h := findColumns(rec, o)
	var problems Problems
	if rec.openQuote > 0 {
		problems.add(rec.row, letters(rec.openQuote-1), errOpenQuote)
	}
	for _, field := range Columns {
		entry, mapped := o.Columns[field]
		if mapped && len(h.terms[field]) < len(HeaderNames(field, entry)) {
			problems.add(rec.row, "", fmt.Errorf("columns maps %s to %s, which the header lacks. It has %s. Correct columns, or add the column",
				field, quote(entry), quoteAll(rec.filled())))
		}
	}
	for index, name := range rec.cells {
		if name == "" {
			continue
		}
		if err := h.classify(index, o, warnings); err != nil {
			problems.add(rec.row, name, err)
		}
	}
	for _, name := range o.ExtraColumns {
		if rec.find(name) < 0 {
			warnings.add("The sheet has no column "+quote(name), "extra_columns lists %s, which the header lacks. Correct the name, or remove it.", quote(name))
		}
	}
	return h, problems
}

func (h *header) classify(index int, o Options, warnings *warningList) error {
	name := h.cells[index]
	if field := h.termAt(index); field != "" {
		if field == promo.FieldStartsAt && o.Platform.StartInExtra && !h.terms[field][0].renamed {
			return h.addExtra(index)
		}
		return nil
	}
	if !o.isExtra(name) {
		if err := h.checkUndeclared(index, o, warnings); err != nil {
			return err
		}
	}
	return h.addExtra(index)
}

func (h *header) addExtra(index int) error {
	key := extraKey(h.cells[index])
	if _, repeated := h.extra[key]; repeated {
		return errRepeatedColumn
	}
	h.extra[key] = index
	return nil
}
