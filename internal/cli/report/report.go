// Package report shows an account's codes: what is live, what it costs, and which resource manages it.
package report

import (
	"context"
	"fmt"
	"time"

	"terraform-provider-promo/internal/cli/state"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

// Options pick the codes.
type Options struct {
	Filter promo.Filter
	// State is nil if none was given.
	State *state.State
	// Unmanaged leaves out the codes that State manages.
	Unmanaged bool
}

// Report is an account's codes at one moment.
type Report struct {
	// Notes are for whoever runs the command, and no part of the output.
	Notes []string

	platform *kind.Platform
	options  Options
	now      time.Time
	// codes are those that the options pick, oldest first.
	codes []*code
}

// Load reads the account. It changes nothing there.
func Load(ctx context.Context, session *kind.Session, platform *kind.Platform, options Options) (*Report, error) {
	r := &Report{platform: platform, options: options, now: session.Now()}
	for _, k := range platform.Kinds {
		if !k.IsCode() {
			continue
		}
		if err := r.load(ctx, session, k); err != nil {
			return nil, err
		}
	}
	// A look-up that was interrupted must not pass for one that found nothing.
	return r, ctx.Err()
}

func (r *Report) load(ctx context.Context, session *kind.Session, k *kind.Kind) error {
	parents, err := listParents(ctx, session, k)
	if err != nil {
		return err
	}
	backend, err := session.Backend(k)
	if err != nil {
		return err
	}
	records, err := backend.Select(ctx, promo.Filter{}, r.now)
	if err != nil {
		return err
	}
	owners, err := r.options.State.Owners(k, records, r.now)
	if err != nil {
		return err
	}
	if owners.Warning != "" {
		r.Notes = append(r.Notes, owners.Warning)
	}

	discounts := newDiscounts(r.accountCurrency(ctx, backend, records))
	// The status is checked below, where the parent and the state have their say.
	anyStatus := r.options.Filter
	anyStatus.Status = ""
	for _, record := range records {
		owner := owners.ByID[record.ID]
		if !anyStatus.Match(record, r.now) || r.options.Unmanaged && owner != nil {
			continue
		}
		c := &code{Record: record, parent: parents.of(ctx, record), owner: owner}
		c.status = c.statusAt(r.now)
		c.discount = discounts.of(c)
		if wanted := r.options.Filter.Status; wanted == "" || wanted == c.status {
			r.codes = append(r.codes, c)
		}
	}
	r.Notes = append(r.Notes, parents.notes...)
	return nil
}

// accountCurrency asks only where an amount needs it. Without an answer the amounts are still worth showing.
func (r *Report) accountCurrency(ctx context.Context, backend *kind.Backend, records []*promo.Record) promo.Currency {
	if backend.Currency == nil {
		return ""
	}
	for _, record := range records {
		if record.Type != promo.Fixed {
			continue
		}
		currency, err := backend.Currency(ctx)
		if err != nil {
			r.Notes = append(r.Notes, fmt.Sprintf("The amounts name no currency, because the account's cannot be read: %s", promo.Sentence(err)))
		}
		return currency
	}
	return ""
}

func (r *Report) hasState() bool { return r.options.State != nil }
