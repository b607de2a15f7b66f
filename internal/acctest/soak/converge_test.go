package soak_test

import (
	"fmt"
	"slices"
	"strings"
)

const maxAttempts = 8

// converge makes the configuration sound, and applies it without faults, doing only what the errors say.
func (h *history) converge() {
	h.removeClashes()
	for _, b := range h.config.blocks {
		// The record that it names may be gone by now.
		b.importID = ""
	}
	for range maxAttempts {
		r := h.planAndApply(calm)
		switch {
		case h.harmed, r.empty:
			return
		case r.succeeded:
			if next := h.plan(); !next.empty {
				h.fail(failPlanNotEmpty, "%s", h.describePlan(next))
			}
			return
		case !h.followAdvice(r):
			h.fail(failNoConvergence, "the last errors have no advice that can be followed")
			return
		}
	}
	h.fail(failNoConvergence, "%d attempts failed", maxAttempts)
}

func (h *history) describePlan(r *round) string {
	if !r.planned {
		return "it fails"
	}
	var lines []string
	for _, c := range h.cli.savedPlan() {
		if !c.unchanged() {
			lines = append(lines, fmt.Sprint(c.Change.Actions, " ", c.Address))
		}
	}
	return strings.Join(lines, ", ")
}

// removeClashes leaves each text to the first block that wants it.
func (h *history) removeClashes() {
	taken := map[string]bool{}
	for _, b := range slices.Clone(h.config.blocks) {
		var texts, keys []string
		wants := h.wants(b)
		for i, w := range wants {
			if !taken[w.text] && b.form != formBatch {
				texts, keys = append(texts, b.texts[i]), append(keys, b.keys[i])
				taken[w.text] = true
			}
		}
		b.texts, b.keys = texts, keys
		if b.form == formBatch && !slices.ContainsFunc(wants, func(w want) bool { return taken[w.text] }) {
			for _, w := range wants {
				taken[w.text] = true
			}
		} else if texts == nil {
			h.config.remove(b)
		}
	}
}
