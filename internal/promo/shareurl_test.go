package promo_test

import (
	"errors"
	"testing"

	"terraform-provider-promo/internal/promo"
)

func TestShareURLKeepsTheRestOfTheLink(t *testing.T) {
	for link, want := range map[string]string{
		"https://shop.example":                          "https://shop.example?promo=VIP-1",
		"http://localhost:8080/?":                       "http://localhost:8080/?promo=VIP-1",
		"https://shop.example/a%2Fb?z=%7e+1&a&z=2;3#to": "https://shop.example/a%2Fb?z=%7e+1&a&z=2;3&promo=VIP-1#to",
		"https://shop.example/#/cart?promo=X":           "https://shop.example/?promo=VIP-1#/cart?promo=X",
		"https://shop.example/?promo=A&x=1&pr%6Fmo=B":   "https://shop.example/?x=1&promo=VIP-1",
		"HTTPS://shop.example/é?promotion=1&x=promo#":   "HTTPS://shop.example/é?promotion=1&x=promo&promo=VIP-1#",
	} {
		got, err := promo.ShareURL(link, "vip-1")
		wantError(t, err, "")
		equal(t, got, want)
	}
}

func TestShareURLRefusesWhatIsNoLinkOrNoCode(t *testing.T) {
	for _, link := range []string{"", "shop.example/gala", "/gala", "https://", "ftp://shop.example", "https://shop.example/a b", "https://shop.example/%zz"} {
		if _, err := promo.ShareURL(link, "VIP"); !errors.Is(err, promo.ErrShareLink) {
			t.Errorf("link %q: got %v", link, err)
		}
	}
	for _, code := range []string{"", "A B", "A&x=1", "ſALE"} {
		if _, err := promo.ShareURL("https://shop.example", code); !errors.Is(err, promo.ErrShareCode) {
			t.Errorf("code %q: got %v", code, err)
		}
	}
}
