package transport

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"golang.org/x/time/rate"
)

const (
	// margin keeps a learned pace just under the limit, where timing jitter does not trip it.
	margin = 0.97
	// stepDown lowers a learned pace that was still refused.
	stepDown = 0.85
	// burstSpread is how far apart requests can start and still reach the server in another order.
	burstSpread = 20 * time.Millisecond
	// leastEvidence is how many requests must have passed for a lone 429 to say anything about the limit.
	leastEvidence = 5

	// A learned pace holds for a while, then doubles each second, in case the limit was a passing one.
	// Several refusals at once are better evidence than a lone one, and earn a longer hold.
	firstHold = 5 * time.Second
	firmHold  = 30 * time.Second
	maxHold   = 2 * time.Minute
	// probeTime is how soon after the hold a 429 confirms the learned pace.
	probeTime = 2 * time.Second
)

// turn is when a request was let through.
type turn time.Time

// pacer spaces out the requests of all workers. No platform tells its limit,
// so after a 429 it takes the limit to be what got through in the second before.
type pacer struct {
	queue   chan struct{}
	limiter *rate.Limiter
	ceiling float64

	mu sync.Mutex
	// passed holds the recent turns that were not refused.
	passed  []time.Time
	answers int

	// refusedAt is the turn that started a pause, and zero once the pause has been learned from.
	refusedAt   time.Time
	refusals    int
	pausedUntil time.Time
	resumed     time.Time
	// learnedAt is the last refusal that was learned from.
	learnedAt time.Time
	learned   float64
	hold      time.Duration
}

func newPacer(ceiling float64) *pacer {
	if ceiling == 0 {
		ceiling = math.Inf(1)
	}
	return &pacer{queue: make(chan struct{}, 1), limiter: rate.NewLimiter(rate.Inf, 1), ceiling: ceiling}
}

// lock lets one request at a time wait for its turn. Unlike a mutex, it gives up at an interrupt.
func (p *pacer) lock(ctx context.Context) error {
	select {
	case p.queue <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (p *pacer) unlock() { <-p.queue }

// wait blocks until the next request may go. The caller holds the lock.
func (p *pacer) wait(ctx context.Context) (turn, error) {
	for {
		pause, pace := p.plan()
		if pause > 0 {
			if err := sleep(ctx, pause); err != nil {
				return turn{}, err
			}
			continue
		}
		p.limiter.SetLimit(rate.Limit(min(pace, float64(rate.Inf))))
		if err := p.limiter.Wait(ctx); err != nil {
			return turn{}, err
		}
		if now, open := p.pass(); open {
			return turn(now), nil
		}
	}
}

// plan returns what is left of a pause or, if nothing is, the pace.
func (p *pacer) plan() (pause time.Duration, pace float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if pause := time.Until(p.pausedUntil); pause > 0 {
		return pause, 0
	}
	if !p.refusedAt.IsZero() {
		p.learn()
	}
	if p.learned == 0 {
		return 0, p.ceiling
	}
	return 0, min(p.ceiling, p.learned*math.Exp2(max(0, time.Since(p.learnedAt)-p.hold).Seconds()))
}

// learn runs as a pause ends, when the requests that were under way have their answers.
func (p *pacer) learn() {
	refusedAt, refusals := p.refusedAt, p.refusals
	p.refusedAt = time.Time{}
	p.refusals = 0
	p.resumed = time.Now()
	if refusedAt.Sub(p.learnedAt) < time.Second {
		return // The pause was too short for the same second to end.
	}
	passed := 0.0
	for _, at := range p.passed {
		if since := refusedAt.Sub(at); since < time.Second && since > -burstSpread {
			passed++
		}
	}
	ran := refusedAt.Sub(p.learnedAt)
	p.learnedAt = refusedAt
	switch {
	case passed == 0, passed < leastEvidence && ran > firstHold && p.learned == 0:
	case p.learned > 0 && ran <= p.hold:
		// Still too fast: a limit counted in whole seconds can let twice its rate into one sliding second.
		p.learned = max(1, min(passed*margin, p.learned*stepDown))
	case p.learned > 0 && ran <= p.hold+probeTime:
		p.hold = min(4*p.hold, maxHold)
	default:
		p.learned = max(1, passed*margin)
		p.hold = firstHold
		if refusals > 2 {
			p.hold = firmHold
		}
	}
}

// pass records a turn, unless a pause began while it waited.
func (p *pacer) pass() (time.Time, bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	now := time.Now()
	if !p.refusedAt.IsZero() || now.Before(p.pausedUntil) {
		return now, false
	}
	for len(p.passed) > 0 && now.Sub(p.passed[0]) > 2*time.Second {
		p.passed = p.passed[1:]
	}
	p.passed = append(p.passed, now)
	return now, true
}

// refused reports a 429, and stops all workers for the pause.
func (p *pacer) refused(t turn, pause time.Duration) {
	p.mu.Lock()
	defer p.mu.Unlock()
	at := time.Time(t)
	if i := slices.IndexFunc(p.passed, at.Equal); i >= 0 {
		p.passed = slices.Delete(p.passed, i, i+1)
	}
	// A request from before the last pause tells nothing new about the pace.
	if !at.Before(p.resumed) {
		p.refusals++
		if p.refusals == 1 {
			p.refusedAt = at
		}
	}
	if until := time.Now().Add(pause); until.After(p.pausedUntil) {
		p.pausedUntil = until
	}
}

// answered reports an answer other than 429.
func (p *pacer) answered() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.answers++
}

// progress changes whenever some request gets through.
func (p *pacer) progress() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.answers
}
