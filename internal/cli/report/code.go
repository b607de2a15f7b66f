package report

import (
	"fmt"
	"time"

	"terraform-provider-promo/internal/cli/state"
	"terraform-provider-promo/internal/promo"
)

// code is a record with what its parent and the state add to it.
type code struct {
	*promo.Record
	// parent is nil where the code holds its own discount, and where the parent is gone.
	parent *promo.Record
	// owner is nil for a code that no resource manages.
	owner    *state.Resource
	status   promo.Status
	discount *discount
}

// statusAt says whether a customer can redeem the code, which its own record cannot always tell.
func (c *code) statusAt(now time.Time) promo.Status {
	status := c.Status(now)
	if status == promo.StatusInactive && !c.Orphaned && c.owner != nil && c.owner.StartsAt.After(now) {
		status = promo.StatusScheduled
	}
	if isLive(status) && c.parent != nil && c.parent.Status(now) != promo.StatusActive {
		return c.parent.Status(now)
	}
	return status
}

// isLive reports whether a code can be redeemed now or is due to be.
func isLive(status promo.Status) bool {
	return status == promo.StatusActive || status == promo.StatusScheduled
}

// expiry is the code's own or its parent's, whichever comes first. It is zero for never.
func (c *code) expiry() time.Time {
	if c.parent == nil {
		return c.ExpiresAt
	}
	return earlier(c.ExpiresAt, c.parent.ExpiresAt)
}

func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}

// usesLeft is absent for a live code that nothing caps.
func (c *code) usesLeft() promo.Count {
	if !isLive(c.status) {
		return promo.CountOf(0)
	}
	return promo.UsesLeft(c.Record, c.parent)
}

// sharedCap is the parent's cap, which all of its codes draw on.
func (c *code) sharedCap() promo.Count {
	if c.parent == nil {
		return promo.Count{}
	}
	return c.parent.UsageLimit
}

// givenAway is nil unless the discount is a fixed amount.
func (c *code) givenAway() promo.Amounts { return c.discount.times(promo.CountOf(c.Redemptions)) }

// remaining is nil unless the discount is a fixed amount with a limit.
func (c *code) remaining() promo.Amounts { return c.discount.times(c.usesLeft()) }

func (c *code) address() string {
	if c.owner == nil {
		return ""
	}
	return c.owner.Address
}

// describeUses sets redemptions against a cap of their own or, failing that, against a shared one.
func describeUses(redemptions int64, own, shared promo.Count) string {
	switch {
	case own.Valid:
		return fmt.Sprintf("%d of %d", redemptions, own.N)
	case shared.Valid:
		return fmt.Sprintf("%d, shared cap %d", redemptions, shared.N)
	}
	return fmt.Sprintf("%d, no cap", redemptions)
}

func describeExpiry(t time.Time) string {
	if t.IsZero() {
		return "never"
	}
	return promo.HumanTime(t)
}
