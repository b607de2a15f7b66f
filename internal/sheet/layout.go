package sheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// layout is what a worksheet says about its ranges of cells. It is zero for a text file.
type layout struct {
	// merges each show the value of their first cell.
	merges []area
	// hiddenColumns have no rows.
	hiddenColumns []area
	// totals are the rows that tables declare as their totals.
	totals []area
}

// area is a range of cells. Its columns count from 0, and its rows from 1.
type area struct{ firstIndex, lastIndex, firstRow, lastRow int }

// parseArea reads A1:B4, or A1.
func parseArea(ref string) (area, error) {
	first, last, _ := strings.Cut(ref, ":")
	firstColumn, firstRow, firstErr := excelize.CellNameToCoordinates(first)
	lastColumn, lastRow, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
	if firstErr != nil || lastErr != nil {
		return area{}, errDamaged
	}
	return area{firstIndex: firstColumn - 1, lastIndex: lastColumn - 1, firstRow: firstRow, lastRow: lastRow}, nil
}

func (a area) hasColumn(index int) bool { return a.firstIndex <= index && index <= a.lastIndex }

// rowsOf returns the part of the body that the area covers.
func (a area) rowsOf(body []record) []record {
	byRow := func(rec record, row int) int { return cmp.Compare(rec.row, row) }
	start, _ := slices.BinarySearchFunc(body, a.firstRow, byRow)
	count, _ := slices.BinarySearchFunc(body[start:], a.lastRow+1, byRow)
	return body[start : start+count]
}

// fillDown gives each row of a merge the value that people see beside it. Left empty, it would lift an expiry or a cap.
func (a area) fillDown(body []record) {
	rows := a.rowsOf(body)
	if len(rows) == 0 || rows[0].row != a.firstRow || a.firstIndex >= len(rows[0].cells) {
		return
	}
	for i := 1; i < len(rows); i++ {
		rows[i].put(a.firstIndex, rows[0].cell(a.firstIndex), rows[0].formats[a.firstIndex])
	}
}

// mergedAcross finds values that reach into a term's column. They may or may not be meant for that term too.
func (h *header) mergedAcross(t table) Problems {
	var problems Problems
	for _, merged := range t.merges {
		rows := merged.rowsOf(t.body)
		if len(rows) == 0 || rows[0].cell(merged.firstIndex) == "" {
			continue
		}
		for index := merged.firstIndex + 1; index <= merged.lastIndex && index < len(h.cells); index++ {
			if h.termAt(index) != "" {
				problems.add(rows[0].row, h.label(index), fmt.Errorf("this cell is merged with the one under %s, and would be read as empty. "+
					"Unmerge them, and give each its own value", quote(h.label(merged.firstIndex))))
				break
			}
		}
	}
	return problems
}

// warnOfHidden reports what is read although people do not see it.
func (h *header) warnOfHidden(t table, warnings *warningList) {
	for _, field := range Columns {
		for _, c := range h.terms[field] {
			hidden := slices.ContainsFunc(t.hiddenColumns, func(a area) bool { return a.hasColumn(c.index) })
			if hidden && slices.ContainsFunc(t.body, func(rec record) bool { return rec.cell(c.index) != "" }) {
				name := quote(h.label(c.index))
				warnings.add("The column "+name+" is hidden",
					"The column %s is read as %s, although it is hidden. Show it, or delete it if it is not wanted.", name, field)
			}
		}
	}
	for _, rec := range t.body {
		if rec.hidden {
			warnings.addRow(rec.row, "", Warning{"The worksheet has hidden rows",
				"Hidden and filtered rows are read like any other, so their codes count. Delete those that are not wanted, and show the rest."})
		}
	}
}
