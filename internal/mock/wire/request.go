// Package wire holds requests and replies as plain values, so that a platform's mock can work
// out an answer and leave it to the traffic layer whether and how that answer arrives.
package wire

import (
	"mime"
	"net/http"
	"net/url"
	"strings"
)

// Request is an HTTP request whose body has been read.
type Request struct {
	Method string
	// Path is still escaped, and lacks the platform's prefix.
	Path   string
	Query  url.Values
	Header http.Header
	Body   []byte
	// Omit asks a listing to leave out this many of its newest records.
	Omit int
}

// Route returns a pattern to switch on, such as "GET coupons/:id", and the id that stood in it.
func (r Request) Route() (pattern, id string) {
	segments := strings.Split(r.Path, "/")
	if len(segments) > 1 {
		unescaped, err := url.PathUnescape(segments[1])
		if err != nil || unescaped == "" {
			return "", ""
		}
		id = unescaped
		segments[1] = ":id"
	}
	return r.Method + " " + strings.Join(segments, "/"), id
}

// Bearer returns the bearer token, or "" when there is none.
func (r Request) Bearer() string {
	if token, ok := strings.CutPrefix(r.Header.Get("Authorization"), "Bearer "); ok {
		return token
	}
	return ""
}

// HasType reports whether the body is declared to be of the media type.
func (r Request) HasType(mediaType string) bool {
	declared, _, err := mime.ParseMediaType(r.Header.Get("Content-Type"))
	return err == nil && declared == mediaType
}
