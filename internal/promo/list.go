package promo

import (
	"slices"
	"strings"
	"unicode"
)

// maxListErrors keeps a file of the wrong kind from giving an error for each line.
const maxListErrors = 10

// listHeaders are titles of a column that are valid texts too.
var listHeaders = []string{"CODE", "CODES", "COUPON", "COUPONS", "VOUCHER", "VOUCHERS", "GUTSCHEINCODE", "KOODI", "COUPON_CODE", "PROMO_CODE", "PROMOCODE", "VOUCHER_CODE"}

// ListLine is one text of a batch's list.
type ListLine struct {
	// Text is in upper case.
	Text string
	// Number counts from 1, blank lines included, as an editor does.
	Number int
}

// Trim takes off the white space and the byte order mark that files put around a text.
func Trim(text string) string {
	return strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' })
}

// ParseList returns the texts of a list that has one on each line, whatever its line ends.
func ParseList(list string) []ListLine {
	list = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(list)
	var lines []ListLine
	number := 0
	for line := range strings.SplitSeq(list, "\n") {
		number++
		if text := Trim(line); text != "" {
			lines = append(lines, ListLine{Text: Upper(text), Number: number})
		}
	}
	return lines
}

// CheckList checks a batch's list against a platform's text rule. Its errors give the line, since the texts are secret.
func CheckList(lines []ListLine, rule TextRule) Findings {
	var fs Findings
	if len(lines) == 0 {
		fs.Invalid(FieldCodes, "codes is empty. Check the file that it comes from. To end every code, remove the resource or set active = false.")
	}
	if len(lines) > MaxQuantity {
		fs.Invalid(FieldCodes, "codes has %d texts. Write at most %d, and use several batches for more.", len(lines), MaxQuantity)
		return fs
	}
	if len(lines) > 0 && slices.Contains(listHeaders, lines[0].Text) {
		fs.Warnf(FieldCodes, "The list seems to have a header",
			"Line %d reads like the title of a column, and would become a code that anyone can guess. Take it out, or read the file with promo_code_list.", lines[0].Number)
	}
	firstLine := make(map[string]int, len(lines))
	for _, line := range lines {
		if err := rule.Check(line.Text); err != nil {
			fs.Invalid(FieldCodes, "On line %d, %s.", line.Number, err)
		} else if first, repeated := firstLine[line.Text]; repeated {
			fs.Invalid(FieldCodes, "The text on line %d repeats the one on line %d, as case does not count. Remove one of them.", line.Number, first)
		} else {
			firstLine[line.Text] = line.Number
		}
	}
	if more := len(fs) - maxListErrors; more > 0 {
		fs = fs[:maxListErrors]
		fs.Invalid(FieldCodes, "Left out: the errors of %s.", Plural(int64(more), "more line"))
	}
	return fs
}
