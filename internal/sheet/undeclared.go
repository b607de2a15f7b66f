package sheet

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"terraform-provider-promo/internal/promo"
)

// checkUndeclared reports a column that is neither a term nor listed in extra_columns.
func (h *header) checkUndeclared(index int, o Options, warnings *warningList) error {
	name := h.cells[index]
	if h.repeatsTerm(name, o) {
		return errRepeatedColumn
	}
	if field := nearMiss(name, o.Platform.Terms.Among(guardedTerms...)); field != "" {
		advice := h.advice(name, field, o)
		if !h.has(field) {
			h.terms[field] = []column{{index: index, name: name}} // so that its cells are checked in the same run
		}
		return fmt.Errorf("this looks like a misspelling of %s, and would be ignored. %s", field, advice)
	}
	if field := synonym(name); o.Platform.Terms.Has(field) && !h.has(field) {
		return fmt.Errorf("this seems to mean %s, and would be ignored. %s", field, h.advice(name, field, o))
	}

	field := guess(name)
	if (field == promo.FieldName || field == promo.FieldMetadata) && !o.Platform.Terms.Has(field) {
		field = "" // these limit nothing, and are plain text where they are no term
	}
	detail := h.advice(name, field, o)
	if field != "" {
		detail = fmt.Sprintf("It seems to hold %s. %s", field, detail)
	}
	if o.declaresColumns() {
		return errors.New("this column is not declared. " + detail)
	}
	warnings.add("The column "+quote(name)+" is not read as a term",
		"The column %s only arrives in extra, so it limits no code. %s", quote(name), detail)
	return nil
}

// repeatsTerm reports whether another column with the same name holds a term.
func (h *header) repeatsTerm(name string, o Options) bool {
	own, _ := termNamed(name)
	if _, mapped := o.Columns[own]; h.has(own) && !mapped {
		return true
	}
	for _, columns := range h.terms {
		if slices.ContainsFunc(columns, func(c column) bool { return SameName(c.name, name) }) {
			return true
		}
	}
	return false
}

// advice says how to declare a column that may hold field.
func (h *header) advice(name string, field promo.Field, o Options) string {
	asText := fmt.Sprintf("If it is plain text, list it in extra_columns = [%s].", hclString(name))
	switch {
	case field == "":
		return "If it holds a term, map it in columns. " + asText
	case !o.Platform.Terms.Has(field):
		return fmt.Sprintf("%s has no %s on a code, so columns cannot map it. If the codes are for another shop, set platform. %s",
			o.Platform.Title, field, asText)
	case h.has(field):
		return fmt.Sprintf("That is read from %s. To read this column instead, map it in columns. %s", quote(h.terms[field][0].name), asText)
	default:
		return fmt.Sprintf("To read it, map it in columns = { %s = %s }. %s", field, hclString(name), asText)
	}
}

// warnOfMargin reports values before the first named column, unless they only number the rows.
func (h *header) warnOfMargin(body []record, warnings *warningList) {
	for index := range h.firstFilled() {
		previous := -1
		for _, rec := range body {
			text := rec.cell(index)
			number, err := strconv.Atoi(text)
			if err == nil && number > previous && number <= rec.row {
				previous = number
			} else if text != "" {
				warnings.addRow(rec.row, letters(index), Warning{"The column " + letters(index) + " has no name",
					"Its values are not read. Name it in the header, and declare it in columns or extra_columns. Or clear it."})
			}
		}
	}
}
