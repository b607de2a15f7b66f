package transport

import (
	"bytes"
	"context"
	"crypto/rand"
	"encoding/json"
	"net/http"
	"net/url"
	"strings"
)

// SendJSON sends body, which may be nil, to a path and query on the origin.
// A POST gets an idempotency key of its own: one made from its content could replay a record that is long gone.
func (t *Transport) SendJSON(ctx context.Context, method, path string, header http.Header, body any) (*Reply, error) {
	var content []byte
	header = header.Clone()
	header.Set("Accept", "application/json")
	if body != nil {
		var err error
		if content, err = json.Marshal(body); err != nil {
			return nil, err
		}
		header.Set("Content-Type", "application/json")
	}
	if method == http.MethodPost {
		header.Set("Idempotency-Key", rand.Text())
	}
	request, err := http.NewRequestWithContext(ctx, method, t.config.Origin+path, bytes.NewReader(content))
	if err != nil {
		return nil, err
	}
	request.Header = header
	return t.Send(request)
}

// Segment escapes users' text as one segment of a path, so that it cannot name another route.
func Segment(text string) string { return strings.ReplaceAll(url.PathEscape(text), ".", "%2E") }

// Optional is a member of a JSON object that can be absent, null or set. Tag it with omitzero.
type Optional[T comparable] struct {
	Present bool
	Value   T
}

// Member returns value, which is present only if include is set. Its zero value is sent as null.
func Member[T comparable](include bool, value T) Optional[T] {
	return Optional[T]{Present: include, Value: value}
}

// IsZero reports whether the member is absent.
func (o Optional[T]) IsZero() bool { return !o.Present }

// MarshalJSON writes the zero value as null.
func (o Optional[T]) MarshalJSON() ([]byte, error) {
	var zero T
	if o.Value == zero {
		return []byte("null"), nil
	}
	return json.Marshal(o.Value)
}

// UnmarshalJSON reads null as the zero value.
func (o *Optional[T]) UnmarshalJSON(data []byte) error {
	o.Present = true
	return json.Unmarshal(data, &o.Value)
}
