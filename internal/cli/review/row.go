package review

import (
	"slices"
	"strconv"
	"strings"

	tfjson "github.com/hashicorp/terraform-json"

	"terraform-provider-promo/internal/promo"
)

// absent fills a cell that does not apply.
const absent = "—"

func cells(r *resource, c cost, hidden secrets) []string {
	address := literal(hidden.redact(r.Address))
	if r.moved() {
		address = literal(hidden.redact(r.PreviousAddress)) + " → " + address
	}
	return []string{action(r), address, labels(r, hidden), terms(r.before), terms(r.after), redeemed(r.before), c.text}
}

// verbs names what happens to a resource, such as "import" and "update".
func verbs(r *resource) []string {
	var names []string
	if r.Change.Importing != nil {
		names = append(names, "import")
	}
	if r.moved() {
		names = append(names, "move")
	}
	if r.Change.Actions.Replace() {
		return append(names, "replace")
	}
	for _, a := range r.Change.Actions {
		if a == tfjson.ActionDelete {
			names = append(names, "destroy")
		} else if a != tfjson.ActionNoop {
			names = append(names, prose(string(a)))
		}
	}
	return names
}

func action(r *resource) string {
	text := strings.Join(verbs(r), " and ")
	switch actions := r.Change.Actions; {
	case actions.CreateBeforeDestroy():
		text += " (create first)"
	case actions.DestroyBeforeCreate():
		text += " (destroy first)"
	case actions.Forget():
		text += " (stays on the platform)"
	case r.DeposedKey != "":
		text += " (left from an earlier replacement)"
	}
	if fields := changed(r); len(fields) > 0 {
		text += ": " + fields.String()
	}
	return text
}

// changed names the settable attributes that differ, since a summary does not show them all.
func changed(r *resource) promo.Fields {
	if r.before == nil || r.after == nil {
		return nil
	}
	var fields promo.Fields
	for _, field := range r.after.Fields.With(promo.FieldPrefix, promo.FieldLength, promo.FieldSeed, promo.FieldReactivateExisting) {
		if !r.before.raw[field].Equal(r.after.raw[field]) {
			fields = append(fields, field)
		}
	}
	return fields
}

func labels(r *resource, hidden secrets) string {
	var texts []string
	for _, s := range []*side{r.before, r.after} {
		if s != nil {
			texts = append(texts, label(s, hidden))
		}
	}
	return strings.Join(slices.Compact(texts), " → ")
}

// label is a code's text, a batch's prefix, or the name of a coupon or an offer.
func label(s *side, hidden secrets) string {
	for _, field := range []promo.Field{promo.FieldCode, promo.FieldPrefix, promo.FieldName, promo.FieldCustomID} {
		text := s.raw.String(field)
		switch {
		case s.sensitive.Has(field), hidden.in(text):
			return sensitiveText
		case !s.raw.Known(field):
			return unknownText
		case text == "":
		case field == promo.FieldCode:
			return literal(promo.Upper(text))
		case field == promo.FieldPrefix:
			return literal(promo.Upper(text) + "…")
		default:
			return literal(text)
		}
	}
	return absent
}

func redeemed(before *side) string {
	switch {
	case before == nil || !before.raw.Has(promo.FieldRedemptions):
		return absent
	case before.sensitive.Has(promo.FieldRedemptions):
		return sensitiveText
	}
	return strconv.FormatInt(before.raw.Int(promo.FieldRedemptions), 10)
}
