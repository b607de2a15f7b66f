// Package idempotency remembers the answers to requests that carry an Idempotency-Key.
package idempotency

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"time"

	"terraform-provider-promo/internal/mock/wire"
)

// Ledger holds one account's answers. It is not safe for concurrent use.
type Ledger struct {
	// Lifetime is how long a key is remembered.
	Lifetime time.Duration
	// KeepRefusals makes a key replay an error as well. Otherwise an error leaves the key unused.
	KeepRefusals bool

	records map[string]record
}

type record struct {
	request [sha256.Size]byte
	reply   wire.Reply
	expires time.Time
}

// Do replays the answer that the request's key already has, or else does the work and remembers
// its answer. matched is false when the key was used for a different request.
func (l *Ledger) Do(request wire.Request, now time.Time, work func() wire.Reply) (reply wire.Reply, matched bool) {
	key := request.Header.Get("Idempotency-Key")
	if key == "" {
		return work(), true
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%s %s\n%s", request.Method, request.Path, request.Body))
	if earlier, ok := l.records[key]; ok && now.Before(earlier.expires) {
		if earlier.request != digest {
			return wire.Reply{}, false
		}
		return earlier.reply.With("Idempotent-Replayed", "true"), true
	}
	reply = work()
	if reply.Status < http.StatusBadRequest || l.KeepRefusals {
		if l.records == nil {
			l.records = map[string]record{}
		}
		l.records[key] = record{request: digest, reply: reply, expires: now.Add(l.Lifetime)}
	}
	return reply, true
}
