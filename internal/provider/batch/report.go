package batch

import (
	"errors"
	"fmt"

	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
)

// How to go on after each kind of interrupted work.
const (
	resumeCreate = "The state knows them, so a destroy leaves none live. To resume from here, run `terraform untaint ADDRESS` and apply again. " +
		"Without untaint, the next apply retires them and starts over"
	resumeUpdate  = "The state knows what was done. Apply again to resume from here"
	resumeDestroy = "Run the same command again to resume from here"
)

// stopped adds how far the work got to err, if there is one.
func (r *codeSet) stopped(err error, resume string) error {
	switch {
	case err == nil:
		return nil
	case r.quantity() == 0:
		left := r.pick(func(i int, s *slot) bool { return len(r.surplus(i, s)) > 0 })
		return fmt.Errorf("%w.\n\nIt stopped with %s left to retire. %s", err, promo.Plural(int64(len(left)), "code"), resume)
	}
	ready := r.pick(func(i int, s *slot) bool { return i < r.quantity() && s.exists() && len(r.edits(i, s)) == 0 })
	return fmt.Errorf("%w.\n\nIt stopped with %d of %d codes in place. %s", err, len(ready), r.quantity(), resume)
}

// leftTraces reports whether a create that failed with err may have left a code in the account.
func (r *codeSet) leftTraces(err error) bool {
	_, inDoubt := errors.AsType[*catalog.UnknownOutcomeError](err)
	return inDoubt || r.entries().end() > 0
}

// losses warns of slots that stay empty.
func (r *codeSet) losses() promo.Findings {
	var fs promo.Findings
	if lost := r.count(func(s *slot) bool { return !s.exists() && s.spent() }); lost > 0 {
		fs.Warnf("", "Some codes of the batch are spent",
			"%d of %d codes were redeemed and then retired, and cannot be revived. They are not issued again, which would give their uses back. "+
				"They keep their rows in csv. To make up for them, raise quantity.", lost, r.quantity())
	}
	return fs
}

// kept says after a destroy that redeemed codes remain.
func (r *codeSet) kept() promo.Findings {
	var fs promo.Findings
	if used := r.pick(func(_ int, s *slot) bool { return s.Used > 0 }); len(used) > 0 && !r.kind.Deactivates {
		fs.Warnf("", "Redeemed codes were deactivated and kept", "%s keeps %s of the batch for the history of their orders. Nobody can redeem them.",
			r.kind.Platform, promo.Plural(int64(len(used)), "code"))
	}
	return fs
}
