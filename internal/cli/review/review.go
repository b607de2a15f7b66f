// Package review turns a Terraform plan into a Markdown table of what its promo codes give away.
package review

import (
	"fmt"
	"io"
	"strings"
)

const (
	tableHead = "| Action | Resource | Code | Before | After | Redeemed | Worst case |\n|---|---|---|---|---|--:|---|\n"

	erroredNote    = "> **This plan failed and cannot be applied.** Changes that it refused or did not reach are missing here.\n\n"
	incompleteNote = "> **This plan is partial.** It was targeted or has deferred changes, which are missing here.\n\n"
)

// Write reads the output of `terraform show -json PLANFILE` from plan and writes the table and its totals to w.
// It writes nothing if the input is not a plan.
func Write(w io.Writer, plan io.Reader) error {
	p, err := readPlan(plan)
	if err != nil {
		return err
	}
	resources, err := resourcesOf(p.Plan)
	if err != nil {
		return err
	}
	var page strings.Builder
	page.WriteString("### Promo code review\n\n")
	if p.errored {
		page.WriteString(erroredNote)
	} else if p.Complete != nil && !*p.Complete {
		page.WriteString(incompleteNote)
	}
	page.WriteString(table(resources, newLinker(p.Config, resources)))
	if _, err := io.WriteString(w, page.String()); err != nil {
		return fmt.Errorf("cannot write the table: %w", err)
	}
	return nil
}

func table(resources []*resource, links *linker) string {
	var rows strings.Builder
	sum := newTotals()
	hidden := secretsOf(resources)
	for _, r := range resources {
		if r.listed() {
			c := costOf(r, links)
			sum.add(r, c)
			rows.WriteString("| " + strings.Join(cells(r, c, hidden), " | ") + " |\n")
		}
	}
	if rows.Len() == 0 {
		return "No promo code, coupon or offer changes.\n"
	}
	return tableHead + rows.String() + "\n" + sum.String()
}
