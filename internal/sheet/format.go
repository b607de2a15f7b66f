package sheet

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"
	"github.com/xuri/nfp"
)

// excelDigits is how many digits of a number a spreadsheet program keeps. Any more are binary noise.
const excelDigits = 15

// cellFormat is what a workbook says about a cell beyond its text. It is zero in a text file.
type cellFormat struct {
	// value spells a number or a date so that it has one meaning.
	value string
	date  bool
	// partialDate is set if the format hides the day, the month or the year.
	partialDate bool
	// rounded is set if the format hides part of the value.
	rounded bool
	// tooLong is set for a number that has lost its last digits.
	tooLong bool
	// unsaved is set for a formula that no program has calculated yet.
	unsaved bool
}

type formatKind int

const (
	numberFormat formatKind = iota
	dateFormat
	dateTimeFormat
	// The partial formats leave out the day, the month or the year.
	partialDateFormat
	partialDateTimeFormat
	// localCurrencyFormat is built in, and shows the currency of whoever opens the file.
	localCurrencyFormat
)

func (k formatKind) showsClock() bool { return k == dateTimeFormat || k == partialDateTimeFormat }
func (k formatKind) isPartial() bool  { return k == partialDateFormat || k == partialDateTimeFormat }
func (k formatKind) isDate() bool     { return k == dateFormat || k == dateTimeFormat || k.isPartial() }

// formatKinds returns the kind of each style. GetStyle does not fit: it ignores a file's own code for a built-in format.
func formatKinds(file *excelize.File) []formatKind {
	if file.Styles == nil || file.Styles.CellXfs == nil {
		return nil
	}
	own := map[int]formatKind{}
	if file.Styles.NumFmts != nil {
		for _, format := range file.Styles.NumFmts.NumFmt {
			own[format.NumFmtID] = kindOfCode(format.FormatCode)
		}
	}
	kinds := make([]formatKind, len(file.Styles.CellXfs.Xf))
	for i, style := range file.Styles.CellXfs.Xf {
		if style.NumFmtID == nil {
			continue
		}
		kind, found := own[*style.NumFmtID]
		if !found {
			kind = kindOfBuiltIn(*style.NumFmtID)
		}
		kinds[i] = kind
	}
	return kinds
}

// kindOfBuiltIn follows ECMA-376, part 1, 18.8.30. The dates from 27 on are East Asian.
func kindOfBuiltIn(id int) formatKind {
	switch {
	case id == 16, id == 17:
		return partialDateFormat
	case id == 14, id == 15, 27 <= id && id <= 31, id == 36, 50 <= id && id <= 54, id == 57, id == 58:
		return dateFormat
	case id == 22:
		return dateTimeFormat
	case 5 <= id && id <= 8, id == 42, id == 44:
		return localCurrencyFormat
	default:
		return numberFormat
	}
}

func kindOfCode(code string) formatKind {
	parser := nfp.NumberFormatParser()
	var parts string
	hasDay := false
	if sections := parser.Parse(code); len(sections) > 0 {
		for _, token := range sections[0].Items {
			if token.TType == nfp.TokenTypeDateTimes {
				part := strings.ToLower(token.TValue)
				parts += part
				hasDay = hasDay || part == "d" || part == "dd" // ddd is the weekday
			}
		}
	}
	whole := hasDay && strings.Contains(parts, "m") && strings.ContainsAny(parts, "ye")
	switch hasClock := strings.Contains(parts, "h"); {
	case !strings.ContainsAny(parts, "yd"):
		return numberFormat
	case whole && hasClock:
		return dateTimeFormat
	case whole:
		return dateFormat
	case hasClock:
		return partialDateTimeFormat
	default:
		return partialDateFormat
	}
}

// lacksValue reports whether a formula has no result. XlsxWriter saves 0 in place of one, and asks for a calculation.
func (w *workbook) lacksValue(c storedCell) bool {
	return c.hasFormula && (!c.hasValue || c.value == "" && c.kind == "n" || c.value == "0" && c.kind != "s" && w.uncalculated)
}

// interpret returns a cell's text, which is mostly the one that excelize shows, and its format.
func (w *workbook) interpret(c storedCell, shown string) (string, cellFormat, error) {
	kind := numberFormat
	if 0 <= c.style && c.style < len(w.kinds) {
		kind = w.kinds[c.style]
	}
	c.value = strings.TrimSpace(c.value)
	switch {
	case w.lacksValue(c):
		return "", cellFormat{unsaved: true}, nil
	case c.value == "" || c.kind != "n" && c.kind != "d":
		return shown, cellFormat{}, nil
	case c.kind == "d":
		day, clock, _ := strings.Cut(strings.TrimSuffix(c.value, "Z"), "T")
		format := dateValue(day, clock, kind)
		if kind == numberFormat {
			shown = format.value
		}
		return shown, format, nil
	}

	// The file holds a binary float. Rounding it as the program does gives the decimal that was typed.
	stored, err := strconv.ParseFloat(c.value, 64)
	if err != nil {
		return "", cellFormat{}, errDamaged
	}
	number, err := decimal.NewFromString(strconv.FormatFloat(stored, 'g', excelDigits, 64))
	if err != nil {
		return "", cellFormat{}, errDamaged
	}
	if t, err := excelize.ExcelDateToTime(stored, w.date1904); err == nil && kind.isDate() {
		return shown, dateValue(t.Format(time.DateOnly), t.Format(time.TimeOnly), kind), nil
	}
	if shown == "" || shown == c.value {
		shown = number.String() // the format hides the cell, or excelize does not know it
	}
	if kind == localCurrencyFormat {
		shown = string(someCurrency) + trim(strings.ReplaceAll(shown, "$", ""))
	}
	return shown, numberValue(number, shown), nil
}

func dateValue(day, clock string, kind formatKind) cellFormat {
	format := cellFormat{value: day, date: true, partialDate: kind.isPartial()}
	if clock != "" && (kind.showsClock() || kind == numberFormat) {
		format.value += " " + clock
	} else {
		format.rounded = strings.Trim(clock, "0:.") != ""
	}
	return format
}

var (
	shownNumber   = regexp.MustCompile(`\d*\.?\d+`)
	threeDecimals = regexp.MustCompile(`(\.\d{3})(\D|$)`)
)

// numberValue keeps the unit that the format shows. excelize always groups with commas and starts decimals with a point.
func numberValue(stored decimal.Decimal, shown string) cellFormat {
	value := strings.ReplaceAll(shown, ",", "")
	format := cellFormat{
		value:   threeDecimals.ReplaceAllString(value, "${1}0${2}"), // 1.125 could pass for 1,125
		tooLong: stored.Abs().GreaterThanOrEqual(decimal.New(1, excelDigits)),
	}
	if numbers := shownNumber.FindAllString(value, -1); len(numbers) == 1 {
		visible, err := decimal.NewFromString(numbers[0])
		format.rounded = err == nil && !visible.Equal(stored.Abs()) && !visible.Equal(stored.Abs().Shift(2))
	}
	return format
}
