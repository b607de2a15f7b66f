// Package export writes an account's records as a configuration that imports them.
package export

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
	"terraform-provider-promo/internal/provider/planning"
	"terraform-provider-promo/internal/provider/values"
)

// Options pick the codes. With a filter, only the coupons and offers of those codes come along.
type Options struct {
	Filter         promo.Filter
	IncludeDeleted bool
}

// item is a record on its way out.
type item struct {
	kind   *kind.Kind
	record *promo.Record
	label  string
	terms  values.Object
	// problem says why the provider would refuse the terms.
	problem string
}

// Write writes all of the configuration or none, and returns notes for whoever runs it.
func Write(ctx context.Context, w io.Writer, session *kind.Session, platform *kind.Platform, options Options) (notes []string, _ error) {
	items := map[*kind.Kind][]*item{}
	for _, k := range platform.Kinds {
		var err error
		if items[k], err = list(ctx, session, k); err != nil {
			return nil, err
		}
	}
	notes = pick(items, session, options)

	var out bytes.Buffer
	exported := map[*kind.Kind]map[string]string{}
	for _, k := range platform.Kinds {
		exported[k] = map[string]string{}
		if len(items[k]) > 0 && k.Has(promo.FieldPlanIDs) {
			writeComment(&out, k.Platform+" never returns plan_ids, so they are missing here and drift in them cannot be seen.", "A code keeps its plans until you set plan_ids.")
		}
		for _, it := range items[k] {
			if it.problem != "" {
				note := fmt.Sprintf("Left out the %s %q, which the provider could not manage: %s", k.Noun, it.record.ID, it.problem)
				notes = append(notes, note)
				writeComment(&out, note)
				continue
			}
			writeItem(&out, it, exported[k.Parent])
			exported[k][it.record.ID] = it.label
		}
		notes = append(notes, "Exported "+promo.Plural(int64(len(exported[k])), k.Noun)+".")
	}
	_, err := w.Write(bytes.TrimPrefix(out.Bytes(), []byte("\n")))
	return notes, err
}

// list labels all records before any is filtered out, so that a filter changes no label.
func list(ctx context.Context, session *kind.Session, k *kind.Kind) ([]*item, error) {
	backend, err := session.Backend(k)
	if err != nil {
		return nil, err
	}
	records, err := backend.Select(ctx, promo.Filter{}, session.Now())
	items, taken, fields := make([]*item, len(records)), labels{}, k.Terms()
	for i, r := range records {
		items[i] = &item{kind: k, record: r, label: taken.add(k, r), terms: values.Terms(&r.Terms, fields)}
		if _, findings := planning.Validate(k, items[i].terms); findings.HasError() {
			items[i].problem = findings[0].Detail
		}
	}
	return items, err
}

func pick(items map[*kind.Kind][]*item, session *kind.Session, options Options) (notes []string) {
	now := session.Now()
	for k := range items {
		if !k.IsCode() {
			continue
		}
		var deleted int64
		parents := map[string]bool{}
		items[k] = slices.DeleteFunc(items[k], func(it *item) bool {
			switch {
			case !options.Filter.Match(it.record, now):
				return true
			case it.record.SoftDeleted(now) && !options.IncludeDeleted:
				deleted++
				return true
			}
			parents[it.record.Scope()] = true
			return false
		})
		if k.Parent != nil && options.Filter != (promo.Filter{}) {
			items[k.Parent] = slices.DeleteFunc(items[k.Parent], func(it *item) bool { return !parents[it.record.ID] })
		}
		if deleted > 0 {
			notes = append(notes, "Left out "+promo.Plural(deleted, "soft-deleted code")+". Add --include-deleted for all.")
		}
	}
	return notes
}
