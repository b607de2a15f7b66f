package transport

import (
	"context"
	"net/http"
)

// Throttle is what a 429 is about, which decides who waits.
type Throttle int

const (
	// ThrottleAccount is the account's rate limit. All requests pause, and go on more slowly.
	ThrottleAccount Throttle = iota
	// ThrottleEndpoint is one endpoint's rate limit, which slows only that endpoint.
	ThrottleEndpoint
	// ThrottleRecord is a record that is busy. The request is retried alone.
	ThrottleRecord
	// ThrottleFinal is not retried.
	ThrottleFinal
)

// maxThrottles counts 429s in a row while no other request got through. It outlasts a limit per minute.
const maxThrottles = 10

// lane is a pacer as one request sees it.
type lane struct {
	pacer *pacer
	// turn is when the pacer let the latest attempt through.
	turn turn
	// progress is the pacer's progress at the request's latest 429.
	progress int
}

// endpointPacer returns the pacer of the request's endpoint. Without Config.Endpoint, all requests share one.
func (t *Transport) endpointPacer(request *http.Request) *pacer {
	var name string
	if t.config.Endpoint != nil {
		name = t.config.Endpoint(request)
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.endpoints[name] == nil {
		t.endpoints[name] = newPacer(t.config.EndpointRate)
	}
	return t.endpoints[name]
}

// waitForTurn blocks until both the endpoint and the account allow a request. It keeps the endpoint's other
// requests back meanwhile, or they would gather during a pause of the account and then leave at its pace.
func (c *call) waitForTurn(ctx context.Context) error {
	for _, l := range []*lane{&c.endpoint, &c.account} {
		if err := l.pacer.lock(ctx); err != nil {
			return err
		}
		defer l.pacer.unlock()
		turn, err := l.pacer.wait(ctx)
		if err != nil {
			return err
		}
		l.turn = turn
	}
	return nil
}

// retryThrottled decides whether a request that got a 429 is sent again, and sets who waits for how long.
func (c *call) retryThrottled() bool {
	throttle := ThrottleAccount
	if classify := c.transport.config.Throttle; classify != nil {
		throttle = classify(c.reply)
	}
	limited := &c.account
	if throttle == ThrottleEndpoint {
		limited = &c.endpoint
	}
	if progress := limited.pacer.progress(); progress != limited.progress && throttle != ThrottleRecord {
		limited.progress = progress
		c.throttles = 0
	}
	c.throttles++
	pause := retryAfter(c.reply.Header)
	if throttle == ThrottleFinal || c.throttles >= maxThrottles || pause > maxRetryAfter {
		return false
	}
	if pause <= 0 {
		pause = c.backoff(c.throttles)
	}
	if throttle == ThrottleRecord {
		c.wait = pause
	} else {
		c.wait = 0
		limited.pacer.refused(limited.turn, pause)
	}
	return true
}
