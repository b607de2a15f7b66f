package sheet

import (
	"errors"
	"regexp"
	"slices"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

const averageWords = `average|avg|mean|mittelwert|durchschnitt|keskiarvo`

var (
	totalWord = regexp.MustCompile(`^(?i)((grand|sub)[ -]?)?(totals?|total[et]|totaal|sums?|summa|somme|(gesamt|zwischen|end)?summe|` +
		`(ins)?gesamt|gesamtbetrag|(gesamt|teil|zwischen|end)?ergebnis|(total )?result|` +
		`(kaikki )?yhteens[äa]|yht|(loppu|kokonais|väli)summa|` + averageWords + `)[ .:]*$`)
	averageWord = regexp.MustCompile(`^(?i)(` + averageWords + `)[ .:]*$`)

	errSums = errors.New("this is a row of sums, which would become a live code: " +
		"it has a word for total or average, and its figures follow from the other rows. Remove the row")
	errTotalsRow = errors.New("this is the totals row of a table, which would become a live code. Switch off the table's total row, or remove the row")
)

// sums holds, for each column of some rows, the sum of the figures and how many they are.
type sums struct {
	rows    int
	figures map[int]int
	totals  map[int]decimal.Decimal
}

func newSums() *sums { return &sums{figures: map[int]int{}, totals: map[int]decimal.Decimal{}} }

func (s *sums) add(figures map[int]decimal.Decimal) {
	s.rows++
	for index, value := range figures {
		s.figures[index]++
		s.totals[index] = s.totals[index].Add(value)
	}
}

// match reports whether a row's figures are these sums. One that adds up is enough, as others may be averages.
// But one equal to a single figure is too common, so then all have to match, and there must be at least so many.
func (s *sums) match(figures map[int]decimal.Decimal, atLeast int) bool {
	matches := 0
	for index, value := range figures {
		isSum := value.Equal(s.totals[index])
		isCount := s.figures[index] == 0 && value.Equal(decimal.NewFromInt(int64(s.rows)))
		if isSum && s.figures[index] > 1 {
			return true
		}
		if isSum || isCount {
			matches++
		}
	}
	return matches >= atLeast && matches == len(figures)
}

// averages returns the mean of each column, rounded as a row's figures are.
func (s *sums) averages(figures map[int]decimal.Decimal) *sums {
	means := newSums()
	for index, value := range figures {
		if count := s.figures[index]; count > 1 {
			// It counts as one figure, since a row often equals the mean of the others by chance.
			means.figures[index] = 1
			means.totals[index] = s.totals[index].DivRound(decimal.NewFromInt(int64(count)), decimalsOf(value))
		}
	}
	return means
}

// decimalsOf does not count the zeros at the end.
func decimalsOf(value decimal.Decimal) int32 {
	places := int32(0)
	for !value.Equal(value.Round(places)) {
		places++
	}
	return places
}

// sumsUp reports whether a row is the total or the average that it says it is.
func (h *header) sumsUp(rec record, figures map[int]decimal.Decimal, others *sums) bool {
	if slices.ContainsFunc(rec.cells, averageWord.MatchString) && others.averages(figures).match(figures, h.proofNeeded(rec)) {
		return true
	}
	return others.match(figures, h.proofNeeded(rec))
}

// withoutTotals returns the body without the rows that a workbook declares as totals, and without those that read as sums.
func (h *header) withoutTotals(t table, warnings *warningList) ([]record, Problems) {
	var problems Problems
	declared := map[int]bool{}
	for _, totals := range t.totals {
		for _, rec := range totals.rowsOf(t.body) {
			// Another table can stand beside the codes.
			if totals.hasColumn(h.column(rec, promo.FieldCode).index) {
				declared[rec.row] = true
				problems.add(rec.row, "", errTotalsRow)
			}
		}
	}
	body := t.body
	if len(declared) > 0 {
		body = slices.DeleteFunc(slices.Clone(body), func(rec record) bool { return declared[rec.row] })
	}
	body, sums := h.withoutSums(body, warnings)
	return body, append(problems, sums...)
}

// withoutSums takes the rows of sums out of the body, with a problem for each.
func (h *header) withoutSums(body []record, warnings *warningList) ([]record, Problems) {
	if !slices.ContainsFunc(body, h.saysTotal) {
		h.warnOfUnknownLabel(body, warnings)
		return body, nil
	}
	var kept []record
	var problems Problems
	all, sinceSubtotal, afterFirst := newSums(), newSums(), newSums()
	for i, rec := range body {
		figures := h.figures(rec, i+1)
		if h.saysTotal(rec) && (h.sumsUp(rec, figures, all) || h.sumsUp(rec, figures, sinceSubtotal)) {
			problems.add(rec.row, "", errSums)
			sinceSubtotal = newSums()
			continue
		}
		kept = append(kept, rec)
		all.add(figures)
		sinceSubtotal.add(figures)
		if i > 0 {
			afterFirst.add(figures)
		}
	}
	if first := body[0]; h.saysTotal(first) && h.sumsUp(first, h.figures(first, 1), afterFirst) {
		problems.add(first.row, "", errSums)
		kept = kept[1:]
	}
	// Sums that were typed in go stale. People write a code in upper case, and a label with a capital.
	last := h.cellOf(body[len(body)-1], promo.FieldCode)
	refused := slices.Contains(problems.rows(), last.row)
	if !refused && totalWord.MatchString(last.shown) && hasSmallLetters(last.shown) {
		warnings.addRow(last.row, last.name, Warning{"The last row may hold sums",
			"Its code is a word for total or average, though the figures do not add up. Remove the row or, if it is a code, write it in upper case."})
	}
	return kept, problems
}

// warnOfUnknownLabel finds a last row of sums in any language: its figures add up, and its word is written unlike the codes.
func (h *header) warnOfUnknownLabel(body []record, warnings *warningList) {
	if len(body) < 3 {
		return
	}
	above, last := body[:len(body)-1], body[len(body)-1]
	label := h.cellOf(last, promo.FieldCode)
	if digitsOf(label.shown) != "" || !h.aloneHasSmallLetters(label.shown, above) {
		return
	}
	all := newSums()
	for i, rec := range above {
		all.add(h.figures(rec, i+1))
	}
	if all.match(h.figures(last, len(body)), 1) {
		warnings.addRow(last.row, label.name, Warning{"The last row may hold sums",
			"The other rows add up to it, and it is read as a code. Remove the row or, if it is a code, write it in upper case."})
	}
}

// proofNeeded is how many figures must match. A word in upper case is more likely a code, and a second code often has the first one's discount.
func (h *header) proofNeeded(rec record) int {
	if h.has(promo.FieldDiscountAmount) && looksLikeCode(h.value(rec, promo.FieldCode)) {
		return 2
	}
	return 1
}

func (h *header) saysTotal(rec record) bool {
	if code := h.value(rec, promo.FieldCode); code != "" {
		return totalWord.MatchString(code)
	}
	return slices.ContainsFunc(rec.cells, totalWord.MatchString)
}

// figures returns a row's numbers by column, without zeros, ids and the row's own position.
func (h *header) figures(rec record, position int) map[int]decimal.Decimal {
	figures := map[int]decimal.Decimal{}
	for index := range rec.cells {
		value, found := figure(rec.value(index))
		if !found || value.IsZero() {
			continue
		}
		switch h.termAt(index) {
		case promo.FieldDiscountAmount, promo.FieldMinimumAmount, promo.FieldUsageLimit, promo.FieldMaxPerCustomer:
			figures[index] = value
		case "":
			if !h.numbersRows(index) || !value.Equal(decimal.NewFromInt(int64(position))) {
				figures[index] = value
			}
		default:
		}
	}
	return figures
}

func (h *header) numbersRows(index int) bool {
	return slices.Contains([]string{"", "no", "nr", "nro", "id", "row"}, squash(h.cell(index)))
}

func isFigure(text string) bool {
	_, found := figure(text)
	return found
}

// figure reads any amount or count, without its sign and unit.
func figure(text string) (decimal.Decimal, bool) {
	if eitherWay.MatchString(text) {
		text = digitsOf(text)
	}
	a, err := parseAmount(withoutMinus(text))
	return a.value, err == nil
}
