package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/promo"
)

// rowReader turns records into rows, with what the file as a whole says about them.
type rowReader struct {
	header   *header
	options  Options
	warnings *warningList
	// fields are the platform's terms in the order of Columns.
	fields promo.Fields
	codes  codeReader
	orders map[promo.Field]*ordering
	// decimalMark is the one that all amounts agree on, or 0.
	decimalMark byte
	// negative is set if every discount is written with a minus.
	negative bool
	// currency is the first one named, in currencyRow.
	currency    unit
	currencyRow int
}

func newRowReader(h *header, body []record, options Options, warnings *warningList) *rowReader {
	starts, expiries := newOrdering(options.Order), newOrdering(options.Order)
	starts.fallback = expiries
	expiries.fallback = starts
	r := &rowReader{
		header: h, options: options, warnings: warnings,
		fields:   Columns.Among(options.Platform.Terms...),
		codes:    codeReader{rows: make(map[string]int, len(body)), warnings: warnings},
		orders:   map[promo.Field]*ordering{promo.FieldStartsAt: starts, promo.FieldExpiresAt: expiries},
		negative: h.allNegative(body),
	}
	var marks []byte
	for _, rec := range body {
		for field, order := range r.orders {
			if text := h.value(rec, field); text != "" {
				order.observe(fold(text), rec.row)
			}
		}
		if a, err := parseAmount(h.value(rec, promo.FieldDiscountAmount)); err == nil && a.mark != 0 && !slices.Contains(marks, a.mark) {
			marks = append(marks, a.mark)
		}
	}
	if len(marks) == 1 {
		r.decimalMark = marks[0]
	}
	return r
}

func (r *rowReader) read(rec record) (Row, Problems) {
	h := r.header
	problems := h.checkShape(rec)
	if len(problems) > 0 {
		return Row{}, problems
	}
	row := Row{Terms: r.options.Platform.Defaults, ReactivateExisting: true, Extra: make(map[string]string, len(h.extra))}
	for key, index := range h.extra {
		row.Extra[key] = plainSpaces.Replace(unwrap(rec.cell(index)))
		if rec.formats[index].unsaved {
			r.warnings.addRow(rec.row, h.label(index), Warning{"A formula has no saved value", promo.Sentence(errUnsaved)})
		}
	}
	// A cell that cannot be read counts as unknown, so that the validator does not check it again.
	var unknown promo.Fields
	for _, field := range r.fields {
		c, before := h.cellOf(rec, field), row
		err := r.readCell(&row, field, rec, c)
		if err == nil {
			continue
		}
		row = before
		unknown = append(unknown, field)
		if field == promo.FieldStartsAt && r.toleratesBadStart(c, err) {
			row.UnreadStart = c.shown
		} else {
			problems.addCell(field, c, promo.Sentence(err))
		}
	}
	t := &row.Terms
	if !t.MinimumAmount.Valid && (t.Type == promo.Percentage || !t.Amount.Valid) {
		t.Currency = "" // exports name it in every row, with money or without
	}
	problems = append(problems, r.validate(rec, *t, unknown)...)
	if index, found := h.extra["status"]; found && !h.has(promo.FieldActive) && !r.options.declaresColumns() && meansNo(fold(row.Extra["status"])) {
		problems.add(rec.row, h.label(index), errors.New("this would be ignored, and the code would be live. "+
			h.advice(h.label(index), promo.FieldActive, r.options)))
	}
	return row, problems
}

func (r *rowReader) readCell(row *Row, field promo.Field, rec record, c cell) error {
	if err := c.check(field); err != nil {
		return err
	}
	if c.value == "" {
		return r.checkEmpty(field, rec, c)
	}
	for _, other := range r.header.terms[field] {
		if other.index != c.index && hasAmount(rec.value(other.index)) {
			return fmt.Errorf("%s has an amount too, and a code has one discount. Clear one of the two", quote(other.name))
		}
	}
	c.warnIfRounded(r.warnings)
	if field == promo.FieldStartsAt || field == promo.FieldExpiresAt {
		c.warnIfPartialDate(r.warnings)
	}
	return r.set(row, field, c)
}

// checkEmpty says why a term cannot take its default, if it cannot.
func (r *rowReader) checkEmpty(field promo.Field, rec record, c cell) error {
	switch {
	case field == promo.FieldCode, field == promo.FieldDiscountAmount && r.header.value(rec, r.options.Platform.ParentID) == "":
		return fmt.Errorf("the cell is empty. Write the %s, or remove the row", field)
	case field == promo.FieldActive && c.renamed && !c.inverted:
		return errors.New(`the cell is empty, which some shops mean as on and others as off. Write "yes" or "no"`)
	default:
		return nil
	}
}

func (r *rowReader) validate(rec record, t promo.Terms, unknown promo.Fields) Problems {
	var problems Problems
	if !t.StartsAt.IsZero() && t.Expired(t.StartsAt) {
		c := r.header.cellOf(rec, promo.FieldStartsAt)
		err := errors.New("the code would end before it starts. Correct the start or the expiry")
		if !r.toleratesBadStart(c, err) {
			problems.addCell(promo.FieldStartsAt, c, promo.Sentence(err))
		}
		t.StartsAt = time.Time{}
		unknown = unknown.With(promo.FieldStartsAt)
	}
	if t.Type == "" {
		unknown = unknown.With(promo.FieldDiscountType)
	}
	for _, finding := range r.options.Platform.Validate(&promo.Draft{Terms: t, Fields: r.fields, Unknown: unknown}) {
		// The resource gives the warnings, when it is planned.
		if !finding.Warning {
			finding = r.inSheetWords(finding, rec, t)
			problems.addCell(finding.Field, r.header.cellOf(rec, finding.Field), finding.Detail)
		}
	}
	return problems
}

// inSheetWords rewrites what a resource would say, where that names an argument or a value that the row does not have.
func (r *rowReader) inSheetWords(f promo.Finding, rec record, t promo.Terms) promo.Finding {
	switch {
	case f.Field == promo.FieldCurrency && t.Currency == "":
		f.Field = promo.FieldDiscountAmount
		if strings.HasPrefix(f.Detail, string(promo.FieldMinimumAmount)) {
			f.Field = promo.FieldMinimumAmount
		}
		f.Detail = fmt.Sprintf("%s is money, so it needs a currency. Write it with the amount, as in 50 EUR, or in a column named currency.", f.Field)
	case f.Field == promo.FieldDiscountType && t.Type == promo.Price && r.header.value(rec, f.Field) != string(promo.Price):
		f.Detail = strings.Replace(f.Detail, `discount_type is "price"`,
			fmt.Sprintf("This sets a new price, which %s cannot do", r.options.Platform.Title), 1)
	}
	return f
}

// toleratesBadStart warns instead of failing where the configuration may use the column as plain text.
// No code goes live early through that: a resource that is given such a start refuses it.
func (r *rowReader) toleratesBadStart(c cell, err error) bool {
	if !r.options.Platform.StartInExtra || r.options.declaresColumns() || c.shown == "" {
		return false
	}
	r.warnings.addRow(c.row, c.name, Warning{"A start cannot be used", promo.Sentence(err) +
		" A code that is given this starts_at will refuse it. If the column is plain text, list it in extra_columns."})
	return true
}

func (r *rowReader) zoneOf(c cell) *time.Location { return cmp.Or(c.zone, r.options.Zone) }
