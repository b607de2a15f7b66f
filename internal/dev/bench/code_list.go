package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/xuri/excelize/v2"
)

const listLength = 100_000

func listCode(i int) string { return fmt.Sprintf("PARTNER-%012d", i*7919) }

// codeLists plans promo_code_list over the longest list, as text and as a workbook.
func (b *bench) codeLists(ctx context.Context) {
	for _, format := range []struct {
		file  string
		write func(path string) error
	}{{"codes.csv", writeTextList}, {"codes.xlsx", writeWorkbookList}} {
		w := b.workspace(ctx, fmt.Sprintf(`data "promo_code_list" "it" {
  path = %q
  lifecycle {
    postcondition {
      condition     = self.quantity == %d
      error_message = "Codes were lost."
    }
  }
}`, format.file, listLength))
		if b.err != nil {
			return
		}
		b.check(format.write(filepath.Join(w.dir, format.file)))
		w.setUp(ctx)
		m := w.measurePlan(ctx)
		b.report("No-change plan, `promo_code_list` of 100,000 in `"+format.file+"`", m,
			b.atMost(m.time.Seconds(), 5, "s"), b.atMost(float64(m.providerMB+m.cliMB), 500, "MB together"))
	}
}

func writeTextList(path string) error {
	var text []byte
	for i := range listLength {
		text = append(text, listCode(i)+"\r\n"...)
	}
	return os.WriteFile(path, text, 0o600)
}

// writeWorkbookList sets cell by cell, which stores shared strings as spreadsheet programs do.
func writeWorkbookList(path string) error {
	file := excelize.NewFile()
	for i := range listLength {
		if err := file.SetCellStr(file.GetSheetName(0), fmt.Sprint("A", i+1), listCode(i)); err != nil {
			return err
		}
	}
	return errors.Join(file.SaveAs(path), file.Close())
}
