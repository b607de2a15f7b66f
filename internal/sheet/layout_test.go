package sheet_test

import (
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestACellMergedIntoATermsColumnIsRefused(t *testing.T) {
	merged := func(first, last string) string {
		b := newBook(t, "code,discount_amount,usage_limit,max_per_customer,note\nA,5%,3\nB,5%\nC,5%,,2")
		return b.must(b.MergeCell("Sheet1", first, last)).bytes()
	}
	options := mapped(t, nil, "note")
	for _, last := range []string{"D2", "E3"} {
		wantRefusal(t, merged("C2", last), options, `Row 2, column "max_per_customer": This cell is merged with the one under "usage_limit"`)
	}
	mustRead(t, merged("C3", "D3"), options)
	mustRead(t, merged("D4", "E4"), options)
}

func TestAHiddenColumnThatHoldsATermGetsAWarning(t *testing.T) {
	b := newBook(t, "code,discount_amount,usage_limit,active,note\nA,5%,3,,x")
	b.must(b.SetColVisible("Sheet1", "C:E", false))
	wantWarnings(t, mustRead(t, b.bytes(), mapped(t, nil, "note")).Warnings, `The column "usage_limit" is hidden`)
	wantList(t, b.bytes(), "", "A")
	b.must(b.SetColVisible("Sheet1", "A", false))
	wantList(t, b.bytes(), "", "A", `The column "code" is hidden`)
}

func TestATablesTotalsRowIsRefusedWhateverItsLabel(t *testing.T) {
	withTable := func(cells string) *book {
		b := newBook(t, "code,discount_amount,note\nA,10%\nB,20%\nALLE,7%")
		return b.must(b.AddTable("Sheet1", &excelize.Table{Range: cells}))
	}
	withTotals := func(cells string) string { return withTable(cells).edited("<table ", `<table totalsRowCount="1" `) }
	const want = "Row 4: This is the totals row of a table"
	wantRefusal(t, withTotals("A1:B4"), inZone(t, ""), want)
	wantListRefusal(t, withTotals("A1:B4"), "", want)
	wantList(t, withTable("A1:B4").bytes(), "", "A B ALLE")
	wantList(t, withTotals("C1:C4"), "", "A B ALLE")
}
