package catalog

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/transport"
	"terraform-provider-promo/internal/promo"
)

// Fate is what this run has done with a record.
type Fate int

// The fates.
const (
	Untouched Fate = iota
	// Claimed records belong to a resource that this run created.
	Claimed
	// Retired records were deleted by this run, and may have been kept by the platform.
	Retired
)

// Fate returns what this run has done with a record.
func (c *Catalog) Fate(id string) Fate { return c.cache.fate(id) }

// Claim marks an existing record as belonging to a resource that this run creates.
func (c *Catalog) Claim(id string) { c.cache.claimed(id) }

// Former returns the terms that a record had when this run retired it, unreported ones too. It is nil for other records.
func (c *Catalog) Former(id string) *promo.Terms { return c.cache.formerTerms(id) }

// Lock keeps the run's other writers of a key waiting, so that a look at its records stays true until the write.
func (c *Catalog) Lock(key string) (unlock func()) { return c.keys.lock(key) }

// Doubt is the error of a create whose outcome could not be learned.
type Doubt struct {
	// Others are the ids that had the key before.
	Others []string
	cause  error
}

func (d *Doubt) Error() string { return d.cause.Error() }

// Create makes a record with the given fields, exactly once even if replies are lost.
// It can return a record together with an error, and then the record exists.
func (c *Catalog) Create(ctx context.Context, want *promo.Terms, fields promo.Fields) (*promo.Record, error) {
	before, err := c.Find(ctx, Key(want))
	if err != nil {
		return nil, err
	}
	others := make([]string, len(before))
	for i, r := range before {
		others[i] = r.ID
	}

	var landed *promo.Record
	var write transport.Write
	if c.source.Repeatable != nil && c.source.Repeatable(want) {
		write.Landed = func() (found bool, err error) {
			landed, err = c.Recover(ctx, want, fields, others)
			return landed != nil, err
		}
	}
	r, err := c.source.Create(write.Follow(ctx), want)
	if err != nil && (write.InDoubt || errors.Is(err, api.ErrGarbled)) {
		var lookErr error
		if landed == nil {
			landed, lookErr = c.Recover(ctx, want, fields, others)
		}
		if lookErr != nil {
			return nil, &Doubt{Others: others, cause: fmt.Errorf("%w; and the look for its result: %w", err, lookErr)}
		}
		r = landed
	}
	if r == nil {
		return nil, err
	}
	c.Claim(r.ID)
	return c.settle(ctx, r, want, fields)
}

// Recover looks for the result of a create whose reply was lost, and returns nil if there is none.
// A record is that result only if it is not among others, and has the terms that were sent.
func (c *Catalog) Recover(ctx context.Context, want *promo.Terms, fields promo.Fields, others []string) (*promo.Record, error) {
	found, err := c.FindFresh(ctx, Key(want))
	for _, r := range found {
		if !slices.Contains(others, r.ID) && len(r.Drift(want, fields.Without(promo.FieldActive), r.CreatedAt)) == 0 {
			return r, nil
		}
	}
	return nil, err
}

// Update sends the changed fields. It can return a record together with an error, and then the record is as returned.
func (c *Catalog) Update(ctx context.Context, before *promo.Record, want *promo.Terms, changed promo.Fields) (*promo.Record, error) {
	r, err := c.update(ctx, before, want, changed)
	if err != nil {
		return nil, err
	}
	if changed.HasAny(promo.FieldExpiresAt, promo.FieldUsageLimit) && r.SwitchesOff {
		changed = changed.With(promo.FieldActive)
	}
	return c.settle(ctx, r, want, changed)
}

func (c *Catalog) update(ctx context.Context, before *promo.Record, want *promo.Terms, changed promo.Fields) (*promo.Record, error) {
	r, err := c.source.Update(ctx, before, want, changed)
	switch {
	case errors.Is(err, api.ErrNotFound):
		// A deleted offer may still be readable, as inactive. Anything else that can be read exists.
		switch now, lookErr := c.Fresh(ctx, before.ID); {
		case lookErr == nil && (now.Active || now.Code != ""):
			return nil, errMisfit
		case lookErr != nil:
			return nil, lookErr
		}
		c.cache.wrote(before.ID, nil)
	case err == nil && r.ID != before.ID:
		return nil, api.Garbled("it is about another record")
	}
	return r, err
}

// settle takes in a written record, makes the second call that Active can need, and checks that the platform stored the fields.
func (c *Catalog) settle(ctx context.Context, r *promo.Record, want *promo.Terms, fields promo.Fields) (*promo.Record, error) {
	c.cache.wrote(r.ID, r)
	complete, err := c.complete(ctx, r)
	if err != nil {
		// The write succeeded, and a failed look-up must not undo that. The next read completes the record.
		complete, fields = r, fields.Without(promo.FieldExpiresAt)
	}
	drift := complete.Drift(want, fields, c.source.Now())
	if drift.Has(promo.FieldActive) {
		switched, err := c.update(ctx, r, want, promo.Fields{promo.FieldActive})
		if err != nil && r.Active {
			return complete, fmt.Errorf("the code exists and is live, because switching it off failed: %w", err)
		} else if err != nil {
			return complete, err
		}
		c.cache.wrote(r.ID, switched)
		copied := *complete
		copied.Active, copied.UpdatedAt = switched.Active, switched.UpdatedAt
		complete, drift = &copied, copied.Drift(want, fields, c.source.Now())
	}
	if len(drift) > 0 {
		return complete, fmt.Errorf("the platform accepted the request but holds another value for %s. The state has what it holds; check it in the dashboard", drift)
	}
	return complete, nil
}

// Delete ends a record, and returns it if the platform keeps it. It leaves alone one that this run
// has claimed: under create_before_destroy, the new resource can have revived the old one's record.
func (c *Catalog) Delete(ctx context.Context, r *promo.Record) (*promo.Record, error) {
	if c.Fate(r.ID) == Claimed {
		return nil, nil
	}
	kept, err := c.source.Delete(ctx, r.ID)
	if api.Refused(err) || errors.Is(err, api.ErrNotFound) {
		// A second delete may be refused, and a refusal may be worded as "not found". Only a read tells.
		switch now, lookErr := c.Fresh(ctx, r.ID); {
		case lookErr != nil, !now.Active:
			kept, err = now, lookErr
		case !api.Refused(err):
			err = errMisfit
		}
	}
	switch {
	case err != nil && !errors.Is(err, api.ErrNotFound):
		return nil, err
	case kept != nil && kept.Active:
		return nil, errors.New("the platform kept the record and left it active. Switch it off in the dashboard, then try again")
	}
	c.cache.wrote(r.ID, kept)
	c.cache.retired(r)
	return kept, err
}

var errMisfit = errors.New(`the platform answered "not found" although the record exists, so something in the request does not fit. Check the ids that it refers to`)
