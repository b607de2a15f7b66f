package batch

import (
	"encoding/csv"
	"strings"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

func csvDescription(k *kind.Kind) string {
	if k.Has(promo.FieldShareURL) {
		return "The codes in order, under the header `code,share_url`."
	}
	return "The codes in order, under the header `code`. " + k.Platform + " gives a code no link."
}

// csv has a row for every wanted slot, spent ones too, so that row numbers never shift.
func (c *codeSet) csv() string {
	var text strings.Builder
	w := csv.NewWriter(&text)
	columns := 1
	if c.kind.Has(promo.FieldShareURL) {
		columns = 2
	}
	// Writing to a strings.Builder cannot fail.
	_ = w.Write([]string{string(promo.FieldCode), string(promo.FieldShareURL)}[:columns])
	for _, s := range c.wanted() {
		_ = w.Write([]string{s.text, s.link()}[:columns])
	}
	w.Flush()
	return text.String()
}

// link is empty unless it leads to the slot's text. A spreadsheet would run anything but a web address as a formula.
func (s *slot) link() string {
	if s.record == nil || promo.Upper(s.record.Code) != s.text || !strings.HasPrefix(s.record.ShareURL, "http") {
		return ""
	}
	return s.record.ShareURL
}
