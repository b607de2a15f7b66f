package batch

import (
	"fmt"
	"maps"
	"slices"
	"time"

	"terraform-provider-promo/internal/promo"
)

// slot is one text of a batch: one that it wants, or one that it has had.
type slot struct {
	entry
	text string
	// index is the row of a seeded batch that the text belongs to. line is its line in a list.
	index, line int
	wanted      bool
	// isNew is set if the plan shows the code being made, so that the apply may give it all of its terms.
	isNew bool
	// wasStopped is set for a new slot whose text was stopped by hand before the batch, or its predecessor, gave it up.
	wasStopped bool
	// inState is set if the state had the code before this run looked at the platform.
	inState bool

	// record is the code that serves the slot, if any.
	record *promo.Record
	// existing are the records with the slot's text, while none serves it.
	existing []*promo.Record
	// unfit are live codes of the batch that no update can give the wanted terms.
	unfit []*promo.Record
	// foreign is someone else's code with a listed text.
	foreign *promo.Record
	// adopted is set when record was found by its text, and not by its id.
	adopted bool
	// orphaned is set when one of its codes has lost its parent.
	orphaned bool
}

// slots has the wanted texts first, in the order of csv.
type slots []slot

// arrange returns a slot for each text that c wants or that entries know of. It makes no request.
// A seeded batch gets at least rows rows. isRevoked adds to the revoked texts in c and in entries.
func arrange(c *config, entries []entry, rows int, isRevoked func(text string) bool) slots {
	byText := map[string]entry{}
	var derived []entry
	for _, e := range entries {
		if e.Text == "" {
			derived = append(derived, e)
		} else {
			byText[e.Text] = e
		}
	}
	take := func(text string) entry {
		e := byText[text]
		e.Text = text
		delete(byText, text)
		return e
	}
	wanted := make(slots, 0, max(len(c.lines), int(c.terms.Quantity.N)))
	var unwanted slots
	// add reports whether the text is revoked.
	add := func(s slot) bool {
		s.inState = s.ID != "" || s.MayExist
		s.Revoked = s.Revoked || c.revoked[s.text] || isRevoked(s.text)
		s.wanted = s.wanted && !s.Revoked
		if s.wanted {
			wanted = append(wanted, s)
		} else {
			unwanted = append(unwanted, s)
		}
		return s.Revoked
	}

	for _, line := range c.lines {
		add(slot{entry: take(line.Text), text: line.Text, line: line.Number, wanted: true})
	}
	if c.seeded != nil {
		quantity := int(c.terms.Quantity.N)
		for i, text := range c.seeded.Codes(max(quantity, rows, len(derived))) {
			s := slot{text: text, index: i, wanted: i < quantity}
			if i < len(derived) {
				s.entry = derived[i]
			}
			for add(s) {
				s.text = c.seeded.Successor(s.text)
				s.entry = take(s.text)
			}
		}
	}
	for _, text := range slices.Sorted(maps.Keys(byText)) {
		add(slot{entry: byText[text], text: text})
	}
	return append(wanted, unwanted...)
}

func noneRevoked(string) bool { return false }

// pick returns the indexes of the slots that keep picks, in order.
func (ss slots) pick(keep func(*slot) bool) []int {
	var indexes []int
	for i := range ss {
		if keep(&ss[i]) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

func (ss slots) count(keep func(*slot) bool) int64 { return int64(len(ss.pick(keep))) }

// wanted returns the slots that have a row in csv.
func (ss slots) wanted() slots {
	if i := slices.IndexFunc(ss, func(s slot) bool { return !s.wanted }); i >= 0 {
		return ss[:i]
	}
	return ss
}

func (ss slots) texts() map[string]bool {
	texts := make(map[string]bool, len(ss))
	for i := range ss {
		texts[ss[i].text] = true
	}
	return texts
}

// firstUnusedRow returns the first row of a seeded batch past all codes that are known.
func (ss slots) firstUnusedRow() int {
	row := 0
	for i := range ss {
		if ss[i].ID != "" {
			row = max(row, ss[i].index+1)
		}
	}
	return row
}

func (ss slots) redemptions() int64 {
	var total int64
	for _, s := range ss.wanted() {
		total += s.Redemptions
	}
	return total
}

// place names a slot's code without its text.
func (s *slot) place() string {
	if s.line > 0 {
		return fmt.Sprintf("the code on line %d of codes", s.line)
	}
	return fmt.Sprintf("code %d of the batch", s.index+1)
}

func (s *slot) exists() bool { return s.record != nil }

// isLive reports whether the code can be redeemed, now or from its start.
func (s *slot) isLive(now time.Time) bool {
	return s.exists() && (s.record.Active || s.Waiting) && !s.record.Ended(now)
}

// isRevival reports whether the slot's code had been ended, and would be taken back into use.
func (s *slot) isRevival() bool {
	return s.wanted && s.adopted && !s.record.Active && (s.Redemptions > 0 || s.record.SwitchesOff)
}
