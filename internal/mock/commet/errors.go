package commet

import (
	"cmp"
	"net/http"

	"terraform-provider-promo/internal/mock/wire"
)

type errorJSON[Details any] struct {
	Type    string  `json:"type"`
	Code    string  `json:"code"`
	Message string  `json:"message"`
	Param   *string `json:"param"`
	Details Details `json:"details"`
}

// problem is what is wrong with one field.
type problem struct {
	Field   string `json:"field"`
	Message string `json:"message"`
}

var usualCodes = map[int]string{
	http.StatusBadRequest:          "validation_error",
	http.StatusUnauthorized:        "unauthorized",
	http.StatusForbidden:           "forbidden",
	http.StatusNotFound:            "not_found",
	http.StatusConflict:            "duplicate",
	http.StatusUnprocessableEntity: "validation_error",
	http.StatusTooManyRequests:     "rate_limited",
}

func errorReply[Details any](status int, code, message, param string, details Details) wire.Reply {
	kind := "invalid_request_error"
	if status >= http.StatusInternalServerError {
		kind = "api_error"
	}
	return wire.JSON(status, map[string]errorJSON[Details]{"error": {
		Type:    kind,
		Code:    cmp.Or(code, usualCodes[status], "internal_error"),
		Message: message,
		Param:   wire.OrNull(param),
		Details: details,
	}})
}

func failure(status int, code, message string) wire.Reply {
	return errorReply[[]problem](status, code, message, "", nil)
}

// notFound gives an error such as offer_not_found.
func (r Readings) notFound(kind, id string) wire.Reply {
	code := kind + "_not_found"
	if r.PlainNotFound {
		code = "not_found"
	}
	return failure(http.StatusNotFound, code, "Nothing fits the id "+id+".")
}

func (r Readings) invalid(problems ...problem) wire.Reply {
	status := http.StatusUnprocessableEntity
	if r.ValidationAs400 {
		status = http.StatusBadRequest
	}
	const message = "The request is not valid."
	if !r.DetailsAsObject {
		return errorReply(status, "", message, problems[0].Field, problems)
	}
	return errorReply(status, "", message, problems[0].Field, map[string]string{"reason": problems[0].Message})
}

func (r Readings) duplicate() wire.Reply {
	const message = "A promo code with this text already exists."
	if r.DuplicateAsValidation {
		return r.invalid(problem{Field: "code", Message: message})
	}
	return errorReply[[]problem](http.StatusConflict, "duplicate", message, "code", nil)
}

func managedByIntegration() wire.Reply {
	return failure(http.StatusConflict, "managed_by_integration", "An integration manages this object.")
}
