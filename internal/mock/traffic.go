package mock

import (
	"context"
	"net/http"
	"strings"
	"time"

	"terraform-provider-promo/internal/mock/wire"
)

// SetLatency delays every platform request by d. Requests wait side by side.
func (s *Server) SetLatency(d time.Duration) {
	s.latency.Store(int64(d))
}

// serve takes one request through the journal, the rate limit, the latency and the faults.
func (s *Server) serve(w http.ResponseWriter, r *http.Request, p platform) {
	body, err := readBody(w, r)
	if err != nil {
		p.Refuse(http.StatusBadRequest, "").Send(w)
		return
	}
	entry := s.journal.open(r, p.Name(), body)
	request := wire.Request{
		Method: r.Method,
		Path:   strings.TrimPrefix(r.URL.EscapedPath(), p.Prefix()),
		Query:  r.URL.Query(),
		Header: r.Header,
		Body:   body,
	}
	endpoint, _ := request.Route()
	refused := s.limiter.admit(p.Name(), endpoint, time.Now())
	s.delay(r.Context())

	var result outcome
	if refused != nil {
		result.reply = p.Throttle(refused.retryAfter, refused.endpointOnly)
	} else if fault, ok := s.faults.next(r.Method, r.URL.Path); ok {
		result = fault.strike(p, request)
	} else {
		result.reply = p.Answer(request)
	}
	// The journal comes first, so that whoever has the answer also finds it recorded.
	s.journal.close(entry, result.reply.Status)
	result.deliver(w)
}

// delay ends early when the client leaves. The work is still done, as a real server would do it.
func (s *Server) delay(ctx context.Context) {
	latency := time.Duration(s.latency.Load())
	if latency <= 0 {
		return
	}
	select {
	case <-time.After(latency):
	case <-ctx.Done():
	}
}

// outcome is what the client gets. Without a reply, its connection is dropped.
type outcome struct {
	reply wire.Reply
	cut   bool
}

func (o outcome) deliver(w http.ResponseWriter) {
	switch {
	case o.reply.Status == 0:
		panic(http.ErrAbortHandler) // net/http's way to close the connection without a word.
	case o.cut:
		o.reply.SendFirst(w, len(o.reply.Body)/2)
		_ = http.NewResponseController(w).Flush() // The connection is about to be broken anyway.
		panic(http.ErrAbortHandler)
	default:
		o.reply.Send(w)
	}
}
