package catalog_test

import (
	"testing"
	"testing/synctest"

	"terraform-provider-promo/internal/api"
)

func TestAReaderGoesOnAsSoonAsItsPageHasCome(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		deliverPage := make(chan struct{})
		p := &fakePlatform{size: 300, listing: func(*api.Page) error {
			<-deliverPage
			return nil
		}}
		c := p.catalog()
		c.Expect(p.size)

		finished := make(chan string, 2)
		// The first reader fetches all three pages, and the second waits for the first page.
		for _, id := range []string{"299", "0"} {
			go func() {
				if _, err := c.Get(t.Context(), id); err != nil {
					t.Error(err)
				}
				finished <- id
			}()
			synctest.Wait()
		}

		deliverPage <- struct{}{}
		synctest.Wait()
		if len(finished) != 1 {
			t.Errorf("%d readers have finished after the first page, want 1", len(finished))
		}

		close(deliverPage)
		synctest.Wait()
		if len(finished) != 2 || p.requests != 3 {
			t.Errorf("%d readers have finished in %d requests, want 2 in 3", len(finished), p.requests)
		}
	})
}
