package transport

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"net"
	"net/http"
	"net/url"
	"strconv"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

const (
	firstBackoff = 250 * time.Millisecond
	maxDoublings = 6
	// maxRetryAfter is the longest that a server can make a run wait.
	maxRetryAfter = 5 * time.Minute

	maxFailures = 6
	maxAttempts = 100
)

// Send returns the last answer to a request, whatever its status, or an error if there was none.
func (t *Transport) Send(request *http.Request) (*Reply, error) {
	c := &call{
		transport:     t,
		write:         writeOf(request.Context()),
		method:        request.Method,
		account:       lane{pacer: t.pacer},
		endpoint:      lane{pacer: t.endpointPacer(request)},
		answersBefore: t.outage.soundAnswers(),
	}
	client := &retryablehttp.Client{
		HTTPClient: &http.Client{
			Transport:     c,
			CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
		},
		RetryMax:     maxAttempts - 1,
		CheckRetry:   c.shouldRetry,
		Backoff:      func(_, _ time.Duration, _ int, _ *http.Response) time.Duration { return c.wait },
		PrepareRetry: func(*http.Request) error { return c.write.mayResend() },
		ErrorHandler: retryablehttp.PassthroughErrorHandler,
	}
	retryable, err := retryablehttp.FromRequest(request)
	if err != nil {
		return nil, err
	}
	response, err := client.Do(retryable)
	if err == nil {
		return c.reply, response.Body.Close()
	}
	if wrapped, ok := errors.AsType[*url.Error](err); ok {
		err = wrapped.Err // Its text repeats the query.
	}
	if request.Context().Err() != nil {
		return nil, fmt.Errorf("%s was interrupted: %w", describe(request), request.Context().Err())
	}
	return nil, fmt.Errorf("%s to %s failed: %w", describe(request), t.config.Origin, redacted{err, t})
}

// redacted hides the credential, which a broken server can echo into a protocol error.
type redacted struct {
	error
	transport *Transport
}

func (r redacted) Error() string { return r.transport.Redact(r.error.Error()) }
func (r redacted) Unwrap() error { return r.error }

// call is one request through all of its attempts.
type call struct {
	transport         *Transport
	write             *Write
	method            string
	account, endpoint lane
	// answersBefore is how many sound answers the server had given when the call began.
	answersBefore int

	// reply is nil if the latest attempt got none, and took is how long that attempt lasted.
	reply *Reply
	took  time.Duration
	// wait is the time until the next attempt.
	wait time.Duration

	failures, throttles int
}

// RoundTrip makes one attempt when the pacers allow it.
func (c *call) RoundTrip(request *http.Request) (*http.Response, error) {
	c.reply = nil
	if c.transport.outage.skips(c.method) {
		return nil, errDown
	}
	if err := c.waitForTurn(request.Context()); err != nil {
		return nil, err
	}
	start := time.Now()
	reply, err := c.transport.attempt(request)
	c.took = time.Since(start)
	if err != nil {
		dial, isNetwork := errors.AsType[*net.OpError](err)
		c.write.doubt(!isNetwork || dial.Op != "dial")
		return nil, err
	}
	c.reply = reply
	c.write.doubt(reply.Status >= http.StatusInternalServerError)
	return reply.Response(request), nil
}

// shouldRetry decides whether to make another attempt, and after what wait.
func (c *call) shouldRetry(ctx context.Context, _ *http.Response, err error) (bool, error) {
	if c.reply == nil {
		_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
		if ctx.Err() != nil || untrusted || errors.Is(err, errTooLarge) || errors.Is(err, errDown) {
			return false, nil
		}
		return c.retryFailure(), nil
	}
	status := c.reply.Status
	failing := status == http.StatusRequestTimeout || status >= http.StatusInternalServerError && status != http.StatusNotImplemented
	if !failing {
		c.transport.outage.recordSoundAnswer()
	}
	if status == http.StatusTooManyRequests {
		return c.retryThrottled(), nil
	}
	c.account.pacer.answered()
	c.endpoint.pacer.answered()
	retry := failing
	if overrule := c.transport.config.Retry; overrule != nil {
		retry = overrule(c.reply, retry)
	}
	asked := retryAfter(c.reply.Header)
	if !retry || asked > maxRetryAfter || !c.retryFailure() {
		return false, nil
	}
	c.wait = max(c.wait, asked)
	return true, nil
}

// retryFailure counts a failed attempt, and reports whether another is allowed.
func (c *call) retryFailure() bool {
	c.failures++
	c.wait = c.backoff(c.failures)
	if c.failures >= maxFailures {
		c.transport.outage.begin(c.answersBefore)
	}
	down := c.transport.outage.recordFailure(c.method, c.took)
	return !down && c.failures < maxFailures
}

// backoff doubles with each attempt, and varies by a quarter either way so that workers spread out.
func (c *call) backoff(attempt int) time.Duration {
	d := c.transport.config.Backoff << min(attempt-1, maxDoublings)
	return d*3/4 + rand.N(d/2+1)
}

// retryAfter returns 0 if the header is missing or unreadable.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseFloat(text, 64); err == nil && seconds >= 0 {
		return time.Duration(math.Min(seconds, math.MaxInt32) * float64(time.Second))
	}
	until, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	// A date is on the server's clock, which may not be ours.
	if now, err := http.ParseTime(header.Get("Date")); err == nil {
		return until.Sub(now)
	}
	return time.Until(until)
}
