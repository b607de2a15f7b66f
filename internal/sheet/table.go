package sheet

import (
	"errors"
	"fmt"
	"regexp"

	"terraform-provider-promo/internal/promo"
)

// maxTitleRows is how many rows with text can stand above the header.
const maxTitleRows = 100

// separatorLine is Excel's way to name the separator. Excel does not show it as a row.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([\t -!#-~])"?[,;\t ]*(?:\n|$)`)

// table is a file's rows around its header.
type table struct {
	separator byte
	title     []record
	header    record
	body      []record
}

// findTable takes the separator from the header, since data rows are full of decimal commas and free text.
func findTable(text string) (table, error) {
	separators := ",;\t|"
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		separators, text = match[1], text[len(match[0]):]
	}
	if trim(text) == "" {
		return table{}, errors.New("the file is empty. Write a header such as code,discount_type,discount_amount and one row for each code")
	}
	var t table
	best := 0
	for _, separator := range []byte(separators) {
		seen := 0
		for rec := range records(text, separator) {
			if score := headerScore(rec); score > best || score == best && rec.row < t.header.row {
				best, t.separator, t.header = score, separator, rec
			}
			if seen++; seen > maxTitleRows {
				break
			}
		}
	}
	if best == 0 {
		return table{}, fmt.Errorf("the file has no header. Above the codes, add a row that names the columns, "+
			"with commas, semicolons or tabs between them. code and discount_amount are needed, out of: %s", knownColumns)
	}
	if len(t.header.cells) > MaxColumns {
		return table{}, fmt.Errorf("the file has more than %d columns. Remove those that are not needed", MaxColumns)
	}
	for rec := range records(text, t.separator) {
		switch {
		case rec.row < t.header.row:
			t.title = append(t.title, rec)
		case rec.row == t.header.row:
		case len(t.body) == MaxRows:
			return table{}, fmt.Errorf("the file has more than %d rows. Split it, or make the codes with promo_code_batch", MaxRows)
		default:
			t.body = append(t.body, rec)
		}
	}
	return t, nil
}

// headerScore is highest for any row with both needed columns, so that the first of them wins.
// Short of that it finds the row that was meant as the header, to say what that lacks.
func headerScore(rec record) int {
	var exact, near promo.Fields
	for _, name := range rec.cells {
		if field, _ := knownColumn(name); field != "" {
			exact = exact.With(field)
		} else if field := nearMiss(name); field != "" {
			near = near.With(field)
		}
	}
	if len(neededColumns.Without(exact...)) == 0 {
		return 3 * len(knownColumns)
	}
	return 2*len(exact) + len(near)
}
