package values_test

import (
	"testing"
	"time"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

func TestARecordBecomesStateAndIsReadBack(t *testing.T) {
	now := time.Date(2030, 6, 1, 12, 0, 0, 0, time.UTC)
	terms := promo.Terms{Discount: promo.Discount{Type: promo.Percentage, Amount: amount("15")}, UsageLimit: promo.CountOf(3), Active: true}
	record := &promo.Record{ID: "17", Terms: terms, Redemptions: 3, ManagedBy: "shop", ShareURL: "https://shop.example", CreatedAt: now}
	state := values.Record(record, promo.Fields{"discount_type", "discount_amount", "usage_limit"}, now)
	equal(t, state, values.Object{
		"discount_type": text("percentage"), "discount_amount": number("15"), "usage_limit": number("3"),
		"id": text("17"), "event_title": null(tftypes.String), "share_url": text("https://shop.example"), "redemptions_count": number("3"),
		"status": text("exhausted"), "summary": text("15% off, 3 uses, no expiry"), "livemode": values.Bool(false), "managed_by": text("shop"),
		"created_at": text("2030-06-01T12:00:00Z"), "updated_at": null(tftypes.String),
	})
	equal(t, state.Record(), &promo.Record{ID: "17", Terms: terms, Redemptions: 3, ManagedBy: "shop"})
}

func TestTheSummaryIsUnknownOnlyWhileATermInItIs(t *testing.T) {
	o := values.Object{"code": unknown(tftypes.String), "discount_type": text("fixed"), "discount_amount": number("5"), "event_id": text("7")}
	o.Summarize()
	equal(t, o["summary"], text("5.00 off event 7, no expiry"))
	o.MarkUnknown("event_id")
	o.Summarize()
	equal(t, o["summary"], unknown(tftypes.String))
}
