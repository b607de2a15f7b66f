package stripe

import (
	"cmp"
	"fmt"
	"net/http"

	"terraform-provider-promo/internal/mock/wire"
)

type apiError struct {
	status  int
	Type    string `json:"type"`
	Code    string `json:"code,omitempty"`
	Param   string `json:"param,omitempty"`
	Message string `json:"message"`
}

var keyReused = apiError{
	status:  http.StatusBadRequest,
	Type:    "idempotency_error",
	Message: "An idempotency key can only be used with the parameters that it was first used with.",
}

// reply fills in the status and the type that most errors have.
func (e apiError) reply() wire.Reply {
	e.Type = cmp.Or(e.Type, "invalid_request_error")
	return wire.JSON(cmp.Or(e.status, http.StatusBadRequest), map[string]apiError{"error": e})
}

func refusal(status int, code string) apiError {
	e := apiError{status: status, Code: code, Message: http.StatusText(status) + "."}
	switch {
	case status == http.StatusUnauthorized:
		e.Message = "Invalid API Key provided."
	case status == http.StatusNotFound:
		e.Code = cmp.Or(code, "resource_missing")
	case status == http.StatusTooManyRequests:
		e.Code = cmp.Or(code, "rate_limit")
	case status >= http.StatusInternalServerError:
		e.Type = "api_error"
	}
	return e
}

// noSuch is a 404 for the object in the path, and a 400 for one that a parameter names.
func noSuch(kind, id, param string) apiError {
	e := apiError{Code: "resource_missing", Param: param, Message: fmt.Sprintf("No such %s: '%s'", kind, id)}
	if param == "id" {
		e.status = http.StatusNotFound
	}
	return e
}

func unknownRoute(request wire.Request) apiError {
	return apiError{
		status:  http.StatusNotFound,
		Message: fmt.Sprintf("Unrecognized request URL (%s: /v1/%s).", request.Method, request.Path),
	}
}
