package mock

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

// Window is the way a rate limit counts. No vendor says which it uses.
type Window string

// The ways to count.
const (
	// WindowFixed starts afresh at each whole second. It is the default.
	WindowFixed Window = "fixed"
	// WindowSliding counts the second before each request.
	WindowSliding Window = "sliding"
	// WindowBucket refills steadily, and holds one second's worth.
	WindowBucket Window = "bucket"
)

var windows = []Window{WindowFixed, WindowSliding, WindowBucket}

// RateLimit is the limit that each platform enforces by itself. Refused requests do not count.
type RateLimit struct {
	// PerSecond is how many requests pass. 0 means no limit.
	PerSecond int `json:"per_second"`
	// PerEndpoint is how many pass for each method and route. 0 means no limit.
	PerEndpoint int    `json:"per_endpoint"`
	Window      Window `json:"window"`
	// RetryAfterDate makes Usetix give Retry-After as an HTTP date.
	RetryAfterDate bool `json:"retry_after_date"`
}

// SetRateLimit replaces the rate limit, and forgets what was counted.
// It panics on a limit that makes no sense, which is a mistake in the test.
func (s *Server) SetRateLimit(limit RateLimit) {
	if err := s.limiter.set(limit); err != nil {
		panic("mock: " + err.Error())
	}
}

// gate reports whether a request may pass at the time, and counts it if so.
type gate func(now time.Time) bool

func (w Window) newGate(perSecond int) gate {
	if w == WindowBucket {
		bucket := rate.NewLimiter(rate.Limit(perSecond), perSecond)
		return func(now time.Time) bool { return bucket.AllowN(now, 1) }
	}
	var passed []time.Time
	return func(now time.Time) bool {
		start := now.Truncate(time.Second)
		if w == WindowSliding {
			start = now.Add(-time.Second + 1)
		}
		for len(passed) > 0 && passed[0].Before(start) {
			passed = passed[1:]
		}
		if len(passed) >= perSecond {
			return false
		}
		passed = append(passed, now)
		return true
	}
}

type limiter struct {
	mu    sync.Mutex
	limit RateLimit
	gates map[string]gate
}

func (l *limiter) set(limit RateLimit) error {
	if limit.PerSecond < 0 || limit.PerEndpoint < 0 {
		return errors.New("per_second and per_endpoint cannot be negative: 0 lifts the limit")
	}
	if limit.Window != "" && !slices.Contains(windows, limit.Window) {
		return fmt.Errorf("window %q is not one of %v", limit.Window, windows)
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.limit = limit
	l.gates = map[string]gate{}
	return nil
}

// refusal is why a request did not pass.
type refusal struct {
	retryAfter   string
	endpointOnly bool
}

// admit lets a request pass and returns nil, or says when to come back.
func (l *limiter) admit(platformName, endpoint string, now time.Time) *refusal {
	l.mu.Lock()
	defer l.mu.Unlock()
	endpointOpen := l.passes(platformName+" "+endpoint, l.limit.PerEndpoint, now)
	if endpointOpen && l.passes(platformName, l.limit.PerSecond, now) {
		return nil
	}
	refused := &refusal{retryAfter: "1", endpointOnly: !endpointOpen}
	if l.limit.RetryAfterDate {
		// A date has whole seconds only, so it is rounded up to lie at least a second ahead.
		refused.retryAfter = now.Add(2 * time.Second).UTC().Format(http.TimeFormat)
	}
	return refused
}

func (l *limiter) passes(name string, perSecond int, now time.Time) bool {
	if perSecond == 0 {
		return true
	}
	if l.gates[name] == nil {
		l.gates[name] = l.limit.Window.newGate(perSecond)
	}
	return l.gates[name](now)
}
