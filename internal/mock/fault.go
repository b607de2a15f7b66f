package mock

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"
	"sync"

	"terraform-provider-promo/internal/mock/wire"
)

// FaultKind is a way for a request to go wrong.
type FaultKind string

// The kinds of fault.
const (
	// FaultStatus answers Status, 500 by default, without doing the work. It is the default kind.
	FaultStatus FaultKind = "status"
	// FaultLostReply does the work and then answers Status, 502 by default, as a gateway would.
	// The idempotency record keeps the true answer.
	FaultLostReply FaultKind = "lost_reply"
	// FaultDropBefore drops the connection without doing the work.
	FaultDropBefore FaultKind = "drop_before"
	// FaultDropAfter does the work and drops the connection.
	FaultDropAfter FaultKind = "drop_after"
	// FaultCutBody does the work and drops the connection halfway through the body.
	FaultCutBody FaultKind = "cut_body"
	// FaultHTML answers a web page with Status, 200 by default, without doing the work.
	FaultHTML FaultKind = "html"
	// FaultEmptyObject answers {} with Status, 200 by default, without doing the work.
	FaultEmptyObject FaultKind = "empty_object"
	// FaultShortListing leaves records out of Usetix's list of codes. See Fault.Omit.
	FaultShortListing FaultKind = "short_listing"
)

var faultKinds = []FaultKind{
	FaultStatus, FaultLostReply, FaultDropBefore, FaultDropAfter,
	FaultCutBody, FaultHTML, FaultEmptyObject, FaultShortListing,
}

// Fault makes the requests that match it go wrong.
type Fault struct {
	// Method and PathPrefix choose the requests. Empty ones match all.
	Method     string `json:"method"`
	PathPrefix string `json:"path_prefix"`
	// Skip lets this many matching requests through first.
	Skip int `json:"skip"`
	// Times is how often the fault strikes. 0 means until it is cleared.
	Times  int       `json:"times"`
	Kind   FaultKind `json:"kind"`
	Status int       `json:"status"`
	// RetryAfter is sent as the Retry-After header.
	RetryAfter string `json:"retry_after"`
	// ErrorCode replaces the usual code in Stripe's or Commet's error body.
	ErrorCode string `json:"error_code"`
	// Omit is how many of the newest records a short listing lacks. 0 means all of them.
	Omit int `json:"omit"`
}

// Inject adds a fault. Where several are due, the one injected first strikes.
// It panics on a fault that makes no sense, which is a mistake in the test.
func (s *Server) Inject(fault Fault) {
	if err := s.faults.add(fault); err != nil {
		panic("mock: " + err.Error())
	}
}

// ClearFaults removes all faults.
func (s *Server) ClearFaults() {
	s.faults.mu.Lock()
	defer s.faults.mu.Unlock()
	s.faults.pending = nil
}

func (f Fault) validate() error {
	switch {
	case f.Kind != "" && !slices.Contains(faultKinds, f.Kind):
		return fmt.Errorf("kind %q is not one of %v", f.Kind, faultKinds)
	case f.Status != 0 && (f.Status < 200 || f.Status > 599):
		return fmt.Errorf("status %d is not between 200 and 599", f.Status)
	case f.Skip < 0 || f.Times < 0 || f.Omit < 0:
		return errors.New("skip, times and omit cannot be negative")
	case f.PathPrefix != "" && !strings.HasPrefix(f.PathPrefix, "/"):
		return fmt.Errorf("path_prefix %q must start with a slash", f.PathPrefix)
	}
	return nil
}

func (f Fault) matches(method, path string) bool {
	return (f.Method == "" || strings.EqualFold(f.Method, method)) && strings.HasPrefix(path, f.PathPrefix)
}

func (f Fault) strike(p platform, request wire.Request) outcome {
	var reply wire.Reply
	switch f.Kind {
	case FaultDropBefore:
		return outcome{}
	case FaultDropAfter:
		p.Answer(request)
		return outcome{}
	case FaultCutBody:
		return outcome{reply: p.Answer(request), cut: true}
	case FaultShortListing:
		request.Omit = cmp.Or(f.Omit, math.MaxInt)
		return outcome{reply: p.Answer(request)}
	case FaultLostReply:
		p.Answer(request)
		reply = p.Refuse(cmp.Or(f.Status, http.StatusBadGateway), f.ErrorCode)
	case FaultHTML:
		reply = wire.HTML(cmp.Or(f.Status, http.StatusOK))
	case FaultEmptyObject:
		reply = wire.JSON(cmp.Or(f.Status, http.StatusOK), struct{}{})
	default:
		reply = p.Refuse(cmp.Or(f.Status, http.StatusInternalServerError), f.ErrorCode)
	}
	if f.RetryAfter != "" {
		reply = reply.With("Retry-After", f.RetryAfter)
	}
	if reply.Status/100 == 3 {
		reply = reply.With("Location", "/sign_in")
	}
	return outcome{reply: reply}
}

type faultList struct {
	mu      sync.Mutex
	pending []Fault
}

func (l *faultList) add(fault Fault) error {
	if err := fault.validate(); err != nil {
		return err
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	l.pending = append(l.pending, fault)
	return nil
}

// next returns the fault that is due for a request, and counts it as used.
func (l *faultList) next(method, path string) (Fault, bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for i, fault := range l.pending {
		if !fault.matches(method, path) {
			continue
		}
		switch {
		case fault.Skip > 0:
			l.pending[i].Skip--
			continue
		case fault.Times == 1:
			l.pending = slices.Delete(l.pending, i, i+1)
		case fault.Times > 1:
			l.pending[i].Times--
		}
		return fault, true
	}
	return Fault{}, false
}
