// Package sheet reads promo codes from a CSV or TSV file as people save it.
// It accepts whatever has one meaning, and never guesses at an amount or a date.
package sheet

import (
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"terraform-provider-promo/internal/promo"
)

// The limits of a file.
const (
	MaxBytes = 20 << 20
	// MaxRows counts the rows under the header that are not empty.
	MaxRows    = 100_000
	MaxColumns = 256
)

// TermFields are the columns that fill promo.Terms.
var TermFields = promo.Fields{
	promo.FieldCode, promo.FieldDiscountType, promo.FieldDiscountAmount, promo.FieldEventID, promo.FieldPromoterID,
	promo.FieldExpiresAt, promo.FieldUsageLimit, promo.FieldMaxPerCustomer, promo.FieldActive,
}

var errTooLarge = fmt.Errorf("the file is larger than %d MiB. Split it, or remove columns that are not needed", MaxBytes>>20)

// Options say how to read what a file does not say itself.
type Options struct {
	// Zone is that of times without an offset. If it is nil, they are refused.
	Zone *time.Location
	// Order is that of dates such as 03/04/2030. If it is empty, the column has to settle it.
	Order DateOrder
	// Validate judges the terms of each row. It is required.
	Validate func(*promo.Draft) promo.Findings
}

// Row is one code of a sheet.
type Row struct {
	// Terms has its code in upper case.
	Terms              promo.Terms
	ReactivateExisting bool
	// Extra holds the other columns by name, in lower case with underscores. It is never nil.
	Extra map[string]string
}

// ReadFile is Parse for the file at path. It does not read one that is too large.
func ReadFile(path string, options Options) ([]Row, error) {
	// Opening a pipe could block for good, so look first.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("there is no such file. A relative path starts in the working directory, so begin it with ${path.module}/")
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("this is not a file. Give the path of a CSV or TSV file")
	case info.Size() > MaxBytes:
		return nil, errTooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	return Parse(data, options)
}

// Parse returns the codes in the order of the file: all of them, or none and an error.
// The error is of type Problems when rows are at fault rather than the file as a whole.
func Parse(data []byte, options Options) ([]Row, error) {
	if len(data) > MaxBytes {
		return nil, errTooLarge
	}
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	t, err := findTable(text)
	if err != nil {
		return nil, err
	}
	h, problems := readHeader(t.header)
	if !h.has(promo.FieldCode) || !h.has(promo.FieldDiscountAmount) {
		return nil, problems
	}
	problems = append(problems, h.lostRows(t)...)

	reader := newRowReader(h, t, options)
	rows := make([]Row, 0, len(t.body))
	for _, rec := range t.body {
		row, faults := reader.read(rec)
		rows, problems = append(rows, row), append(problems, faults...)
	}
	if len(problems) > 0 {
		return nil, problems.sorted()
	}
	return rows, nil
}
