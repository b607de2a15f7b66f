package sheet

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

// rowReader turns records into rows, with what the file as a whole says about them.
type rowReader struct {
	header    *header
	separator byte
	options   Options
	order     ordering
	// decimalMark is the one that all amounts agree on, or 0.
	decimalMark byte
	// currency is the first one named, in currencyRow.
	currency    unit
	currencyRow int
	// codeRows holds the row of each code read so far.
	codeRows map[string]int
}

func newRowReader(h *header, t table, options Options) *rowReader {
	r := &rowReader{
		header: h, separator: t.separator, options: options, codeRows: make(map[string]int, len(t.body)),
		order: ordering{option: options.Order, shown: map[spelling]int{}},
	}
	var marks []byte
	for _, rec := range t.body {
		if d, _, err := cutDate(fold(h.text(rec, promo.FieldExpiresAt))); err == nil {
			r.order.observe(d, rec.row)
		}
		if a, err := parseAmount(h.text(rec, promo.FieldDiscountAmount)); err == nil && a.mark != 0 && !slices.Contains(marks, a.mark) {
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
	problems := h.checkShape(rec, r.separator)
	if len(problems) > 0 {
		return Row{}, problems
	}
	row := Row{Terms: promo.Terms{Active: true}, ReactivateExisting: true, Extra: make(map[string]string, len(h.extra))}
	for key, index := range h.extra {
		row.Extra[key] = plainSpaces.Replace(unwrap(rec.cell(index)))
	}
	// A cell that cannot be read counts as unknown, so that the validator does not judge it again.
	var unknown promo.Fields
	for _, field := range knownColumns {
		text, before := h.text(rec, field), row
		if err := r.set(&row, field, text, rec.row); err != nil {
			problems.add(rec.row, h.fieldLabel(field), text, err)
			row, unknown = before, append(unknown, field)
		}
	}
	if row.Terms.Type == "" {
		unknown = unknown.With(promo.FieldDiscountType)
	}
	for _, finding := range r.options.Validate(&promo.Draft{Terms: row.Terms, Fields: TermFields, Unknown: unknown}) {
		// The resource gives the warnings, when it is planned.
		if !finding.Warning {
			problems = append(problems, Problem{
				Row: rec.row, Column: h.fieldLabel(finding.Field), Value: h.text(rec, finding.Field), Detail: finding.Detail,
			})
		}
	}
	if status := row.Extra["status"]; !h.has(promo.FieldActive) && slices.Contains(noWords, fold(status)) {
		problems.add(rec.row, h.label(h.extra["status"]), status,
			errors.New("this would be ignored, and the code would be live. Name the column active, or add an active column"))
	}
	return row, problems
}

// set reads one cell into row. It relies on discount_type being read before discount_amount.
func (r *rowReader) set(row *Row, field promo.Field, text string, number int) (err error) {
	if text == "" {
		if neededColumns.Has(field) {
			return fmt.Errorf("the cell is empty. Write the %s, or remove the row", field)
		}
		return nil
	}
	if err := checkCell(text); err != nil {
		return err
	}
	t := &row.Terms
	switch field {
	case promo.FieldCode:
		t.Code = promo.Upper(text)
		err = r.claim(t.Code, number)
	case promo.FieldDiscountType:
		t.Type = parseType(text)
	case promo.FieldDiscountAmount:
		t.Discount, err = r.discount(t.Type, text, number)
	case promo.FieldEventID:
		t.EventID, err = parseID(fold(text), r.decimalMark)
	case promo.FieldPromoterID:
		t.PromoterID, err = parseID(fold(text), r.decimalMark)
	case promo.FieldExpiresAt:
		t.ExpiresAt, err = parseExpiry(fold(text), &r.order, r.options.Zone)
	case promo.FieldUsageLimit:
		t.UsageLimit, err = parseCap(fold(text), r.decimalMark)
	case promo.FieldMaxPerCustomer:
		t.MaxPerCustomer, err = parseCap(fold(text), r.decimalMark)
	case promo.FieldActive:
		t.Active, err = parseFlag(fold(text))
	case promo.FieldReactivateExisting:
		row.ReactivateExisting, err = parseFlag(fold(text))
	default:
		panic("sheet: " + field + " is not a column")
	}
	return err
}

func (r *rowReader) claim(code string, row int) error {
	if mangledCode.MatchString(code) {
		return errScientific
	}
	if first, repeated := r.codeRows[code]; repeated {
		return fmt.Errorf("row %d has the same code, and case makes no difference. Remove one of the rows, or change its code", first)
	}
	r.codeRows[code] = row
	return nil
}

// discount reads an amount, and takes its type from its unit where the row gives none.
func (r *rowReader) discount(kind promo.DiscountType, text string, row int) (promo.Discount, error) {
	a, err := parseAmount(text)
	if err != nil {
		return promo.Discount{}, err
	}
	u := cmp.Or(a.unit, r.header.unit)
	if u != "" {
		kind = cmp.Or(kind, u.discountType())
	}
	switch {
	case kind == "":
		err = errors.New(`this can be a percentage or money. Write "percentage" or "fixed" under discount_type, or add % or a currency sign`)
	case u != cmp.Or(r.header.unit, u):
		err = errors.New("the name of the column gives another unit. Take the unit out of the name, and write it in each cell")
	case u == percent && kind == promo.Fixed:
		err = errors.New(`this is a percentage, but discount_type is "fixed". Correct one of the two`)
	case u != "" && u != percent && kind == promo.Percentage:
		err = errors.New(`this is money, but discount_type is "percentage". Correct one of the two`)
	case kind == promo.Percentage && a.unit == "" && a.value.IsPositive() && a.value.LessThan(decimal.NewFromInt(1)):
		err = fmt.Errorf("this can mean %s%% or %s%%. Write the percentage with its %% sign", a.value.Shift(2), a.value)
	case u != "" && u != percent:
		err = r.sameCurrency(u, row)
	}
	return promo.Discount{Type: kind, Amount: decimal.NewNullDecimal(a.value)}, err
}

func (r *rowReader) sameCurrency(u unit, row int) error {
	if r.currency == "" {
		r.currency, r.currencyRow = u, row
	}
	if u != r.currency {
		return fmt.Errorf("row %d has another currency, and nothing is converted. Write every amount in the account's currency", r.currencyRow)
	}
	return nil
}
