package api

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// shortText is the length under which a code's text is hidden only as a whole word, since it may be part of an ordinary one.
const shortText = 6

// Redact returns err without the given texts of codes, in any case. It edits an *Error in place.
func Redact(err error, texts ...string) error {
	if err == nil || errors.Is(err, ErrNotFound) {
		return err
	}
	if e, ok := errors.AsType[*Error](err); ok {
		e.Message = hide(e.Message, texts)
		for i, problem := range e.Problems {
			e.Problems[i].Message = hide(problem.Message, texts)
		}
		if err.Error() == e.Error() {
			return err
		}
	}
	// An error that wraps another has its own copy of the message.
	if message := hide(err.Error(), texts); message != err.Error() {
		return redactedError{message: message, cause: err}
	}
	return err
}

func hide(message string, texts []string) string {
	const replacement = "${1}[redacted]${2}"
	// Longest first, or a text that is part of another would leave the rest of that one showing.
	for _, text := range slices.SortedFunc(slices.Values(texts), func(a, b string) int { return len(b) - len(a) }) {
		if text == "" {
			continue
		}
		quoted := regexp.QuoteMeta(strings.ToValidUTF8(text, ""))
		pattern := `(?i)()` + quoted + `()`
		if len(text) < shortText {
			pattern = `(?i)(^|[^a-z0-9])` + quoted + `($|[^a-z0-9])`
		}
		match := regexp.MustCompile(pattern)
		message = match.ReplaceAllString(message, replacement)
		if len(text) < shortText {
			// Two words in a row share the character between them, so one pass takes only the first.
			message = match.ReplaceAllString(message, replacement)
		}
	}
	return message
}

type redactedError struct {
	message string
	cause   error
}

func (e redactedError) Error() string { return e.message }
func (e redactedError) Unwrap() error { return e.cause }
