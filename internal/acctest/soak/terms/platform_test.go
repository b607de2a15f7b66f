package terms_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"terraform-provider-promo/internal/acctest/protocol"
	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/promo"
)

var platforms = map[string]func(*mock.Server, *rand.Rand) platform{"usetix": newUsetix, "stripe": newStripe, "commet": newCommet}

// platform is what the model knows about one service.
type platform struct {
	code, parent resourceType
	scope        promo.Field
	readings     string

	objects  func() []object
	checkout func(text string) bool
	// changeByHand changes an object in the dashboard, and says how.
	changeByHand func(object) string

	// refusals are the errors for what the platform cannot do under its readings.
	refusals []string
	// keepsUnused is set if a destroyed code can look like someone's inactive one, which only an import takes over.
	keepsUnused bool
	// forgetsUses is set if a redeemed code can vanish and free its text, which leaves no trace to go by.
	forgetsUses bool
}

// object is a code, a coupon or an offer as the mock stores it.
type object struct {
	id, text string
	terms    protocol.Attributes
	// inherited are the terms that can hold a value although the configuration has none.
	inherited []promo.Field
	uses      int

	parent, live, ended, deleted, reserved bool
}

var (
	texts    = []string{"NAME-A", "NAME-a", "NAME-B"}
	expiries = []string{"", soon, later}
	limits   = []string{"", "1", "2", "50"}
	switches = []string{"true", "true", "false"}
	metadata = []string{"", "a=1", "a=2,b=3"}
)

func timeText(t *time.Time) string {
	if t == nil {
		return ""
	}
	return t.UTC().Format(time.RFC3339)
}

func number[N int | int64](n *N) string {
	if n == nil {
		return ""
	}
	return fmt.Sprint(*n)
}

func pairs[V any](m map[string]V, format func(V) string) string {
	var parts []string
	for _, key := range slices.Sorted(maps.Keys(m)) {
		parts = append(parts, key+"="+format(m[key]))
	}
	return strings.Join(parts, ",")
}

func hasEnded(now time.Time, expiry *time.Time, uses int, limit *int) bool {
	return expiry != nil && !expiry.After(now) || limit != nil && uses >= *limit
}

// must panics, since a dashboard change fails only on a mistake in the model.
func must(what string, err error) string {
	if err != nil {
		panic(err)
	}
	return what
}
