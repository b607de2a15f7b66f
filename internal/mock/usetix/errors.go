package usetix

import (
	"net/http"
	"strings"

	"terraform-provider-promo/internal/mock/wire"
)

// message is a validation error in both of the product's languages. The wording is invented.
type message struct{ english, german string }

var (
	blank      = message{"can't be blank", "muss ausgefüllt werden"}
	invalid    = message{"is invalid", "ist nicht gültig"}
	taken      = message{"has already been taken", "ist bereits vergeben"}
	outOfRange = message{"is out of range", "liegt außerhalb des gültigen Bereichs"}
	notWhole   = message{"must be an integer", "muss ganzzahlig sein"}
	missing    = message{"must exist", "muss vorhanden sein"}
	past       = message{"must be in the future", "muss in der Zukunft liegen"}
	locked     = message{"cannot be changed once the code has been used", "kann nach der ersten Verwendung nicht geändert werden"}
)

// problems holds the first error of each field.
type problems map[string]message

func (p problems) addIf(broken bool, field string, m message) {
	if _, known := p[field]; broken && !known {
		p[field] = m
	}
}

func (r Readings) unprocessable(found problems) wire.Reply {
	byField := map[string][]string{}
	for field, m := range found {
		if r.AssociationErrorKeys {
			field = strings.TrimSuffix(field, "_id")
		}
		byField[field] = []string{m.english}
		if r.German {
			byField[field] = []string{m.german}
		}
	}
	return wire.JSON(http.StatusUnprocessableEntity, map[string]map[string][]string{"errors": byField})
}

func (r Readings) refusal(status int) wire.Reply {
	empty := r.ErrorBodiesEmpty
	switch status {
	case http.StatusUnprocessableEntity:
		return r.unprocessable(problems{"base": invalid})
	case http.StatusUnauthorized:
		if r.UnauthorizedAsText {
			return wire.Text(status, "HTTP Token: Access denied.")
		}
		empty = true
	case http.StatusNotFound:
		if r.NotFoundAsPage {
			return wire.HTML(status)
		}
		empty = !r.NotFoundAsJSON
	}
	if empty {
		return wire.Empty(status)
	}
	return wire.JSON(status, map[string]string{"error": http.StatusText(status)})
}
