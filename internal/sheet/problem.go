package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/promo"
)

const (
	// maxListed keeps one mistake that runs down a long column from filling a terminal.
	maxListed = 500
	// maxShown is how many characters of a cell a message repeats.
	maxShown = 60
)

// Problem is something wrong in one row.
type Problem struct {
	// Row counts from 1, as a spreadsheet program shows it.
	Row int
	// Column is spelled as in the header. It is empty when the whole row is at fault.
	Column string
	// Value is the text of the cell, if there is any.
	Value string
	// Detail says what is wrong and what to write instead.
	Detail string
}

func (p Problem) String() string {
	place := "Row " + strconv.Itoa(p.Row)
	if p.Column != "" {
		place += ", column " + quote(p.Column)
	}
	if p.Value != "" {
		place += ", value " + quote(p.Value)
	}
	return place + ": " + p.Detail
}

// Problems is everything that is wrong with a sheet, in the order of its rows.
type Problems []Problem

// Error writes one problem a line. Past the first several hundred it gives the row numbers alone.
func (ps Problems) Error() string {
	var lines []string
	for _, p := range ps[:min(len(ps), maxListed)] {
		lines = append(lines, p.String())
	}
	if len(ps) > maxListed {
		lines = append(lines, "There are more problems in these rows: "+ps[maxListed:].rowRanges()+".")
	}
	return strings.Join(lines, "\n")
}

func (ps *Problems) add(row int, column, value string, err error) {
	*ps = append(*ps, Problem{Row: row, Column: column, Value: value, Detail: promo.Sentence(err)})
}

func (ps Problems) sorted() Problems {
	slices.SortStableFunc(ps, func(a, b Problem) int { return cmp.Compare(a.Row, b.Row) })
	return ps
}

// rowRanges writes the rows as "2-5, 9".
func (ps Problems) rowRanges() string {
	var ranges []string
	for i := 0; i < len(ps); {
		first, last := ps[i].Row, ps[i].Row
		for ; i < len(ps) && ps[i].Row <= last+1; i++ {
			last = ps[i].Row
		}
		text := strconv.Itoa(first)
		if last > first {
			text += "-" + strconv.Itoa(last)
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ", ")
}

func quote(text string) string {
	if short := fmt.Sprintf("%.*s", maxShown, text); short != text {
		text = short + "…"
	}
	return strconv.Quote(text)
}
