package sheet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// storedRow is a row of a worksheet's XML, with the cells that hold anything.
type storedRow struct {
	number int
	hidden bool
	cells  []storedCell
}

type storedCell struct {
	index, style int
	// kind is the cell's type: "n" for a number, "d" for a date, "s" for a shared string, "str" for a formula's text, and others.
	kind                 string
	value                string
	hasValue, hasFormula bool
}

// worksheetScanner follows the tokens of a worksheet.
type worksheetScanner struct {
	rows   []storedRow
	merges []merge

	row     storedRow
	cell    storedCell
	inValue bool
}

// scanWorksheet returns the rows that hold anything, in order, and the merged ranges.
func scanWorksheet(data []byte) ([]storedRow, []merge, error) {
	var s worksheetScanner
	decoder := xml.NewDecoder(bytes.NewReader(data))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return s.rows, s.merges, nil
		}
		if err != nil {
			return nil, nil, errDamaged
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = s.start(token)
		case xml.EndElement:
			err = s.end(token.Name.Local)
		case xml.CharData:
			if s.inValue {
				s.cell.value += string(token)
			}
		}
		if err != nil {
			return nil, nil, err
		}
	}
}

func (s *worksheetScanner) start(element xml.StartElement) error {
	switch element.Name.Local {
	case "row":
		number := cmp.Or(atoi(attribute(element, "r")), s.row.number+1)
		hidden, _ := strconv.ParseBool(attribute(element, "hidden"))
		s.row = storedRow{number: number, hidden: hidden}
		s.cell.index = -1
	case "c":
		s.cell = storedCell{index: s.cell.index + 1, style: atoi(attribute(element, "s")), kind: cmp.Or(attribute(element, "t"), "n")}
		if name := attribute(element, "r"); name != "" {
			column, _, err := excelize.CellNameToCoordinates(name)
			if err != nil {
				return errDamaged
			}
			s.cell.index = column - 1
		}
	case "v":
		s.cell.hasValue = true
		s.inValue = true
	case "is":
		s.cell.hasValue = true
	case "f":
		s.cell.hasFormula = true
	case "mergeCell":
		first, last, _ := strings.Cut(attribute(element, "ref"), ":")
		column, firstRow, firstErr := excelize.CellNameToCoordinates(first)
		_, lastRow, lastErr := excelize.CellNameToCoordinates(cmp.Or(last, first))
		if firstErr != nil || lastErr != nil {
			return errDamaged
		}
		s.merges = append(s.merges, merge{index: column - 1, firstRow: firstRow, lastRow: lastRow})
	}
	return nil
}

func (s *worksheetScanner) end(name string) error {
	switch {
	case name == "v":
		s.inValue = false
	case name == "c" && (s.cell.hasValue || s.cell.hasFormula):
		if s.cell.index >= MaxColumns {
			return errTooWide
		}
		s.row.cells = append(s.row.cells, s.cell)
	case name == "row" && len(s.row.cells) > 0:
		if len(s.rows) > 0 && s.rows[len(s.rows)-1].number >= s.row.number {
			return errDamaged
		}
		s.rows = append(s.rows, s.row)
		s.row.cells = nil
	}
	return nil
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// merge is a range of cells that shows the value of its first.
type merge struct{ index, firstRow, lastRow int }

// fillDown gives each row of the range the value that people see beside it. Left empty, it would lift an expiry or a cap.
func (m merge) fillDown(body []record) {
	first, found := slices.BinarySearchFunc(body, m.firstRow, func(rec record, row int) int { return cmp.Compare(rec.row, row) })
	if !found || m.index >= len(body[first].cells) {
		return
	}
	for i := first + 1; i < len(body) && body[i].row <= m.lastRow; i++ {
		body[i].put(m.index, body[first].cell(m.index), body[first].formats[m.index])
	}
}
