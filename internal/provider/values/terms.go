package values

import (
	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
)

// Defaults are the values that attributes take when a configuration leaves them out.
var Defaults = withTermDefaults(Object{
	promo.FieldReactivateExisting: Bool(true),
	promo.FieldLength:             Int(promo.DefaultLength),
})

func withTermDefaults(defaults Object) Object {
	for field, c := range converters {
		if c.defaultValue != nil {
			defaults[field] = *c.defaultValue
		}
	}
	return defaults
}

// OrDefault returns the attribute, or its default if it is null.
func (o Object) OrDefault(field promo.Field) tftypes.Value {
	if fallback, found := Defaults[field]; found && !o.Has(field) {
		return fallback
	}
	return o[field]
}

// Draft reads the terms among the attributes, whichever resource type they belong to.
// One that cannot be read gets a finding and counts as unknown, so that no rule checks it again.
func (o Object) Draft() (*promo.Draft, promo.Findings) {
	d := &promo.Draft{Terms: promo.Terms{Active: true}}
	var findings promo.Findings
	for _, field := range o.Fields() {
		converter, isTerm := converters[field]
		if isTerm || field == promo.FieldPhases {
			d.Fields = append(d.Fields, field)
		}
		var problems promo.Findings
		switch {
		case !o.Known(field):
		case field == promo.FieldPhases:
			d.Phases, problems = phasesOf(o[field])
		case isTerm:
			if err := converter.decode(o.OrDefault(field), &d.Terms); err != nil {
				problems.Invalid(field, "%s", promo.Sentence(err))
			}
		}
		if !o.Known(field) || len(problems) > 0 {
			d.Unknown = append(d.Unknown, field)
		}
		findings.Add(problems)
	}
	return d, findings
}

// Terms returns the given fields of t as attributes.
func Terms(t *promo.Terms, fields promo.Fields) Object {
	o := make(Object, len(fields))
	for _, field := range fields {
		if field == promo.FieldPhases {
			o[field] = phasesValue(t.Phases)
		} else {
			o[field] = converters[field].encode(t)
		}
	}
	return o
}

// TypeOf returns the Terraform type of a term.
func TypeOf(field promo.Field) tftypes.Type {
	return Terms(&promo.Terms{}, promo.Fields{field})[field].Type()
}
