package promo_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

var (
	now       = time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	yesterday = now.AddDate(0, 0, -1)
	newYear   = time.Date(2030, 12, 31, 23, 0, 0, 0, time.UTC)

	codeFields       = promo.Fields{"code", "discount_type", "discount_amount", "event_id", "expires_at", "usage_limit", "max_per_customer", "active"}
	couponFields     = promo.Fields{"discount_type", "discount_amount", "currency", "currency_amounts", "duration", "duration_in_months", "expires_at", "usage_limit"}
	offerFields      = promo.Fields{"phases", "starts_at", "expires_at", "active"}
	stripeCodeFields = promo.Fields{"code", "coupon_id", "expires_at", "usage_limit", "active"}
)

func dec(text string) decimal.Decimal { return decimal.RequireFromString(text) }

func amount(text string) decimal.NullDecimal { return decimal.NewNullDecimal(dec(text)) }

func percent(text string) promo.Discount {
	return promo.Discount{Type: promo.Percentage, Amount: amount(text)}
}

func fixed(text string, c promo.Currency) promo.Discount {
	return promo.Discount{Type: promo.Fixed, Amount: amount(text), Currency: c}
}

func price(text string, c promo.Currency) promo.Discount {
	return promo.Discount{Type: promo.Price, Amount: amount(text), Currency: c}
}

// with returns a copy of value after edit.
func with[T any](value T, edit func(*T)) T {
	edit(&value)
	return value
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

// wantError checks that err contains part, or that there is none if part is empty.
func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if (err == nil) != (part == "") || err != nil && !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want %q", err, part)
	}
}

// wantFindings checks that each finding, written as "error field: Summary: Detail", starts as wanted.
func wantFindings(t *testing.T, findings promo.Findings, want ...string) {
	t.Helper()
	if len(findings) != len(want) {
		t.Fatalf("got %+v, want %q", findings, want)
	}
	for i, f := range findings {
		level, place := "error", string(f.Field)
		if f.Warning {
			level = "warning"
		}
		if f.Phase > 0 {
			place = fmt.Sprintf("phase %d %s", f.Phase, place)
		}
		if got := fmt.Sprintf("%s %s: %s: %s", level, place, f.Summary, f.Detail); !strings.HasPrefix(got, want[i]) {
			t.Errorf("got  %s\nwant %s", got, want[i])
		}
	}
}
