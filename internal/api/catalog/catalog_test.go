package catalog_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
)

// fakePlatform has the codes C0, C1 and so on, in pages of 100.
type fakePlatform struct {
	api.Client

	mu       sync.Mutex
	size     int
	requests int
	// listing runs while a page is on its way, and can spoil it.
	listing func(*api.Page) error
}

func record(i int) *promo.Record {
	return &promo.Record{ID: strconv.Itoa(i), Terms: promo.Terms{Code: fmt.Sprint("C", i), Active: true}}
}

func (s *fakePlatform) count() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.requests++
}

func (s *fakePlatform) Get(_ context.Context, id string) (*promo.Record, error) {
	s.count()
	if i, _ := strconv.Atoi(id); i < s.size {
		return record(i), nil
	}
	return nil, api.ErrNotFound
}

func (s *fakePlatform) List(_ context.Context, cursor string) (page api.Page, err error) {
	s.count()
	first, _ := strconv.Atoi(cursor)
	for i := first; i < min(first+100, s.size); i++ {
		page.Records = append(page.Records, record(i))
	}
	if first+100 < s.size {
		page.Next = strconv.Itoa(first + 100)
	}
	if s.listing != nil {
		err = s.listing(&page)
	}
	return page, err
}

func (s *fakePlatform) Update(_ context.Context, before *promo.Record, want *promo.Terms, _ promo.Fields) (*promo.Record, error) {
	return &promo.Record{ID: before.ID, Terms: *want}, nil
}

func (s *fakePlatform) catalog() *catalog.Catalog {
	return catalog.New(catalog.Source{Client: s, Now: time.Now})
}

func readAll(t *testing.T, c *catalog.Catalog, ids ...int) {
	t.Helper()
	var group sync.WaitGroup
	for part := range slices.Chunk(ids, len(ids)/10+1) {
		group.Go(func() {
			for _, i := range part {
				if r, err := c.Get(t.Context(), strconv.Itoa(i)); err != nil || r.Code != record(i).Code {
					t.Errorf("record %d: got %+v, %v", i, r, err)
				}
			}
		})
	}
	group.Wait()
}

func last(n, of int) (ids []int) {
	for i := range n {
		ids = append(ids, of-1-i)
	}
	return ids
}

func TestReadsCostAboutTwiceTheCheaperWayAtMost(t *testing.T) {
	for _, c := range []struct{ managed, account, most int }{{1, 5000, 1}, {5, 5000, 9}, {1000, 1000, 20}, {1000, 5000, 100}} {
		s := &fakePlatform{size: c.account}
		readAll(t, s.catalog(), last(c.managed, c.account)...)
		if s.requests > c.most {
			t.Errorf("%d of %d took %d requests, want %d at most", c.managed, c.account, s.requests, c.most)
		}
	}
}

func TestARecordThatTheListingLacksIsAskedFor(t *testing.T) {
	s := &fakePlatform{size: 20, listing: func(page *api.Page) error { page.Records = nil; return nil }}
	c := s.catalog()
	readAll(t, c, last(20, 20)...)
	if _, err := c.Get(t.Context(), "20"); !errors.Is(err, api.ErrNotFound) {
		t.Errorf("got %v for a record that is gone", err)
	}
}

func TestAFailedListingIsTriedOnceAndFailsOnlyThoseWhoNeedIt(t *testing.T) {
	broken := errors.New("broken")
	s := &fakePlatform{size: 20, listing: func(*api.Page) error { return broken }}
	c := s.catalog()
	readAll(t, c, last(20, 20)...)
	if _, err := c.Find(t.Context(), "C1"); !errors.Is(err, broken) || s.requests != 21 {
		t.Errorf("got %v after %d requests", err, s.requests)
	}
}

func TestAListingThatLoopsIsAnError(t *testing.T) {
	s := &fakePlatform{size: 500, listing: func(page *api.Page) error { page.Next = "100"; return nil }}
	if _, err := s.catalog().Find(t.Context(), "C1"); !errors.Is(err, api.ErrGarbled) {
		t.Errorf("got %v", err)
	}
}

func TestASlowPageDoesNotUndoAWrite(t *testing.T) {
	s := &fakePlatform{size: 3}
	c := s.catalog()
	s.listing = func(*api.Page) error {
		_, err := c.Update(t.Context(), record(1), &promo.Terms{Code: "RENAMED", Active: true}, promo.Fields{promo.FieldCode})
		return err
	}
	for text, want := range map[string]int{"RENAMED": 1, "C1": 0, "C2": 1} {
		if found, err := c.Find(t.Context(), text); err != nil || len(found) != want {
			t.Errorf("%s: found %d, want %d (%v)", text, len(found), want, err)
		}
	}
}

func TestReloadForgetsWhatIsNoLongerListed(t *testing.T) {
	s := &fakePlatform{size: 3}
	c := s.catalog()
	before, _ := c.Find(t.Context(), "C2")
	s.size = 2
	if after, err := c.FindFresh(t.Context(), "C2"); len(before) != 1 || len(after) != 0 || err != nil {
		t.Errorf("found %d and then %d (%v)", len(before), len(after), err)
	}
}
