package sheet_test

import "testing"

const totalsHeader = "code,discount_amount,usage_limit\n"

func TestARowOfSumsIsRefused(t *testing.T) {
	const rows = "FIVE,5 €,10\nTEN,10 €,20\n"
	for _, word := range []string{"Total", "TOTAL", "Grand total:", "Sum", "Summe", "Gesamt", "Ergebnis", "Teilergebnis", "Yhteensä", "YHTEENSÄ", "Yht."} {
		wantRefusal(t, totalsHeader+rows+word+",15 €,30", inZone(t, ""), "Row 4: This is a row of sums")
	}
	for body, want := range map[string]string{
		rows + "Total,7.50 €,30":    "Row 4",
		rows + "Total,,30":          "Row 4",
		rows + ",Total,30":          "Row 4",
		"Total,15 €,30\n" + rows:    "Row 2",
		"FIVE,5 €,10\nTotal,5 €,10": "Row 3",
		rows + "Sum,15 €,30\nA,1 €,1\nB,2 €,1\nSumme,3 €,2":  "Row 7",
		rows + "Sum,15 €,30\nA,1 €,1\nB,2 €,1\nTotal,18 €,1": "Row 7",
	} {
		wantRefusal(t, totalsHeader+body, inZone(t, ""), want+": This is a row of sums")
	}
}

func TestACodeThatSaysTotalIsStillACode(t *testing.T) {
	for _, text := range []string{
		totalsHeader + "FIVE,5 €,10\nTEN,10 €,20\nTOTAL20,15 €,30",
		totalsHeader + "FIVE,5 €,10\nTEN,10 €,20\nTOTAL,20 €,5",
		totalsHeader + "FIVE,5 €,10\nTOTAL,5 €,3\nTEN,10 €,20",
		",code,discount_amount,event_id\n1,A,5%,3\n2,B,5%,4\n3,TOTAL,5%,7",
	} {
		result := mustRead(t, text, inZone(t, ""))
		if len(result.Rows) != 3 {
			t.Errorf("%q has %d codes, want 3", text, len(result.Rows))
		}
		wantWarnings(t, result.Warnings)
	}
	wantWarnings(t, mustRead(t, totalsHeader+"SPRING,10%\nTOTAL,10%", inZone(t, "")).Warnings)
	wantWarnings(t, mustRead(t, totalsHeader+"FIVE,5 €,10\nTEN,10 €,20\nTotal,12 €,25", inZone(t, "")).Warnings, "The last row may hold sums: Row 4")
}

func TestARowOfAveragesIsRefused(t *testing.T) {
	const rows = totalsHeader + "A,10%,5\nB,20%,7\nC,20%,7\n"
	for _, row := range []string{"Average,17%,6", "AVERAGE,16.67%,6.3", "Mittelwert,16.7%", "Keskiarvo,,6"} {
		wantRefusal(t, rows+row, inZone(t, ""), "Row 5: This is a row of sums")
	}
	wantWarnings(t, mustRead(t, rows+"AVERAGE,17%,100", inZone(t, "")).Warnings)
	wantWarnings(t, mustRead(t, totalsHeader+"A,10%\nB,10%\nMEAN,10%", inZone(t, "")).Warnings)
}

func TestSumsUnderAnUnknownLabelGetAWarning(t *testing.T) {
	const rows = totalsHeader + "A,10%,5\nB,20%,7\n"
	wantWarnings(t, mustRead(t, rows+"Alle,30%,12", inZone(t, "")).Warnings, "The last row may hold sums: Row 4")
	wantWarnings(t, mustRead(t, rows+"ALLE,30%,12", inZone(t, "")).Warnings)
	wantWarnings(t, mustRead(t, rows+"Alle,25%,9", inZone(t, "")).Warnings)
}
