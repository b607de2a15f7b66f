package sheet

import (
	"errors"
	"fmt"
	"strings"
	"time"
)

// DateOrder says how a date of three numbers is read. One that starts with its year is read under either.
type DateOrder string

// The date orders.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

// ParseDateOrder reads a date order in any case.
func ParseDateOrder(text string) (DateOrder, error) {
	switch order := DateOrder(strings.ToLower(text)); order {
	case DayFirst, MonthFirst:
		return order, nil
	default:
		return "", fmt.Errorf(`%q is not a date order. Write "dmy" if 03/04/2030 is 3 April, or "mdy" if it is March 4`, text)
	}
}

// ownOrder returns the order of a date that can be read in only one.
func (d date) ownOrder() DateOrder {
	switch {
	case d.separator == "":
		return ""
	case d.day > 12 && d.month <= 12:
		return DayFirst
	case d.month > 12 && d.day <= 12:
		return MonthFirst
	default:
		return ""
	}
}

// ordering decides which number of a date is the day.
type ordering struct {
	option DateOrder
	// shown holds the first row that shows each order. Separators are kept
	// apart, as 31.12.2030 says nothing about whoever wrote 03/04/2030.
	shown map[spelling]int
	// fallback is the other column of dates, which settles what this one does not.
	fallback *ordering
}

type spelling struct {
	separator string
	order     DateOrder
}

func newOrdering(option DateOrder) *ordering {
	return &ordering{option: option, shown: map[spelling]int{}}
}

// observe notes the order that the folded text of a cell shows, if any.
func (o *ordering) observe(text string, row int) {
	d, _, err := cutDate(text)
	if key := (spelling{d.separator, d.ownOrder()}); err == nil && !d.shortYear && o.shown[key] == 0 {
		o.shown[key] = row
	}
}

// rowsShowing returns the first row with the day first and the first with the month first, or 0.
func (o *ordering) rowsShowing(separator string) (dayRow, monthRow int) {
	return o.shown[spelling{separator, DayFirst}], o.shown[spelling{separator, MonthFirst}]
}

// apply returns the date with its day and month in their places.
func (o *ordering) apply(d date) (date, error) {
	if d.shortYear && o.option == "" {
		return date{}, errors.New("the year has two digits, so it can be the first number or the last. " +
			`Write the date as in 2030-12-31 or, if the year is last, set date_order to "dmy" or "mdy"`)
	}
	if d.separator == "" {
		return d, nil
	}
	order, err := o.orderOf(d)
	if order == MonthFirst {
		d.day, d.month = d.month, d.day
	}
	return d, err
}

func (o *ordering) orderOf(d date) (DateOrder, error) {
	own := d.ownOrder()
	dayRow, monthRow := o.rowsShowing(d.separator)
	if dayRow == 0 && monthRow == 0 {
		dayRow, monthRow = o.fallback.rowsShowing(d.separator)
	}
	switch {
	case o.option != "" && own != "" && own != o.option:
		return "", fmt.Errorf("this date does not fit date_order = %q. Write it as in 2030-12-31, or correct date_order", o.option)
	case o.option != "":
		return o.option, nil
	case d.day == d.month || min(d.day, d.month) > 12 || d.day == 0:
		return DayFirst, nil // the same day, or no day, in either order
	case dayRow > 0 && monthRow > 0:
		return "", fmt.Errorf("the column has the day first in row %d and the month first in row %d. "+
			"Write all of its dates one way, best as in 2030-12-31", dayRow, monthRow)
	case dayRow > 0:
		return DayFirst, nil
	case monthRow > 0:
		return MonthFirst, nil
	default:
		return "", fmt.Errorf(`this can mean %d %s or %s %d. Set date_order to "dmy" or "mdy", or write the date as in 2030-12-31`,
			d.day, time.Month(d.month), time.Month(d.day), d.month)
	}
}
