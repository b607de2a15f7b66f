package export

import (
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider"
)

func TestAGroupIsSplitAtTheLargestBatch(t *testing.T) {
	t.Parallel()
	codes := &section{kind: provider.Platforms[0].Kinds[0]}
	discount := promo.Discount{Type: promo.Percentage, Amount: decimal.NewNullDecimal(decimal.NewFromInt(10))}
	for i := range promo.MaxQuantity + 1 {
		codes.items = append(codes.items, &item{record: &promo.Record{Terms: promo.Terms{Code: "CODE" + strconv.Itoa(i), Discount: discount, Active: true}}})
	}
	lists, singles := (&writer{Export: &Export{now: time.Now()}}).group(codes)
	var sizes []int
	for _, l := range lists {
		sizes = append(sizes, len(l.texts))
	}
	if !slices.Equal(sizes, []int{promo.MaxQuantity, 1}) || len(singles) > 0 {
		t.Errorf("got lists of %v and %d import blocks", sizes, len(singles))
	}
}
