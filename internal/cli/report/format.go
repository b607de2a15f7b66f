package report

import (
	"bufio"
	"io"
)

// Format is a way to write a report.
type Format struct {
	Name  string
	write func(r *Report, w *bufio.Writer) error
}

// Formats are all formats. The first is the default.
var Formats = []Format{
	{"table", (*Report).writeTable},
	{"csv", (*Report).writeCSV},
	{"json", (*Report).writeJSON},
	{"html", (*Report).writeHTML},
}

// Write writes the report in a format.
func (r *Report) Write(w io.Writer, format Format) error {
	buffered := bufio.NewWriter(w)
	if err := format.write(r, buffered); err != nil {
		return err
	}
	return buffered.Flush()
}
