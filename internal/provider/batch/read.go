package batch

import (
	"context"
	"errors"
	"slices"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/creation"
	"terraform-provider-promo/internal/provider/kind"
)

// A list's new texts are looked for on every parent if there are at most maxAccountSearches, or the account has at most maxAccountPages.
const (
	maxAccountSearches = 100
	maxAccountPages    = 15
)

// read finds the code of each slot. It writes nothing.
func (c *codeSet) read(ctx context.Context) error {
	c.ids = make(map[string]bool, len(c.entries))
	for _, e := range c.entries {
		c.ids[e.ID] = true
	}
	mayExist := true
	if c.seeded != nil && c.forWrite && slices.ContainsFunc(c.wanted(), func(s slot) bool { return s.ID == "" }) {
		var err error
		if mayExist, err = c.findParents(ctx); err != nil {
			return err
		}
	}
	if c.seeded != nil && mayExist {
		c.records.Expect(len(c.slots))
		if err := c.findUnrecorded(ctx); err != nil {
			return err
		}
	}
	c.markNew()
	if !mayExist {
		return nil
	}
	if c.seeded == nil {
		c.chooseSearch(ctx)
	}
	return each(ctx, "", c.pick(func(*slot) bool { return true }), c.resolve)
}

// chooseSearch keeps the cost of a long list from following the size of the account.
func (c *codeSet) chooseSearch(ctx context.Context) {
	texts := int(c.count(func(s *slot) bool { return s.isNew || c.withoutEntries }))
	c.searched = c.backend.Records
	if texts > maxAccountSearches && !c.searched.ListWithin(ctx, maxAccountPages) {
		c.searched = c.records
	}
	c.searched.Expect(texts)
}

// markNew marks the codes that a write makes, and gives them what an earlier resource of this run knew about their texts.
func (c *codeSet) markNew() {
	if !c.forWrite {
		return
	}
	for i := range c.wanted() {
		s := &c.slots[i]
		s.isNew = s.ID == "" || !c.before[s.text] || s.Drift.is(missing)
		if c.before[s.text] {
			continue
		}
		ended := c.backend.Owners.Ended.Get(s.text)
		s.Redemptions = max(s.Redemptions, ended.Redemptions)
		s.wasStopped = s.Stopped || s.Deleted || ended.Stopped
		s.Stopped = s.wasStopped && c.keepStopped
		s.Deleted = s.Stopped
	}
}

// resolve looks a slot's code up by its id and, failing that, by its text. Then it decides which record serves the slot.
func (c *codeSet) resolve(ctx context.Context, i int) error {
	s := &c.slots[i]
	if err := c.reclaimRevoked(ctx, s); err != nil {
		return err
	}
	var own *promo.Record
	if s.ID != "" {
		var err error
		own, err = c.records.Get(ctx, s.ID)
		if err != nil && !errors.Is(err, api.ErrNotFound) {
			return err
		}
	}
	ownFits := own != nil && c.fits(own)
	var others []*promo.Record
	// Where texts are shared, another code may have been used while this one was off.
	if (c.ownsText(s) || s.isNew) && (!ownFits || !own.Active && c.kind.SharesText) {
		var err error
		if others, err = c.findByText(ctx, s); err != nil {
			return err
		}
	}

	s.foreign = nil
	if !c.ownsText(s) && !ownFits {
		s.foreign = c.findForeign(others)
	}
	if s.foreign != nil {
		others = nil
	}
	candidates := others
	if own != nil {
		candidates = slices.Insert(others, 0, own)
	}
	for _, record := range candidates {
		s.Redemptions = max(s.Redemptions, record.Redemptions)
		s.orphaned = s.orphaned || record.Orphaned
	}
	if ownFits {
		candidates = candidates[:1]
	}
	c.choose(s, candidates, own)
	return nil
}

// reclaimRevoked gives a listed slot its revoked code back if someone has switched that on, so that it is ended again.
func (c *codeSet) reclaimRevoked(ctx context.Context, s *slot) error {
	if s.RevokedID == "" || s.line == 0 {
		return nil
	}
	record, err := c.records.Get(ctx, s.RevokedID)
	if errors.Is(err, api.ErrNotFound) {
		return nil
	}
	if err == nil && record.Active && promo.Upper(record.Code) == s.text {
		s.ID = record.ID
	}
	return err
}

// ownsText reports whether any code with the slot's text is the batch's. A seed is a secret, and so proves that. A list does not.
func (c *codeSet) ownsText(s *slot) bool {
	return c.seeded != nil || s.MayExist || c.withoutEntries && s.wanted
}

func (c *codeSet) fits(r *promo.Record) bool { return creation.Fits(c.kind, r, c.terms, c.now) }

// findByText returns the records with the slot's text, but for those of other slots and of other customers.
func (c *codeSet) findByText(ctx context.Context, s *slot) ([]*promo.Record, error) {
	listings := append(slices.Clone(c.otherParents), c.records)
	if c.seeded == nil {
		listings = []*catalog.Catalog{c.searched}
	}
	var found []*promo.Record
	for _, listing := range listings {
		// They share a cache, so the last answer holds the earlier ones.
		var err error
		if found, err = listing.Find(ctx, s.text); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(found, func(r *promo.Record) bool { return c.ids[r.ID] || !c.kind.Overlap(&r.Terms, c.terms) }), nil
}

// findForeign returns the code that keeps a list from having a text, if there is one.
func (c *codeSet) findForeign(records []*promo.Record) *promo.Record {
	if c.adopt {
		if i := slices.IndexFunc(records, func(r *promo.Record) bool { return r.Active && !c.fits(r) }); i >= 0 {
			return records[i]
		}
		return nil
	}
	// Even an inactive batch would take a live code over, so it is checked as an active one.
	request := c.request(records)
	request.Want.Active = true
	if decision := creation.Decide(request); decision.Action == creation.Refuse {
		return decision.Record
	}
	return nil
}

func (c *codeSet) request(records []*promo.Record) creation.Request {
	want := &promo.Draft{Terms: *c.terms, Fields: c.fields}
	return creation.Request{Kind: c.kind, Want: want, Existing: creation.InRun(&c.backend.Owners, records), MayRevive: true, Now: c.now}
}

// onOtherParent returns the inactive code, if any, that probably keeps the text of an empty slot on another parent.
func (c *codeSet) onOtherParent(s *slot) *promo.Record {
	if s.exists() {
		return nil
	}
	request := c.request(s.existing)
	request.KeyRefused = true
	if decision := creation.Decide(request); decision.Conflict == kind.OnOtherParent {
		return decision.Record
	}
	return nil
}

// choose gives the slot the best of the batch's own records. The one with its id, if it still exists, is own.
func (c *codeSet) choose(s *slot, candidates []*promo.Record, own *promo.Record) {
	request := c.request(candidates)
	request.Owned = true
	request.Redemptions = s.Redemptions
	s.record = creation.Decide(request).Record
	s.unfit = slices.DeleteFunc(slices.Clone(candidates), func(r *promo.Record) bool { return !r.Active || c.fits(r) })
	s.MayExist = false
	if !s.exists() {
		s.existing = candidates
	}

	switch {
	case s.exists() && s.record == own:
	case s.exists() && (s.wanted || s.record.Active):
		s.ID = s.record.ID
		s.adopted = true
		s.Hidden = false
		s.Deleted = false
		s.Waiting = !s.record.Active && !s.Stopped
		s.Unconfirmed = len(c.unseenTerms(s.record)) > 0
	case !slices.Contains(s.unfit, own):
		s.Stopped = s.Stopped || s.Deleted && !s.wanted
		s.Deleted = s.wanted && (s.Deleted || s.ID != "" && own == nil)
		s.ID = ""
		s.Unconfirmed = false
	}
}

// unseenTerms returns the terms to send to an adopted code whatever its answer says.
// Like an import, adopt_existing leaves alone those that the configuration does not set.
func (c *codeSet) unseenTerms(r *promo.Record) promo.Fields {
	unseen := c.kind.UnseenTerms(r, c.terms)
	if c.adopt && c.seeded == nil {
		return promo.Diff(c.terms, &promo.Terms{}, unseen)
	}
	return unseen
}
