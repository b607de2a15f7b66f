package sheet

import (
	"errors"
	"fmt"

	"terraform-provider-promo/internal/promo"
)

// header says what each cell of a row means.
type header struct {
	record
	// known and extra hold the index of each column.
	known map[promo.Field]int
	extra map[string]int
	// unit is that of every amount, if the name of their column gives one.
	unit unit
}

func (h *header) has(field promo.Field) bool {
	_, found := h.known[field]
	return found
}

// text returns the cell of rec under a known column, without the wrapping that keeps a spreadsheet from changing it.
func (h *header) text(rec record, field promo.Field) string {
	if !h.has(field) {
		return ""
	}
	return unwrap(rec.cell(h.known[field]))
}

// label names a column in a message. One without a name gets its letters, as in a spreadsheet.
func (h *header) label(index int) string {
	if name := h.cell(index); name != "" {
		return name
	}
	letters := ""
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}

// fieldLabel is label for a known column, which the file may lack.
func (h *header) fieldLabel(field promo.Field) string {
	if !h.has(field) {
		return string(field)
	}
	return h.label(h.known[field])
}

func readHeader(rec record) (*header, Problems) {
	h := &header{record: rec, known: map[promo.Field]int{}, extra: map[string]int{}}
	var problems Problems
	if rec.openQuote > 0 {
		problems.add(rec.row, "", rec.cell(rec.openQuote-1), errOpenQuote)
	}
	// The known columns go first, because what the others mean depends on which are there.
	var others []int
	for index, name := range rec.cells {
		switch field, u := knownColumn(name); {
		case name == "":
		case field == "":
			others = append(others, index)
		case h.has(field):
			problems.add(rec.row, name, "", errRepeatedColumn)
		default:
			h.known[field] = index
			if u != "" {
				h.unit = u
			}
		}
	}
	for _, index := range others {
		if err := h.addOther(index); err != nil {
			problems.add(rec.row, rec.cells[index], "", err)
		}
	}
	for _, field := range neededColumns {
		if !h.has(field) {
			problems.add(rec.row, "", rec.raw, fmt.Errorf("the header has no %s column. Add it, or rename the column that holds it", field))
		}
	}
	return h, problems
}

var errRepeatedColumn = errors.New("the header has this column twice. Remove or rename one of them")

func (h *header) addOther(index int) error {
	name := h.cells[index]
	if field := nearMiss(name); field != "" {
		if !h.has(field) {
			h.known[field] = index // so that its cells are checked in the same run
		}
		return fmt.Errorf("this looks like a misspelling of %s, and would be ignored. "+
			"Name it %[1]s or, if it means something else, give it a name that is less alike", field)
	}
	if field := synonym(name); field != "" && !h.has(field) {
		return fmt.Errorf("this seems to mean %s, and would be ignored. "+
			"Name it %[1]s or, if it means something else, add an empty %[1]s column", field)
	}
	key := extraKey(name)
	if _, repeated := h.extra[key]; repeated {
		return errRepeatedColumn
	}
	h.extra[key] = index
	return nil
}
