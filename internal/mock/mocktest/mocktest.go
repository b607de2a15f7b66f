// Package mocktest lets the mock's own tests speak raw HTTP to it, without any API client.
package mocktest

import (
	"encoding/json"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/mock"
	"terraform-provider-promo/internal/mock/wire"
)

// Absent is what Response.Get returns for a path that leads nowhere.
const Absent = "(absent)"

// Client sends requests with fixed headers to one mock.
type Client struct {
	t      testing.TB
	server *httptest.Server
	header http.Header
}

// Start serves a mock until the test ends. Its clock stands at the start of 2030, in UTC.
func Start(t testing.TB, empty bool) (*mock.Server, Client) {
	t.Helper()
	s := mock.New(mock.Options{Empty: empty, Now: func() time.Time { return time.Date(2030, 1, 1, 0, 0, 0, 0, time.UTC) }})
	server := httptest.NewServer(s)
	t.Cleanup(server.Close)
	server.Client().CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return s, Client{t: t, server: server, header: http.Header{}}
}

// With returns a client that also sends the header.
func (c Client) With(name, value string) Client {
	c.header = maps.Clone(c.header)
	c.header.Set(name, value)
	return c
}

// Try sends a request such as "GET /v1/coupons". The body goes out chunked.
func (c Client) Try(line, body string) (Response, error) {
	method, path, _ := strings.Cut(line, " ")
	request, err := http.NewRequestWithContext(c.t.Context(), method, c.server.URL+path, io.MultiReader(strings.NewReader(body)))
	if err != nil {
		return Response{}, err
	}
	request.Header = c.header
	response, err := c.server.Client().Do(request)
	if err != nil {
		return Response{}, err
	}
	defer func() { _ = response.Body.Close() }()
	data, err := io.ReadAll(response.Body)
	return Response{t: c.t, label: line + " " + body, Status: response.StatusCode, Header: response.Header, Body: string(data)}, err
}

// Do sends a request, and ends the test unless the answer has the status.
func (c Client) Do(line, body string, status int) Response {
	c.t.Helper()
	response, err := c.Try(line, body)
	if err != nil || response.Status != status {
		c.t.Fatalf("%s %s: got %d %s (error %v), want %d", line, body, response.Status, response.Body, err, status)
	}
	return response
}

// Response is an answer that has been read in full.
type Response struct {
	t      testing.TB
	label  string
	Status int
	Header http.Header
	Body   string
}

// Get returns the JSON at a path such as "data.0.id". A last step of "#" gives a list's length.
func (r Response) Get(path string) string {
	value := json.RawMessage(r.Body)
	for step := range strings.SplitSeq(path, ".") {
		var list []json.RawMessage
		members := wire.Object{}
		if json.Unmarshal(value, &list) == nil {
			members["#"] = json.RawMessage(strconv.Itoa(len(list)))
			for i, item := range list {
				members[strconv.Itoa(i)] = item
			}
		} else if json.Unmarshal(value, &members) != nil {
			return Absent
		}
		value = members[step]
		if value == nil {
			return Absent
		}
	}
	return string(value)
}

// Text returns the value at a path without its quotes.
func (r Response) Text(path string) string {
	return strings.Trim(r.Get(path), `"`)
}

// Has checks pairs of a path and the JSON wanted there.
func (r Response) Has(pairs ...string) Response {
	r.t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if got := r.Get(pairs[i]); got != pairs[i+1] {
			r.t.Errorf("%s: %s is %s, want %s, in %s", r.label, pairs[i], got, pairs[i+1], r.Body)
		}
	}
	return r
}

// Equal checks one value. It also serves for errors that are not wrapped.
func Equal[T comparable](t testing.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
