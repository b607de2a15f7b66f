package single

import (
	"time"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/private"
)

// noteSwitch works out why a code is on or off: as it is wanted, waiting for its start, or stopped by hand.
func noteSwitch(stored *private.State, before *promo.Terms, record *promo.Record, now time.Time) {
	scheduled := before.Scheduled(now)
	stored.NextStatus = ""
	switch {
	case record.Orphaned:
		stored.Waiting = false
		stored.Stopped = false
	case record.Active:
		stored.Waiting = stored.Waiting && scheduled
		stored.Stopped = false
		if scheduled {
			stored.NextStatus = promo.StatusScheduled
		}
	case stored.Waiting:
		if !scheduled && !record.Ended(now) {
			stored.NextStatus = promo.StatusActive
		}
	case record.SwitchesOff && record.Ended(now):
		// The platform may have switched it off by itself.
	case before.Active:
		stored.Stopped = true
	}
}
