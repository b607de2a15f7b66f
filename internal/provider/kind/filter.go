package kind

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

// Filters returns the arguments that narrow a list of the kind's records.
func (k *Kind) Filters() []Attribute {
	filters := []Attribute{{Field: promo.FieldStatus, Type: tftypes.String,
		Description: "Only those with this status: `active`, `inactive`, `scheduled`, `expired` or `exhausted`."}}
	if k.IsCode() {
		filters = append(filters,
			Attribute{Field: promo.FieldPrefix, Type: tftypes.String, Description: "Only codes whose text starts with this, in any case."},
			Attribute{Field: k.Scope, Description: "Only codes that have this `" + string(k.Scope) + "`."})
	}
	return filters
}

// FilterOf reads the arguments that Filters declares, as far as they are known.
func (k *Kind) FilterOf(arguments values.Object) (promo.Filter, promo.Findings) {
	// An empty one is refused, since it would pass for no filter.
	var fs promo.Findings
	for _, field := range (promo.Fields{promo.FieldStatus, k.Scope}) {
		if _, err := values.TextOf(arguments[field]); err != nil && arguments.Known(field) {
			fs.Invalid(field, "%s", promo.Sentence(err))
		}
	}
	status := arguments.String(promo.FieldStatus)
	fs.CheckOneOf(promo.FieldStatus, status, promo.Statuses...)
	filter := promo.Filter{Status: promo.Status(status), Prefix: arguments.String(promo.FieldPrefix)}
	filter.Scope = arguments.String(k.Scope)
	filter.ScopeField = k.Scope
	return filter, fs
}

// Select returns the records that a filter picks, oldest first.
func (b *Backend) Select(ctx context.Context, filter promo.Filter, now time.Time) ([]*promo.Record, error) {
	// A status can take a look at another record, so it is checked last.
	anyStatus := filter
	anyStatus.Status = ""
	records, err := b.Records.In(filter.Scope).Select(ctx, func(r *promo.Record) bool { return anyStatus.Match(r, now) })
	return slices.DeleteFunc(records, func(r *promo.Record) bool { return !filter.Match(r, now) }), err
}

// WithoutUnsupported returns the records that the provider can express, and a warning that names the others.
func (k *Kind) WithoutUnsupported(records []*promo.Record) ([]*promo.Record, promo.Findings) {
	var supported []*promo.Record
	var notes []string
	for _, r := range records {
		if r.Unsupported == "" {
			supported = append(supported, r)
		} else {
			notes = append(notes, fmt.Sprintf("The %s %q is left out, because %s.", k.Noun, r.ID, r.Unsupported))
		}
	}
	var fs promo.Findings
	if len(notes) > 0 {
		fs.Warnf("", "Left out "+promo.Plural(int64(len(notes)), k.Noun)+" that the provider cannot express", "%s", strings.Join(notes, "\n"))
	}
	return supported, fs
}
