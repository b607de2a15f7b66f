package promo_test

import (
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestParseCurrency(t *testing.T) {
	for text, want := range map[string]promo.Currency{"EUR": "eur", "Usd": "usd", "XCG": "xcg", "": "", "euro": "", "€": "", "abc": ""} {
		got, err := promo.ParseCurrency(text)
		equal(t, got, want)
		equal(t, err != nil, want == "")
	}
}

func TestFormatPadsAndNeverRounds(t *testing.T) {
	for _, tc := range []struct {
		currency     promo.Currency
		amount, want string
	}{{"eur", "4.5", "4.50 EUR"}, {"", "4", "4.00"}, {"jpy", "500.00", "500 JPY"}, {"isk", "5", "5 ISK"}, {"kwd", "1.5", "1.500 KWD"}, {"eur", "4.505", "4.505 EUR"}} {
		equal(t, tc.currency.Format(dec(tc.amount)), tc.want)
	}
}

func TestAmountsAreCopiedAndComparedByValue(t *testing.T) {
	dollars := promo.Amounts{"usd": dec("6")}
	both := dollars.With("eur", amount("5"))
	equal(t, both.Times(3).String(), "15.00 EUR or 18.00 USD")
	equal(t, both.String(), "5.00 EUR or 6.00 USD")
	equal(t, dollars.Equal(promo.Amounts{"usd": dec("6.00")}), true)
	equal(t, dollars.Lacks(both), true)
	equal(t, both.Lacks(dollars), false)
}

func TestOff(t *testing.T) {
	for _, tc := range []struct {
		discount promo.Discount
		price    string
		currency promo.Currency
		want     string
		applies  bool
	}{
		{percent("50"), "99", "usd", "49.5", true},
		{percent("15"), "0.10", "eur", "0.02", true},
		{percent("50"), "999", "jpy", "500", true},
		{fixed("5", ""), "20", "eur", "5", true},
		{fixed("5", "eur"), "3", "eur", "3", true},
		{fixed("5", "eur"), "20", "usd", "0", false},
		{price("5", "usd"), "20", "usd", "15", true},
		{price("5", "usd"), "3", "usd", "0", true},
	} {
		off, applies := tc.discount.Off(dec(tc.price), tc.currency)
		if off.String() != tc.want || applies != tc.applies {
			t.Errorf("%+v: got %s, %t", tc, off, applies)
		}
	}
}
