package sheet

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

// The limits of a file.
const (
	// MaxBytes also holds for a workbook once it is unpacked.
	MaxBytes = 20 << 20
	// MaxRows counts the rows under the header that are not empty.
	MaxRows    = 100_000
	MaxColumns = 256
)

var (
	errTooLarge = fmt.Errorf("the file is larger than %d MiB. Split it, or remove columns that are not needed", MaxBytes>>20)
	errTooLong  = fmt.Errorf("the file has more than %d rows. Split it", MaxRows)
	errTooWide  = fmt.Errorf("the file has more than %d columns. Remove those that are not needed", MaxColumns)
	errEmpty    = errors.New("the file is empty. Write one row for each code")
)

// ReadFile returns the bytes of a file. It does not read one that is too large.
func ReadFile(path string) ([]byte, error) {
	// Opening a pipe could block for good, so look first.
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, os.ErrNotExist):
		return nil, errors.New("there is no such file. A relative path starts in the working directory, so begin it with ${path.module}/")
	case err != nil:
		return nil, err
	case !info.Mode().IsRegular():
		return nil, errors.New("this is not a file. Give the path of a CSV, TSV or xlsx file")
	case info.Size() > MaxBytes:
		return nil, errTooLarge
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxBytes+1))
	return data, errors.Join(err, file.Close())
}

// openPage returns a text file, or the one sheet of a workbook that is to be read. The page is not empty.
func openPage(data []byte, worksheet string, hasCodes func(page) bool, warnings *warningList) (page, error) {
	if len(data) > MaxBytes {
		return page{}, errTooLarge
	}
	if bytes.HasPrefix(data, []byte(zipMagic)) {
		pages, err := readWorkbook(data, worksheet)
		if err != nil {
			return page{}, err
		}
		return choosePage(slices.DeleteFunc(pages, page.empty), hasCodes)
	}
	text, err := decode(data, warnings)
	if err != nil {
		return page{}, err
	}
	if worksheet != "" {
		return page{}, errors.New("worksheet is set, but the file is text and has no worksheets. Remove it, or give the path of an xlsx file")
	}
	p := textPage(text)
	if p.empty() {
		return page{}, errEmpty
	}
	return p, nil
}

// choosePage returns the first page if none has codes, so that the error can say what it lacks.
func choosePage(pages []page, hasCodes func(page) bool) (page, error) {
	if len(pages) == 0 {
		return page{}, errEmpty
	}
	chosen := pages[0]
	var names []string
	for _, p := range pages {
		if hasCodes(p) {
			chosen = p
			names = append(names, p.name)
		}
	}
	if len(names) > 1 {
		return page{}, fmt.Errorf("several worksheets hold codes: %s. Set worksheet to the one to read", quoteAll(names))
	}
	return chosen, nil
}
