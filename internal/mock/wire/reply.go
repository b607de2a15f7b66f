package wire

import (
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"strconv"
)

// Reply is an answer that has not been sent yet.
type Reply struct {
	Status      int
	ContentType string
	Header      map[string]string
	Body        []byte
}

const jsonType = "application/json; charset=utf-8"

// JSON returns a reply that holds the value.
func JSON[T any](status int, value T) Reply {
	body, err := json.Marshal(value)
	if err != nil {
		return Text(http.StatusInternalServerError, "the mock cannot encode its answer: "+err.Error())
	}
	return Reply{Status: status, ContentType: jsonType, Body: body}
}

// Empty returns a JSON API's reply that has no body.
func Empty(status int) Reply {
	return Reply{Status: status, ContentType: jsonType}
}

// Text returns a reply in plain text.
func Text(status int, text string) Reply {
	return Reply{Status: status, ContentType: "text/plain; charset=utf-8", Body: []byte(text + "\n")}
}

// HTML returns a web page, as a proxy or a sign-in form would send.
func HTML(status int) Reply {
	page := fmt.Appendf(nil, "<!DOCTYPE html>\n<html><body><h1>%d %s</h1></body></html>\n", status, http.StatusText(status))
	return Reply{Status: status, ContentType: "text/html; charset=utf-8", Body: page}
}

// With returns the reply with one more header. The original, which may be on record for a
// replay, is left alone.
func (r Reply) With(name, value string) Reply {
	header := make(map[string]string, len(r.Header)+1)
	maps.Copy(header, r.Header)
	header[name] = value
	r.Header = header
	return r
}

// Send writes the reply.
func (r Reply) Send(w http.ResponseWriter) {
	r.SendFirst(w, len(r.Body))
}

// SendFirst announces the whole reply, but writes only the first n bytes of its body.
func (r Reply) SendFirst(w http.ResponseWriter, n int) {
	for name, value := range r.Header {
		w.Header().Set(name, value)
	}
	if r.Status != http.StatusNoContent {
		w.Header().Set("Content-Type", r.ContentType)
		w.Header().Set("Content-Length", strconv.Itoa(len(r.Body)))
	}
	w.WriteHeader(r.Status)
	_, _ = w.Write(r.Body[:n]) // It fails only when the client has left, and then nobody can be told.
}
