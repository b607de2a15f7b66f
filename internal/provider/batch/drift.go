package batch

import (
	"fmt"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"

	"github.com/hashicorp/terraform-plugin-go/tftypes"
)

// driftKind is the main way in which a code differs from its batch.
type driftKind string

// The kinds, as out_of_sync_summary words them. They are a stored format.
const (
	stopped  driftKind = "stopped"
	edited   driftKind = "edited"
	renamed  driftKind = "renamed"
	missing  driftKind = "missing"
	leftOver driftKind = "left over"
	due      driftKind = "due to start"
)

// drift is how one code differs from its batch. It is a stored format.
type drift struct {
	Kind driftKind `json:"k"`
	// Paths are what was changed outside Terraform.
	Paths promo.Paths `json:"p,omitempty"`
	// Due is set if the code is waiting to be switched on, and its start has come.
	Due bool `json:"d,omitempty"`
}

var activePath = promo.Path{Field: promo.FieldActive}

func (d *drift) is(k driftKind) bool { return d != nil && d.Kind == k }

// within reports whether the ignored paths are all that differs.
func (d *drift) within(ignored promo.Paths) bool {
	return d != nil && !d.Due && len(d.Paths) > 0 && len(d.Paths.Without(ignored...)) == 0
}

// noteDrift compares each code with the batch, and keeps the result in its entry.
func (c *codeSet) noteDrift() {
	for i := range c.slots {
		s := &c.slots[i]
		c.noteSwitch(s)
		s.Drift = c.driftOf(s)
	}
}

// noteSwitch works out why a code is off: as it is wanted, waiting for its start, or stopped by hand.
func (c *codeSet) noteSwitch(s *slot) {
	switch {
	case !c.terms.Active:
		s.Waiting = false
		s.Stopped = false
	case !s.wanted:
		// Stopped stays, in case the batch wants the text again.
		s.Waiting = false
	case !s.exists():
	case s.record.Active:
		s.Waiting = s.Waiting && c.terms.Scheduled(c.now)
		s.Stopped = false
	case !s.Waiting && !s.record.Status(c.now).Ended():
		s.Stopped = true
	}
}

func (c *codeSet) driftOf(s *slot) *drift {
	switch {
	case !s.wanted:
		// An inactive code that the state never had does not count, since the platform may insist on keeping it.
		if len(c.surplus(s)) > 0 && (s.ID != "" || len(s.unfit) > 0) {
			return &drift{Kind: leftOver}
		}
		return nil
	case c.isMissing(s), len(c.surplus(s)) > 0:
		return &drift{Kind: missing}
	case !s.exists():
		return nil
	}

	d := &drift{Paths: c.differences(s)}
	isOff := slices.Contains(d.Paths, activePath) && !s.record.Active
	if isOff && (s.Waiting || c.keepStopped) {
		d.Due = s.Waiting && !s.record.Ended(c.now)
		d.Paths = d.Paths.Without(activePath)
		isOff = false
	}
	switch {
	case isOff:
		d.Kind = stopped
	case d.Paths.Fields().Has(promo.FieldCode):
		d.Kind = renamed
	case len(d.Paths) > 0:
		d.Kind = edited
	case d.Due:
		d.Kind = due
	default:
		return nil
	}
	return d
}

// differences returns where a slot's code differs from the batch, or may do so unseen.
func (c *codeSet) differences(s *slot) promo.Paths {
	want := c.termsOf(s)
	paths := promo.DiffPaths(&s.record.Terms, want, s.record.Drift(want, c.fields, c.now))
	if s.Unconfirmed {
		paths = append(paths, promo.WholePaths(s.record.Unreported...)...)
	}
	return paths
}

// isMissing reports whether a slot needs a new code. A spent one stays empty, as a new code would count from 0.
func (c *codeSet) isMissing(s *slot) bool {
	switch {
	case !s.wanted, s.exists(), s.spent(), s.Deleted && c.keepStopped:
		return false
	default:
		// An expired batch is not refilled.
		return !c.before[s.text] || !c.terms.Expired(c.now)
	}
}

// surplus returns the codes of a slot that have to be ended.
func (c *codeSet) surplus(s *slot) []*promo.Record {
	var surplus []*promo.Record
	for _, record := range s.unfit {
		// Where switching a code off does not free its text, nothing could take its place.
		if s.wanted && c.kind.SharesText || !s.wanted && record.ID == s.ID {
			surplus = append(surplus, record)
		}
	}
	if !s.wanted && s.exists() && c.removable(s.record) {
		surplus = append(surplus, s.record)
	}
	return surplus
}

// removable reports whether deleting a code would change anything.
func (c *codeSet) removable(r *promo.Record) bool {
	if c.kind.Deactivates {
		// An expired code may only read as inactive, and come back if its expiry is lifted.
		return r.Active || !c.kind.SharesText && r.Expired(c.now)
	}
	return r.Active || r.Redemptions == 0
}

func (ss slots) drifts() []*drift {
	var drifts []*drift
	for i := range ss {
		if ss[i].Drift != nil {
			drifts = append(drifts, ss[i].Drift)
		}
	}
	return drifts
}

// summarizeDrift returns out_of_sync_count and out_of_sync_summary.
func summarizeDrift(drifts []*drift) (count, summary tftypes.Value) {
	counts := map[driftKind]int{}
	for _, d := range drifts {
		counts[d.Kind]++
	}
	var parts []string
	for _, k := range []driftKind{stopped, edited, renamed, missing, leftOver, due} {
		if counts[k] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[k], k))
		}
	}
	return values.Int(int64(len(drifts))), tftypes.NewValue(tftypes.String, strings.Join(parts, ", "))
}
