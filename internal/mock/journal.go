package mock

import (
	"maps"
	"net/http"
	"net/url"
	"sync"
	"time"
)

// The journal's bounds keep memory flat however many requests a benchmark sends.
const (
	// KeptRequests is how many of the latest requests Requests returns.
	KeptRequests  = 10_000
	keptBodyBytes = 8 << 10
)

var credentialHeaders = []string{"Authorization", "X-Api-Key", "Cookie", "Proxy-Authorization"}

// Request is a request as the journal recorded it. Control requests are not recorded.
type Request struct {
	// Number counts from 1 since the last ResetRequests.
	Number int `json:"number"`
	// Time is the real time of arrival.
	Time     time.Time  `json:"time"`
	Platform string     `json:"platform"`
	Method   string     `json:"method"`
	Path     string     `json:"path"`
	Query    url.Values `json:"query"`
	// Header lacks the credentials.
	Header http.Header `json:"header"`
	// Body holds the first 8 KiB.
	Body string `json:"body"`
	// Status is 0 while the request is being served, and when its connection was dropped.
	Status int `json:"status"`
}

// Tally counts every request since the last ResetRequests, even those no longer kept.
type Tally struct {
	Count    int            `json:"count"`
	ByMethod map[string]int `json:"by_method"`
	ByStatus map[int]int    `json:"by_status"`
}

// Requests returns the latest requests, oldest first. Their maps are for reading only.
func (s *Server) Requests() []Request {
	s.journal.mu.Lock()
	defer s.journal.mu.Unlock()
	requests := make([]Request, len(s.journal.kept))
	for i, request := range s.journal.kept {
		requests[i] = *request
	}
	return requests
}

// Count returns the exact number of requests since the last ResetRequests.
func (s *Server) Count() int {
	return s.Tally().Count
}

// Tally returns exact counts by method and by status.
func (s *Server) Tally() Tally {
	s.journal.mu.Lock()
	defer s.journal.mu.Unlock()
	return s.journal.current().clone()
}

// ResetRequests forgets the requests so far.
func (s *Server) ResetRequests() {
	s.journal.mu.Lock()
	defer s.journal.mu.Unlock()
	s.journal.kept = nil
	s.journal.tally = nil
}

// OnRequest sets a function to call before each request is served, or removes it when nil.
// It runs on the request's goroutine, holds no lock, and may block or use the server.
func (s *Server) OnRequest(observe func(Request)) {
	s.journal.mu.Lock()
	defer s.journal.mu.Unlock()
	s.journal.observe = observe
}

func (t Tally) clone() Tally {
	t.ByMethod = maps.Clone(t.ByMethod)
	t.ByStatus = maps.Clone(t.ByStatus)
	return t
}

type journal struct {
	mu      sync.Mutex
	kept    []*Request
	tally   *Tally
	observe func(Request)
}

// entry remembers its tally, so that a request in flight during a reset stays out of the new one.
type entry struct {
	request *Request
	tally   *Tally
}

func (j *journal) current() *Tally {
	if j.tally == nil {
		j.tally = &Tally{ByMethod: map[string]int{}, ByStatus: map[int]int{}}
	}
	return j.tally
}

func (j *journal) open(r *http.Request, platformName string, body []byte) entry {
	request := &Request{
		Time:     time.Now(),
		Platform: platformName,
		Method:   r.Method,
		Path:     r.URL.Path,
		Query:    r.URL.Query(),
		Header:   r.Header.Clone(),
		Body:     string(body[:min(len(body), keptBodyBytes)]),
	}
	for _, name := range credentialHeaders {
		request.Header.Del(name)
	}

	j.mu.Lock()
	tally, observe := j.current(), j.observe
	tally.Count++
	tally.ByMethod[r.Method]++
	request.Number = tally.Count
	if len(j.kept) == KeptRequests {
		j.kept = j.kept[1:]
	}
	j.kept = append(j.kept, request)
	j.mu.Unlock()

	if observe != nil {
		observe(*request)
	}
	return entry{request: request, tally: tally}
}

func (j *journal) close(e entry, status int) {
	j.mu.Lock()
	defer j.mu.Unlock()
	e.request.Status = status
	e.tally.ByStatus[status]++
}
