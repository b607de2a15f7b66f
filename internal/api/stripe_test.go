package api_test

import (
	"errors"
	"maps"
	"net/http"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/api"
	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/api/stripe"
	"terraform-provider-promo/internal/mock"
	stripemock "terraform-provider-promo/internal/mock/stripe"
	"terraform-provider-promo/internal/promo"
)

func startStripe(t *testing.T, rate float64) (*mock.Server, *stripe.Client) {
	t.Helper()
	m, config := startMock(t, stripemock.APIKey)
	config.Rate = rate
	return m, stripe.New(config, stripe.Account{}, time.Now)
}

// timeReads reads one record n times, ten at a time.
func timeReads(t *testing.T, records *catalog.Catalog, id string, n int) time.Duration {
	t.Helper()
	start := time.Now()
	var group sync.WaitGroup
	for range 10 {
		group.Go(func() {
			for range n / 10 {
				if _, err := records.Fresh(t.Context(), id); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	return time.Since(start)
}

func TestStripeEndpointsArePacedSeparately(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, client := startStripe(t, 100)
		m.SetRateLimit(mock.RateLimit{PerSecond: 100, PerEndpoint: 25, Window: mock.WindowBucket})
		start := time.Now()
		var group sync.WaitGroup
		group.Go(func() { timeReads(t, client.Coupons, "welcome", 250) })
		group.Go(func() { timeReads(t, client.Codes, "promo_welcome10", 250) })
		group.Wait()
		if took, refused := time.Since(start), m.Tally().ByStatus[http.StatusTooManyRequests]; refused > 0 || took > 11*time.Second {
			t.Errorf("250 requests to each of two endpoints took %s, with %d refused", took, refused)
		}
	})
}

func TestStripeEndpointsLimitSlowsOnlyThatEndpoint(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, client := startStripe(t, 100)
		m.SetRateLimit(mock.RateLimit{PerEndpoint: 10})
		var group sync.WaitGroup
		group.Go(func() { timeReads(t, client.Coupons, "welcome", 200) })
		for range 40 {
			time.Sleep(200 * time.Millisecond)
			start := time.Now()
			_, err := client.Codes.Fresh(t.Context(), "promo_welcome10")
			if took := time.Since(start); err != nil || took > 20*time.Millisecond {
				t.Errorf("a read of the other endpoint took %s (%v)", took, err)
			}
		}
		group.Wait()
		if m.Tally().ByStatus[http.StatusTooManyRequests] == 0 {
			t.Error("the limit was never reached")
		}
	})
}

func TestStripeLockTimeoutIsRetriedAlone(t *testing.T) {
	for code, slowsOthers := range map[string]bool{"lock_timeout": false, "rate_limit": true} {
		synctest.Test(t, func(t *testing.T) {
			m, client := startStripe(t, 0)
			m.SetLatency(10 * time.Millisecond)
			m.Inject(mock.Fault{PathPrefix: "/v1/coupons/five-off", Status: http.StatusTooManyRequests, ErrorCode: code, Times: 4})
			var group sync.WaitGroup
			group.Go(func() {
				if _, err := client.Coupons.Fresh(t.Context(), "five-off"); err != nil {
					t.Error(err)
				}
			})
			if took := timeReads(t, client.Coupons, "welcome", 1000); (took > time.Second) != slowsOthers {
				t.Errorf("%s: a second's worth of other reads took %s", code, took)
			}
			group.Wait()
		})
	}
}

func TestStripeOrganizationKeyNeedsAContext(t *testing.T) {
	_, config := startMock(t, stripemock.OrganizationKey)
	_, err := stripe.New(config, stripe.Account{}, time.Now).Coupons.Get(t.Context(), "welcome")
	wantError(t, err, "(request id req_", "STRIPE_CONTEXT")
	_, err = stripe.New(config, stripe.Account{Context: stripemock.AccountID}, time.Now).Coupons.Get(t.Context(), "welcome")
	must(t, err)
}

func TestStripeRefusesATakenTextWithoutRepeatingIt(t *testing.T) {
	_, client := startStripe(t, 0)
	_, err := client.Codes.Create(t.Context(), &promo.Terms{CouponID: "welcome", Code: "FiveOff", Active: true}, nil, nil)
	if !api.MayBeTaken(err) || strings.Contains(promo.Upper(err.Error()), "FIVEOFF") {
		t.Errorf("got %v", err)
	}
}

func TestStripeUpdateWritesOnlyTheKeysThatDiffer(t *testing.T) {
	m, client := startStripe(t, 0)
	must(t, m.Stripe.EditCoupon("five-off", func(c *stripemock.Coupon) { c.Metadata = map[string]string{"theirs": "1", "ours": "1", "old": "1"} }))
	before, err := client.Coupons.Get(t.Context(), "five-off")
	must(t, err)
	must(t, m.Stripe.EditCoupon("five-off", func(c *stripemock.Coupon) {
		c.Metadata["theirs"] = "2"
		c.CurrencyOptions["usd"] = 700
	}))

	want := before.Terms
	want.Metadata = map[string]string{"theirs": "1", "ours": "2"}
	want.CurrencyAmounts = before.CurrencyAmounts.With("gbp", decimal.NewNullDecimal(decimal.NewFromInt(4)))
	if updated, err := client.Coupons.Update(t.Context(), before, &want, promo.Fields{promo.FieldMetadata, promo.FieldCurrencyAmounts}); updated == nil {
		t.Fatal(err)
	}
	stored := m.Stripe.Coupons()[1]
	if !maps.Equal(stored.Metadata, map[string]string{"theirs": "2", "ours": "2"}) || !maps.Equal(stored.CurrencyOptions, map[string]int64{"usd": 700, "gbp": 400}) {
		t.Errorf("Stripe holds %v and %v", stored.Metadata, stored.CurrencyOptions)
	}
}

func TestStripeListsTheCodesOfADeletedCoupon(t *testing.T) {
	for _, readings := range []stripemock.Readings{{}, {UnknownCouponListsCodes: true}} {
		m, client := startStripe(t, 0)
		m.Stripe.SetReadings(readings)
		must(t, m.Stripe.DeleteCoupon("five-off"))
		found, err := client.Codes.In("five-off").Select(t.Context(), func(*promo.Record) bool { return true })
		if err != nil || len(found) != 1 || !found[0].Orphaned {
			t.Errorf("under %+v: got %+v, %v", readings, found, err)
		}
	}
}

// The mock has one kind of coupon that the provider cannot express. These are others that Stripe might send.
func TestStripeCouponsOfOtherKindsAreMarked(t *testing.T) {
	config := answering(t, http.StatusOK, `{"object":"list","has_more":false,"data":[
		{"id":"plain","object":"coupon","percent_off":10,"duration":"once","script":null},
		{"id":"script-by-id","object":"coupon","percent_off":100,"duration":"once","type":"script","script":"scr_1"},
		{"id":"no-amount","object":"coupon","percent_off":null,"amount_off":null,"duration":"once"},
		{"id":"new-duration","object":"coupon","percent_off":10,"duration":"service_period"}]}`)
	coupons := stripe.New(config, stripe.Account{}, time.Now).Coupons
	if _, err := coupons.Get(t.Context(), ""); !errors.Is(err, api.ErrNotFound) {
		t.Errorf("the coupon of a code that names none: %v", err)
	}
	found, err := coupons.Select(t.Context(), func(*promo.Record) bool { return true })
	if err != nil || len(found) != 4 {
		t.Fatalf("got %+v, %v", found, err)
	}
	for _, r := range found {
		if (r.Unsupported == "") != (r.ID == "plain") {
			t.Errorf("%s is marked %q", r.ID, r.Unsupported)
		}
	}
}
