package sheet_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/sheet"
)

const (
	clean = `code,discount_type,discount_amount,event_id,promoter_membership_id,expires_at,usage_limit,max_per_customer,active,reactivate_existing,partner_name
SUMMER,percentage,12.5,7,3,2035-08-31T21:59:59Z,1500,2,true,false,Café Müller
007,fixed,1.50,,,,,,false,true,
`
	german = `Code;Discount Amount;Event ID;Promoter Membership ID;Expires At;Usage Limit;Max per customer;Active;Reactivate existing;Partner Name
summer;12,5 %;7;3;31.08.2035;1.500;2;ja;nein;Café Müller
007;1,50 €;;;;;;no;yes;
`
)

func savedForms(t testing.TB) map[string]string {
	t.Helper()
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(german)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	return map[string]string{
		"clean":                    clean,
		"semicolons":               german,
		"byte-order mark":          "\ufeff" + clean,
		"UTF-16LE":                 encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":                 encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE without a mark":  encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE without a mark":  encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"UTF-32":                   encode(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":             encode(charmap.Windows1252),
		"one Windows-1252 line":    strings.Replace(german, "€", "\x80", 1),
		"one Windows-1252 byte":    strings.Replace(german, "12,5 %", "12,5\xa0%", 1),
		"decomposed accents":       strings.Replace(clean, "é", "e\u0301", 1),
		"no-break spaces":          strings.ReplaceAll(german, " ", "\u00a0"),
		"tabs":                     strings.ReplaceAll(german, ";", "\t"),
		"sep line":                 "sep=:\n" + strings.ReplaceAll(german, ";", ":"),
		"sep line after a mark":    "\ufeffsep=;\r\n" + german,
		"CRLF":                     strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":                       strings.ReplaceAll(clean, "\n", "\r"),
		"line separators":          strings.ReplaceAll(clean, "\n", "\u2028"),
		"no last line end":         strings.TrimSpace(clean),
		"Ctrl-Z":                   clean + "\x1a",
		"title":                    "Codes, summer 2035;;;\nOwner: marketing\n\n" + german,
		"empty rows":               strings.ReplaceAll(german, "\n", "\n\n;;;;\n \n"),
		"margin":                   ";" + strings.ReplaceAll(german, "\n", "\n;"),
		"separator at the end":     strings.ReplaceAll(clean, "\n", ",\n"),
		"empty cells left out":     strings.Replace(german, "yes;\n", "yes\n", 1),
		"padding":                  strings.ReplaceAll(clean, ",", " , "),
		"quotes":                   `"` + strings.NewReplacer(";", `","`, "\n", "\"\n\"").Replace(strings.TrimSpace(german)) + `"`,
		"zeros kept by a formula":  strings.Replace(clean, "007", `"=""007"""`, 1),
		"zeros kept by apostrophe": strings.Replace(clean, "007", "'007", 1),
	}
}

func TestASavedFileReadsLikeACleanOne(t *testing.T) {
	want := []sheet.Row{
		{
			Terms: promo.Terms{
				Code: "SUMMER", Discount: discount(promo.Percentage, "12.5"), EventID: "7", PromoterID: "3",
				ExpiresAt:  time.Date(2035, time.August, 31, 21, 59, 59, 0, time.UTC),
				UsageLimit: promo.CountOf(1500), MaxPerCustomer: promo.CountOf(2), Active: true,
			},
			Extra: map[string]string{"partner_name": "Café Müller"},
		},
		{
			Terms:              promo.Terms{Code: "007", Discount: discount(promo.Fixed, "1.5")},
			ReactivateExisting: true,
			Extra:              map[string]string{"partner_name": ""},
		},
	}
	for name, text := range savedForms(t) {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, mustParse(t, text, inZone(t, "Europe/Berlin"))); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestExtraText(t *testing.T) {
	for cell, want := range map[string]string{
		`"a, ""b"""`:               `a, "b"`,
		"\"one\r\ntwo\"":           "one\ntwo",
		`12" vinyl`:                `12" vinyl`,
		"0042":                     "0042",
		`="0042"`:                  "0042",
		"'tis the season":          "'tis the season",
		"\xabcr\xe9\xe9\x85\xbb":   "«créé…»",
		"Gr\xf6\xdfe \xa3\xa3\xa3": "Größe £££",
	} {
		if got := mustParse(t, "code,discount_amount,note\nA,5%,"+cell, inZone(t, ""))[0].Extra["note"]; got != want {
			t.Errorf("%q reads as %q, want %q", cell, got, want)
		}
	}
}

func TestFilesThatAreNoSheet(t *testing.T) {
	for text, want := range map[string]string{
		"PK\x03\x04\x14\x00":                  "the workbook is damaged or cut off. Open it in a spreadsheet program and save it as CSV",
		"\xd0\xcf\x11\xe0\xa1":                "an xls workbook",
		"%PDF-1.7":                            "a PDF",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "not text",
		"\xff\xfec\x00o":                      "ends in the middle of a character",
		"\ufeff \n":                           "the file is empty",
		"A,10%\nB,20%":                        "the file has no header",
		"code,discount_amount,note\nA,5%,\xd1\xea\xe8\xe4\xea\xe0": "line 2 is neither Unicode nor Windows-1252",
		"code,discount_amount,note\nA,5%,\x8a\x84\x88\xf8\x81\x49": "line 2 is neither Unicode nor Windows-1252",
	} {
		wantRefusal(t, text, inZone(t, ""), want)
	}
}

func TestShortWordsOfOtherCodePagesGetAWarning(t *testing.T) {
	const header = "code,discount_amount,note\nA,5%,"
	options := mapped(t, nil, "note")
	for _, word := range []string{"\x93\x8c\x8b\x9e", "\x8eR\x93c", "\x83Z\x83~", "Wroc\xb3aw"} {
		wantWarnings(t, mustRead(t, header+word, options).Warnings, "The text may be garbled: Row 2")
	}
	for _, word := range []string{"Gr\xf6\xdfe", "\x84Caf\xe9\x93 \x96 5 \x80", "\x93it\x92s\x94", "P\xc4\xc4SY", "東京"} {
		wantWarnings(t, mustRead(t, header+word, options).Warnings)
	}
}
