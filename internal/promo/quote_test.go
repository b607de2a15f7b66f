package promo_test

import (
	"flag"
	"slices"
	"testing"

	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"terraform-provider-promo/internal/promo"
)

func priced(prices ...string) []promo.Item {
	items := make([]promo.Item, len(prices))
	for i, price := range prices {
		items[i] = promo.Item{Price: dec(price), Quantity: 1}
	}
	return items
}

func TestQuoteSpreadsTheDiscount(t *testing.T) {
	for name, tc := range map[string]struct {
		discount promo.Discount
		items    []promo.Item
		want     []string
	}{
		"half of 99":                        {percent("50"), priced("99"), []string{"49.5"}},
		"half a cent rounds up":             {percent("50"), priced("0.05"), []string{"0.03"}},
		"the basket is rounded, not a line": {percent("50"), priced("0.01", "0.01"), []string{"0.01", "0"}},
		"a tie goes to the earlier line":    {fixed("10", "eur"), priced("20", "20", "20"), []string{"3.34", "3.33", "3.33"}},
		"the largest remainder wins":        {fixed("1", "eur"), priced("1", "2"), []string{"0.33", "0.67"}},
		"yen are whole":                     {fixed("100", "jpy"), priced("500", "1000"), []string{"33", "67"}},
		"dinars have three decimals":        {fixed("1", "kwd"), priced("1", "2"), []string{"0.333", "0.667"}},
		"no more than the basket":           {fixed("50", ""), priced("4", "0", "6"), []string{"4", "0", "6"}},
		"a price lowers each unit":          {price("5", "usd"), []promo.Item{{Price: dec("9"), Quantity: 3}, {Price: dec("4"), Quantity: 1}}, []string{"12", "0"}},
	} {
		t.Run(name, func(t *testing.T) {
			q, err := promo.Deal{Discount: tc.discount}.Quote(tc.items)
			wantError(t, err, "")
			var got []string
			for _, line := range q.Lines {
				got = append(got, line.Discount.String())
			}
			equal(t, got, tc.want)
		})
	}
}

// forBaskets checks a property on random baskets, which are the same on every run unless -rapid.seed is given.
func forBaskets(t *testing.T, types []promo.DiscountType, property func(*rapid.T, promo.Deal, []promo.Item, promo.Quote)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed").Value; seed.String() == "0" {
		wantError(t, seed.Set("2030"), "")
	}
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.SampledFrom([]promo.Currency{"eur", "jpy", "kwd"}).Draw(t, "currency")
		money := rapid.Map(rapid.Int64Range(0, 10_000_000), func(n int64) decimal.Decimal { return decimal.New(n, -c.Decimals()) })
		product := rapid.SampledFrom([]string{"a", "b", "c"})
		deal := promo.Deal{
			Discount:      promo.Discount{Type: rapid.SampledFrom(types).Draw(t, "type"), Currency: c},
			ProductIDs:    rapid.SliceOfN(product, 0, 2).Draw(t, "products"),
			SkipSaleItems: rapid.Bool().Draw(t, "skip"),
		}
		deal.Amount = decimal.NewNullDecimal(money.Draw(t, "amount"))
		if deal.Type == promo.Percentage {
			deal.Amount.Decimal = decimal.New(rapid.Int64Range(0, 10_000).Draw(t, "basis points"), -2)
		}
		items := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) promo.Item {
			return promo.Item{
				Price: money.Draw(t, "price"), Quantity: rapid.Int64Range(0, 9).Draw(t, "quantity"),
				ProductID: product.Draw(t, "product"), OnSale: rapid.Bool().Draw(t, "sale"),
			}
		}), 0, 12).Draw(t, "items")
		q, err := deal.Quote(items)
		if err != nil {
			t.Fatal(err)
		}
		property(t, deal, items, q)
	})
}

var allTypes = []promo.DiscountType{promo.Percentage, promo.Fixed, promo.Price}

func excluded(deal promo.Deal, item promo.Item) bool {
	return deal.SkipSaleItems && item.OnSale || len(deal.ProductIDs) > 0 && !slices.Contains(deal.ProductIDs, item.ProductID)
}

func TestQuoteLinesArePayableAndAddUp(t *testing.T) {
	forBaskets(t, allTypes, func(t *rapid.T, deal promo.Deal, items []promo.Item, q promo.Quote) {
		var subtotal, total decimal.Decimal
		for i, line := range q.Lines {
			if line.Discount.IsNegative() || line.Total().IsNegative() || !promo.HasDecimals(line.Discount, q.Currency.Decimals()) {
				t.Fatalf("line %d cannot be paid: %v", i, line)
			}
			if excluded(deal, items[i]) && !line.Discount.IsZero() {
				t.Fatalf("line %d is excluded and gets %s", i, line.Discount)
			}
			subtotal = subtotal.Add(items[i].Price.Mul(decimal.NewFromInt(items[i].Quantity)))
			total = total.Add(line.Total())
		}
		if !subtotal.Equal(q.Subtotal) || !total.Equal(q.Total()) {
			t.Fatalf("the lines come to %s and %s, the quote to %s and %s", subtotal, total, q.Subtotal, q.Total())
		}
	})
}

func TestQuoteSharesAreProportionalToTheWholeDiscount(t *testing.T) {
	forBaskets(t, []promo.DiscountType{promo.Percentage, promo.Fixed}, func(t *rapid.T, deal promo.Deal, items []promo.Item, q promo.Quote) {
		var eligible decimal.Decimal
		for i, line := range q.Lines {
			if !excluded(deal, items[i]) {
				eligible = eligible.Add(line.Subtotal)
			}
		}
		unit, want := decimal.New(1, -q.Currency.Decimals()), decimal.Min(eligible, deal.Amount.Decimal)
		if deal.Type == promo.Percentage {
			want = eligible.Mul(deal.Amount.Decimal).DivRound(dec("100"), q.Currency.Decimals())
		}
		if !q.Discount.Equal(want) {
			t.Fatalf("the discount is %s, want %s", q.Discount, want)
		}
		for i, line := range q.Lines {
			gap := line.Discount.Mul(eligible).Sub(want.Mul(line.Subtotal)).Abs()
			if !excluded(deal, items[i]) && eligible.IsPositive() && gap.GreaterThanOrEqual(unit.Mul(eligible)) {
				t.Fatalf("line %d gets %s, a minor unit or more from its share", i, line.Discount)
			}
		}
	})
}

func TestQuoteTotalIgnoresTheOrderOfItems(t *testing.T) {
	forBaskets(t, allTypes, func(t *rapid.T, deal promo.Deal, items []promo.Item, q promo.Quote) {
		shuffled, err := deal.Quote(rapid.Permutation(items).Draw(t, "order"))
		if err != nil || !shuffled.Total().Equal(q.Total()) {
			t.Fatalf("the total went from %s to %s (%v)", q.Total(), shuffled.Total(), err)
		}
	})
}
