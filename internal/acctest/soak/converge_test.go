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
	taken := h.reservedTexts()
	for _, b := range slices.Clone(h.config.blocks) {
		if b.form == formSeeded && slices.ContainsFunc(b.wantedTexts(), func(text string) bool { return taken[text] }) {
			h.config.remove(b)
			continue
		}
		for i, text := range slices.Backward(b.texts) {
			isRepeated := slices.ContainsFunc(b.texts[:i], func(earlier string) bool { return strings.EqualFold(earlier, text) })
			if isRepeated || taken[strings.ToUpper(text)] && !b.isRevoked(text) {
				b.removeText(i)
			}
		}
		for _, w := range h.wants(b) {
			taken[w.text] = true
		}
		if len(b.wantedTexts()) == 0 {
			h.config.remove(b)
		}
	}
}

// reservedTexts returns the texts of the seeds that their batches do not want. Nothing else may have them.
func (h *history) reservedTexts() map[string]bool {
	reserved := map[string]bool{}
	var wanted []string
	for _, b := range h.config.blocks {
		if b.form != formSeeded {
			continue
		}
		wanted = append(wanted, b.wantedTexts()...)
		for _, text := range seededTexts(b.seed, b.prefix, maxQuantity, nil) {
			reserved[text] = true
		}
	}
	for _, text := range wanted {
		delete(reserved, text)
	}
	return reserved
}
