package report

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"
)

func (r *Report) writeTable(w *bufio.Writer) error {
	if len(r.codes) == 0 {
		_, err := w.WriteString("No codes.\n")
		return err
	}
	const padding = 2
	table := tabwriter.NewWriter(w, 0, 0, padding, ' ', 0)
	header := []string{"CODE", "ID", "STATUS", "DISCOUNT", "USES", "EXPIRES", "GIVEN AWAY", "REMAINING"}
	if r.hasState() {
		header = append(header, "ADDRESS")
	}
	if err := writeCells(table, header); err != nil {
		return err
	}
	for _, c := range r.codes {
		cells := []string{
			c.Code, c.ID, string(c.status), c.discount.description,
			describeUses(c.Redemptions, c.UsageLimit, c.sharedCap()), describeExpiry(c.expiry()),
			c.discount.describeMoney(c.givenAway()), c.discount.describeMoney(c.remaining()),
			cmp.Or(c.address(), "unmanaged"),
		}
		if err := writeCells(table, cells[:len(header)]); err != nil {
			return err
		}
	}
	if err := table.Flush(); err != nil {
		return err
	}
	_, err := fmt.Fprintf(w, "\n%s\n", strings.Join(r.totalLines(), "\n"))
	return err
}

func writeCells(table io.Writer, cells []string) error {
	for i, cell := range cells {
		cells[i] = printable(cmp.Or(cell, "-"))
	}
	_, err := io.WriteString(table, strings.Join(cells, "\t")+"\n")
	return err
}

// printable quotes a text that would break the row or steer the terminal.
func printable(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return !strconv.IsPrint(r) }) {
		return strconv.Quote(text)
	}
	return text
}

func (r *Report) totalLines() []string {
	t := totalsOf(r.codes)
	lines := []string{
		fmt.Sprintf("Codes:        %d (%s)", t.codes, t.describeStatuses()),
		fmt.Sprintf("Redemptions:  %d", t.redemptions),
	}
	if r.hasState() {
		lines = append(lines, fmt.Sprintf("Unmanaged:    %d (%d live)", t.unmanaged, t.unmanagedLive))
	}
	if t.fixed > 0 {
		remaining := t.remaining.lines()
		if t.unlimited > 0 {
			remaining = append(remaining, "and "+t.describeUnlimited())
		}
		lines = append(lines,
			"Given away:   "+printable(strings.Join(t.givenAway.lines(), ", ")),
			"Remaining:    "+printable(strings.Join(remaining, ", ")))
	}
	return append(lines, t.caveats()...)
}
