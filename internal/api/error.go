package api

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

var (
	// ErrNotFound is the platform's own answer that it has no such record for these credentials.
	ErrNotFound = errors.New("no such record")
	// ErrGarbled is an answer that did not come from the API, or not whole. It says nothing about the record.
	ErrGarbled = errors.New("the answer is not what the API sends")
)

// Garbled returns ErrGarbled with its reason and the usual fix.
func Garbled(reason string) error {
	return fmt.Errorf("%w: %s. Check api_url and any proxy in between, then try again", ErrGarbled, reason)
}

// Error is an answer with an error status.
type Error struct {
	// Request is the method and the path.
	Request string
	Status  int
	// Message is in the platform's words, and Advice in ours.
	Message, Advice string
	Problems        []Problem
	// RequestID is what the platform's support asks for, if the answer has one.
	RequestID string
	// MayBeTaken is set by a client when the refusal is about the id that a new record was to have.
	MayBeTaken bool
}

// Problem is what the platform has against one field. Field is empty if it is none of ours.
type Problem struct {
	Field   promo.Field
	Message string
}

func (e *Error) Error() string {
	parts := []string{fmt.Sprintf("%s answered %d %s", e.Request, e.Status, http.StatusText(e.Status))}
	if e.Message != "" {
		parts = append(parts, e.Message)
	}
	for _, problem := range e.Problems {
		parts = append(parts, strings.TrimSpace(string(problem.Field)+" "+problem.Message))
	}
	text := strings.TrimSuffix(strings.Join(parts, ": "), ".")
	if e.RequestID != "" {
		text += " (request id " + e.RequestID + ")"
	}
	switch {
	case e.Advice != "":
		return text + ". " + e.Advice
	case e.Status == http.StatusTooManyRequests:
		return text + ". The rate limit did not lift in time. Try again later, with a lower max_requests_per_second"
	case e.Status >= http.StatusInternalServerError:
		return text + ". The platform is failing. Try again later"
	case e.Status == http.StatusNotFound && len(e.Problems) == 0, e.Status < http.StatusBadRequest:
		return text + ". That is not the API's own answer, and redirects are not followed. Check api_url and the credentials"
	}
	return text
}

// Refused reports whether err is the platform's objection to a request's content, which repeating it will not change.
func Refused(err error) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && (len(e.Problems) > 0 && e.Status < http.StatusTooManyRequests ||
		slices.Contains([]int{http.StatusBadRequest, http.StatusConflict, http.StatusUnprocessableEntity}, e.Status))
}

// Denied reports whether err is the platform's refusal of the credentials.
func Denied(err error) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && (e.Status == http.StatusUnauthorized || e.Status == http.StatusForbidden)
}

// MayBeTaken reports whether err could mean that a new record's text or id is in use.
func MayBeTaken(err error) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && Refused(err) && (e.MayBeTaken || len(e.Problems) == 0 || RefusedFor(err, promo.FieldCode))
}

// RefusedFor reports whether err objects to one of the fields.
func RefusedFor(err error, fields ...promo.Field) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && Refused(err) && slices.ContainsFunc(e.Problems, func(p Problem) bool { return slices.Contains(fields, p.Field) })
}
