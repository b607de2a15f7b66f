package report

import (
	"bufio"
	"encoding/csv"
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"terraform-provider-promo/internal/promo"
)

func (r *Report) writeCSV(w *bufio.Writer) error {
	header := []string{
		"code", "id", "status", "discount", "discount_type", "discount_amount", "currency",
		"redemptions_count", "usage_limit", "uses_left", "expires_at", "given_away", "remaining", "per_billing_period",
	}
	if r.hasState() {
		header = append(header, "address")
	}
	table := csv.NewWriter(w)
	if err := table.Write(header); err != nil {
		return err
	}
	for _, c := range r.codes {
		if err := table.Write(csvCells(c)[:len(header)]); err != nil {
			return err
		}
	}
	table.Flush()
	return table.Error()
}

// csvCells has the money in the discount's main currency alone, so that a spreadsheet can add up the column.
func csvCells(c *code) []string {
	discountType, amount := c.discount.single()
	currency := c.discount.mainCurrency()
	cells := []string{
		c.Code, c.ID, string(c.status), c.discount.description, discountType, amount, string(currency),
		strconv.FormatInt(c.Redemptions, 10), countCell(c.UsageLimit), countCell(c.usesLeft()), promo.FormatTime(c.expiry()),
		moneyCell(c.givenAway(), currency), moneyCell(c.remaining(), currency), strconv.FormatBool(c.discount.endless),
		c.address(),
	}
	for i, cell := range cells {
		cells[i] = asText(cell)
	}
	return cells
}

func countCell(count promo.Count) string {
	if !count.Valid {
		return ""
	}
	return strconv.FormatInt(count.N, 10)
}

func moneyCell(amounts promo.Amounts, currency promo.Currency) string {
	amount, found := amounts[currency]
	if !found {
		return ""
	}
	return decimalString(amount, currency)
}

// formulaSigns start a formula. Spreadsheets for East Asian languages take the full-width ones too.
const formulaSigns = "=+@＝＋＠－-"

// formulaStart matches inside a cell too, since a spreadsheet that expects semicolons or tabs starts a new cell after one.
var formulaStart = regexp.MustCompile(`(^|[;\t\r\n])([ "]*[` + formulaSigns + `])`)

// asText puts an apostrophe before anything that a spreadsheet would run.
func asText(cell string) string {
	if strings.ContainsAny(cell, formulaSigns) {
		cell = formulaStart.ReplaceAllString(cell, "$1'$2")
	}
	// Some spreadsheets skip leading white space of any kind.
	if first, _ := utf8.DecodeRuneInString(cell); unicode.IsSpace(first) {
		return "'" + cell
	}
	return cell
}
