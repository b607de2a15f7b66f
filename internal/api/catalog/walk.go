package catalog

import (
	"context"
	"sync/atomic"

	"terraform-provider-promo/internal/api"
)

// walk is the progress through the listing. The gate guards all of it but lookups.
type walk struct {
	gate chan struct{}
	// lookups counts the reads so far, each of which would be a request without the listing.
	lookups atomic.Int64

	began   moment
	pages   int
	cursor  string
	cursors map[string]bool
	done    bool
	// err keeps a failed listing from being tried again for every record.
	err error
}

func (w *walk) enter(ctx context.Context) bool {
	select {
	case w.gate <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}

func (w *walk) leave() { <-w.gate }

// browse fetches pages until found is true, as long as earlier look-ups have paid for them.
// The size of the account is unknown, and this way a run costs at most about twice
// the cheaper of a request for each record and the whole listing.
func (c *Catalog) browse(ctx context.Context, found func() bool) bool {
	w := &c.walk
	if !w.enter(ctx) {
		return false
	}
	defer w.leave()
	budget := int(w.lookups.Add(1)-1) * c.source.PagesPerLookup
	for !found() {
		if w.done || w.err != nil || w.pages >= budget {
			return false
		}
		w.err = c.nextPage(ctx)
	}
	return true
}

// walkAll completes a listing that began at since or later.
func (c *Catalog) walkAll(ctx context.Context, since moment) error {
	w := &c.walk
	if !w.enter(ctx) {
		return ctx.Err()
	}
	defer w.leave()
	if w.began < since {
		w.pages, w.cursor, w.done, w.err = 0, "", false, nil
	}
	for !w.done && w.err == nil {
		w.err = c.nextPage(ctx)
	}
	return w.err
}

// Listed reports whether the whole listing is at hand, so that Select costs no request.
func (c *Catalog) Listed(ctx context.Context) bool {
	if !c.walk.enter(ctx) {
		return false
	}
	defer c.walk.leave()
	return c.walk.done
}

func (c *Catalog) nextPage(ctx context.Context) error {
	w := &c.walk
	start := c.cache.now()
	if w.pages == 0 {
		w.began, w.cursors = start, map[string]bool{}
	}
	page, err := c.source.List(ctx, w.cursor)
	if err != nil {
		return err
	}
	if w.cursors[page.Next] {
		return api.ErrEndless
	}
	for _, r := range page.Records {
		c.cache.saw(start, r.ID, r)
	}
	w.pages, w.cursor, w.cursors[page.Next], w.done = w.pages+1, page.Next, true, page.Next == ""
	if w.done {
		c.cache.forgetUnseen(w.began)
	}
	return nil
}
