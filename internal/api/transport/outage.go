package transport

import (
	"errors"
	"sync"
	"time"
)

const (
	// slowFailure is how long a failed attempt must take for further ones to be skipped during an outage.
	slowFailure = 2 * time.Second
	// skipTime is how long they are skipped, before one finds out whether the server is back.
	skipTime = time.Minute
)

var errDown = errors.New("it was not sent, because the server has stopped answering. Try again later")

// outage makes a run wait once for a server that is down, and not once for each request.
// It begins when a request has used up its attempts while no other got a sound answer, and ends with the next sound answer.
// Until then a request gets one attempt or, where failing takes long, none.
type outage struct {
	mu      sync.Mutex
	answers int
	begun   bool
	// skipUntil is kept by method, so that writes that hang do not stop the reads that look for their result.
	skipUntil map[string]time.Time
}

// soundAnswers returns the number of answers so far that showed a working server.
func (o *outage) soundAnswers() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.answers
}

func (o *outage) recordSoundAnswer() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.answers++
	o.begun = false
	o.skipUntil = nil
}

// begin starts an outage, unless there has been a sound answer since soundAnswers returned answersBefore.
func (o *outage) begin(answersBefore int) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.answers == answersBefore {
		o.begun = true
	}
}

// recordFailure notes a failed attempt, and reports whether there is an outage.
func (o *outage) recordFailure(method string, took time.Duration) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.begun && took >= slowFailure {
		if o.skipUntil == nil {
			o.skipUntil = map[string]time.Time{}
		}
		o.skipUntil[method] = time.Now().Add(skipTime)
	}
	return o.begun
}

func (o *outage) skips(method string) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return time.Now().Before(o.skipUntil[method])
}
