package sheet

import (
	"iter"
	"regexp"
	"slices"
)

// maxTitleRows is how many rows with text can stand above the header.
const maxTitleRows = 100

// separatorLine is Excel's way to name the separator. Excel does not show it as a row.
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([\t -!#-~])"?[,;\t ]*(?:\n|$)`)

// page is a text file, or one worksheet.
type page struct {
	// name is that of a worksheet.
	name string
	// separators are those that a text may have. The header decides, since data rows are full of decimal commas
	// and free text. A worksheet has only the zero byte.
	separators []byte
	rows       func(separator byte) iter.Seq[record]
	layout     layout
}

func textPage(text string) page {
	separators := ",;\t|"
	if match := separatorLine.FindStringSubmatch(text); match != nil {
		separators = match[1]
		text = text[len(match[0]):]
	}
	return page{
		separators: []byte(separators),
		rows:       func(separator byte) iter.Seq[record] { return records(text, separator) },
	}
}

// top returns the rows that can be the header, or stand above it.
func (p page) top(separator byte) []record {
	var rows []record
	for rec := range p.rows(separator) {
		rows = append(rows, rec)
		if len(rows) > maxTitleRows {
			break
		}
	}
	return rows
}

// topRows yields the top rows under each separator in turn.
func (p page) topRows() iter.Seq[record] {
	var rows []record
	for _, separator := range p.separators {
		rows = append(rows, p.top(separator)...)
	}
	return slices.Values(rows)
}

// likelyTop returns the top rows under the separator that gives the most cells, for when no header decides.
func (p page) likelyTop() []record {
	var best []record
	most := 0
	for _, separator := range p.separators {
		rows, cells := p.top(separator), 0
		for _, rec := range rows {
			cells += rec.width
		}
		if cells > most {
			best = rows
			most = cells
		}
	}
	return best
}

func (p page) empty() bool { return len(p.likelyTop()) == 0 }

func (p page) hasRowsBelow(header record) bool {
	for rec := range p.rows(header.separator) {
		if rec.row > header.row {
			return true
		}
	}
	return false
}

// table is a page's rows around its header.
type table struct {
	title  []record
	header record
	body   []record
	layout
}

// split puts every row into the body if the header's row is 0.
func (p page) split(header record) (table, error) {
	if len(header.cells) > MaxColumns {
		return table{}, errTooWide
	}
	t := table{header: header, layout: p.layout}
	for rec := range p.rows(header.separator) {
		switch {
		case rec.row < header.row:
			t.title = append(t.title, rec)
		case rec.row == header.row:
		case len(t.body) == MaxRows:
			return table{}, errTooLong
		default:
			t.body = append(t.body, rec)
		}
	}
	for _, m := range t.merges {
		m.fillDown(t.body)
	}
	return t, nil
}
