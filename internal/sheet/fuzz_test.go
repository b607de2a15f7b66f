package sheet_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/sheet"
)

// FuzzParse checks that whatever is accepted is valid, and reads the same once it is written out cleanly.
func FuzzParse(f *testing.F) {
	for _, text := range savedForms(f) {
		f.Add([]byte(text))
	}
	f.Add([]byte(expiries("Tue, 31 Dec 2030 6:00 PM +01:00|03/04/2030|25/04/2030|20301231T180000Z")))
	f.Add([]byte("code,discount_amount (%),usage_limt,note\nA,5,\"1,000\",\"open\na,1E+02,#N/A,12\""))
	f.Add([]byte("PK\x03\x04"))
	options := inZone(f, "America/Santiago")

	f.Fuzz(func(t *testing.T, data []byte) {
		result, err := sheet.Parse(data, options)
		rows := result.Rows
		if err != nil {
			if rows != nil || err.Error() == "" || !utf8.ValidString(err.Error()) {
				t.Fatalf("got %d rows and the error %q", len(rows), err)
			}
			return
		}
		text := shop.Terms.String() + "\n"
		for i, row := range rows {
			for key, value := range row.Extra {
				if key == "" || !utf8.ValidString(key) || !utf8.ValidString(value) {
					t.Fatalf("extra has %q = %q", key, value)
				}
			}
			rows[i].Extra = map[string]string{}
			text += cleanLine(row)
		}
		if diff := cmp.Diff(rows, mustParse(t, text, inZone(t, ""))); diff != "" {
			t.Error(diff)
		}
	})
}

func cleanLine(row sheet.Row) string {
	count := func(c promo.Count) string {
		if !c.Valid {
			return ""
		}
		return strconv.FormatInt(c.N, 10)
	}
	t := row.Terms
	amount := t.Amount.Decimal.String()
	if t.Type == promo.Percentage {
		amount += "%"
	}
	return fmt.Sprintf("%s,%s,%s,%s,%s,%s,%s,%s,%s,%t,%t\n", t.Code, t.Type, amount, t.EventID, t.PromoterID,
		promo.FormatTime(t.StartsAt), promo.FormatTime(t.ExpiresAt), count(t.UsageLimit), count(t.MaxPerCustomer), t.Active, row.ReactivateExisting)
}

// FuzzParseList checks that whatever is accepted is a list of valid texts that reads the same under a plain header.
func FuzzParseList(f *testing.F) {
	for _, text := range []string{"A1\nB2", "Voucher\nA1", "Title, 2030\n\nNote;Code\nx;A1\n\"y\nz\";B2", "A1,B2,C3", "PK\x03\x04"} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		list, err := sheet.ParseList(data, listOptions(""))
		if err != nil {
			return
		}
		again, err := sheet.ParseList([]byte("code\n"+strings.Join(list.Codes, "\n")), listOptions("code"))
		if err != nil || len(list.Codes) == 0 || !slices.Equal(again.Codes, list.Codes) {
			t.Errorf("%q reads again as %q, %v", list.Codes, again.Codes, err)
		}
	})
}
