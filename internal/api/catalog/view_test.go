package catalog_test

import (
	"context"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
)

// filteringPlatform gives each run of perParent codes a parent, and can list by it.
type filteringPlatform struct {
	fakePlatform

	perParent int
	deleted   string
}

func (p *filteringPlatform) withParent(r *promo.Record) *promo.Record {
	i, _ := strconv.Atoi(r.ID)
	r.CouponID = strconv.Itoa(i / p.perParent)
	return r
}

func (p *filteringPlatform) Get(ctx context.Context, id string) (*promo.Record, error) {
	r, err := p.fakePlatform.Get(ctx, id)
	if err != nil {
		return nil, err
	}
	return p.withParent(r), nil
}

func (p *filteringPlatform) List(ctx context.Context, cursor string) (api.Page, error) {
	page, err := p.fakePlatform.List(ctx, cursor)
	for _, r := range page.Records {
		p.withParent(r)
	}
	return page, err
}

func (p *filteringPlatform) listIn(_ context.Context, scope, cursor string) (page api.Page, err error) {
	p.count()
	if scope == p.deleted {
		return page, api.ErrNotFound
	}
	parent, _ := strconv.Atoi(scope)
	offset, _ := strconv.Atoi(cursor)
	for i := offset; i < min(offset+100, p.perParent); i++ {
		page.Records = append(page.Records, p.withParent(record(parent*p.perParent+i)))
	}
	if offset+100 < p.perParent {
		page.Next = strconv.Itoa(offset + 100)
	}
	return page, nil
}

func (p *filteringPlatform) catalog() *catalog.Catalog {
	return catalog.New(catalog.Source{Client: p, Now: time.Now, ListIn: p.listIn, Scope: promo.FieldCouponID})
}

func everything(*promo.Record) bool { return true }

func TestAViewCostsWhatItsParentHas(t *testing.T) {
	for expected, most := range map[int]int{0: 20, 1000: 10} {
		p := &filteringPlatform{fakePlatform: fakePlatform{size: 500_000}, perParent: 1000}
		c := p.catalog()
		c.In("499").Expect(expected)
		readAll(t, c.In("499"), last(1000, p.size)...)
		found, err := c.In("499").Select(t.Context(), everything)
		if err != nil || len(found) != 1000 || p.requests > most {
			t.Errorf("expecting %d: %d records in %d requests, want 1000 in %d at most (%v)", expected, len(found), p.requests, most, err)
		}
		if !c.In("499").Listed(t.Context()) || c.Listed(t.Context()) || c.In("0").Listed(t.Context()) {
			t.Error("only the view that was read should be listed")
		}
	}
}

func TestCodesWithAParentEachShareTheWholeListing(t *testing.T) {
	p := &filteringPlatform{fakePlatform: fakePlatform{size: 1000}, perParent: 1}
	c := p.catalog()
	for _, i := range last(1000, 1000) {
		if _, err := c.In(strconv.Itoa(i)).Get(t.Context(), strconv.Itoa(i)); err != nil {
			t.Fatal(err)
		}
	}
	if p.requests > 20 {
		t.Errorf("took %d requests", p.requests)
	}
}

func TestAViewOfADeletedParentStillHasItsRecords(t *testing.T) {
	p := &filteringPlatform{fakePlatform: fakePlatform{size: 600}, perParent: 200, deleted: "1"}
	view := p.catalog().In("1")
	found, err := view.Select(t.Context(), everything)
	if err != nil || len(found) != 200 || found[0].ID != "200" || !view.Listed(t.Context()) || p.requests != 7 {
		t.Errorf("got %d records in %d requests (%v)", len(found), p.requests, err)
	}
}

func TestListingOneParentKeepsTheOthersRecords(t *testing.T) {
	p := &filteringPlatform{fakePlatform: fakePlatform{size: 20}, perParent: 10}
	c := p.catalog()
	_, first := c.In("0").Select(t.Context(), everything)
	_, second := c.In("1").Select(t.Context(), everything)
	found, third := c.In("0").Select(t.Context(), everything)
	if err := errors.Join(first, second, third); err != nil || len(found) != 10 || p.requests != 2 {
		t.Errorf("got %d records in %d requests (%v)", len(found), p.requests, err)
	}
}

func TestAccessIsCheckedOnce(t *testing.T) {
	for _, answer := range []error{nil, &api.Error{Status: http.StatusUnauthorized}} {
		p := &fakePlatform{size: 500, listing: func(*api.Page) error { return answer }}
		c := p.catalog()
		for range 3 {
			if err := c.CheckAccess(t.Context()); !errors.Is(err, answer) || p.requests != 1 {
				t.Errorf("got %v after %d requests, want %v after 1", err, p.requests, answer)
			}
		}
	}
}

// quotingPlatform repeats a code's text in its refusals.
type quotingPlatform struct{ fakePlatform }

func (*quotingPlatform) Create(_ context.Context, want *promo.Terms) (*promo.Record, error) {
	return nil, &api.Error{Status: http.StatusBadRequest, Message: "A code with `code: " + promo.Upper(want.Code) + "` already exists."}
}

func (*quotingPlatform) Update(_ context.Context, before *promo.Record, want *promo.Terms, _ promo.Fields) (*promo.Record, error) {
	return nil, &api.Error{Status: http.StatusBadRequest, Problems: []api.Problem{{Message: before.Code + " cannot become " + want.Code}}}
}

func (*quotingPlatform) Get(_ context.Context, id string) (*promo.Record, error) {
	return &promo.Record{ID: id, Terms: promo.Terms{Code: "HUSH-3", Active: true}}, nil
}

func (*quotingPlatform) Delete(context.Context, string) (*promo.Record, error) {
	return nil, &api.Error{Status: http.StatusConflict, Message: "HUSH-3 is in use"}
}

func TestErrorsDoNotRepeatACodesText(t *testing.T) {
	p := &quotingPlatform{}
	search := func(_ context.Context, key string) ([]*promo.Record, error) {
		return nil, errors.New(`malformed HTTP response "GET /codes?code=` + key + `"`)
	}
	c := catalog.New(catalog.Source{Client: p, Now: time.Now})
	_, created := c.Create(t.Context(), &promo.Terms{Code: "hush-hush"}, nil, nil)
	_, short := c.Create(t.Context(), &promo.Terms{Code: "ex"}, nil, nil)
	_, updated := c.Update(t.Context(), &promo.Record{Terms: promo.Terms{Code: "HUSH-1"}}, &promo.Terms{Code: "hush-2"}, promo.Fields{promo.FieldCode})
	_, searched := catalog.New(catalog.Source{Client: p, Now: time.Now, Search: search}).Find(t.Context(), "HUSH-HUSH")
	_, deleted := c.Delete(t.Context(), "3")
	for err, want := range map[error]string{
		deleted:  "[redacted] is in use",
		created:  "`code: [redacted]` already exists",
		short:    "`code: [redacted]` already exists",
		updated:  "[redacted] cannot become [redacted]",
		searched: `?code=[redacted]"`,
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q in it", err, want)
		}
	}
}
