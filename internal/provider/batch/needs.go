package batch

import "terraform-provider-promo/internal/promo"

// removable reports whether deleting a code would change anything.
func (r *codeSet) removable(c *promo.Record) bool {
	if r.kind.Deactivates {
		// An expired code may only read as inactive, and come back if its expiry is lifted.
		return c.Active || !r.kind.SharesText && c.Expired(r.now)
	}
	return c.Active || c.Redemptions == 0
}

// surplus returns the codes of a slot that have to go.
func (r *codeSet) surplus(i int, s *slot) []*promo.Record {
	var surplus []*promo.Record
	for _, c := range s.stale {
		// Where switching a code off does not free its text, nothing could take its place.
		if c.ID == s.ID && i >= r.quantity() || r.kind.SharesText && r.quantity() > 0 {
			surplus = append(surplus, c)
		}
	}
	if i >= r.quantity() && s.record != nil && r.removable(s.record) {
		surplus = append(surplus, s.record)
	}
	return surplus
}

// edits returns the fields to send to a slot's code.
func (r *codeSet) edits(i int, s *slot) promo.Fields {
	if i >= r.quantity() || s.record == nil {
		return nil
	}
	edits := s.record.Drift(r.termsOf(s), r.fields, r.now)
	if s.Unsure {
		return edits.With(s.record.Unreported...)
	}
	return edits
}

// missing reports whether a slot needs a new code. A spent one stays empty: a new code would count from 0.
func (r *codeSet) missing(i int, s *slot) bool {
	return i < r.quantity() && s.record == nil && !s.spent() && (i >= r.issued || !r.want.Expired(r.now))
}

// outOfSync counts the slots that an apply would change. An inactive code past the
// quantity does not count, since the platform may insist on keeping it.
func (r *codeSet) outOfSync() int64 {
	return int64(len(r.pick(func(i int, s *slot) bool {
		leftOver := len(r.surplus(i, s)) > 0 && (s.ID != "" || len(s.stale) > 0)
		return leftOver || r.missing(i, s) || len(r.edits(i, s)) > 0
	})))
}

// count returns how many of the first quantity slots have a property.
func (r *codeSet) count(has func(*slot) bool) int64 {
	return int64(len(r.pick(func(i int, s *slot) bool { return i < r.quantity() && has(s) })))
}

func (r *codeSet) redemptions() (total int64) {
	for _, s := range r.slots[:r.quantity()] {
		total += s.Used
	}
	return total
}

func (s *slot) exists() bool { return s.record != nil }

// dormant reports whether the slot's code was retired, and would be revived.
func (s *slot) dormant() bool {
	return s.adopted && !s.record.Active && (s.Used > 0 || s.record.SwitchesOff)
}
