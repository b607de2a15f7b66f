package promo_test

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"terraform-provider-promo/internal/promo"
)

const seed = "0123456789abcdef"

func codesOf(b promo.Batch, n int) []string {
	codes := make([]string, n)
	for i, code := range b.Codes(n) {
		codes[i] = code
	}
	return codes
}

// Printed vouchers hold these values. If this test fails, mend the code and never the test.
func TestTheDerivationNeverChanges(t *testing.T) {
	for _, tc := range []struct {
		batch promo.Batch
		id    string
		codes []string
	}{
		{promo.Batch{Seed: seed, Prefix: "vip-", Length: 12}, "2e7981d7cef9a0db", []string{"VIP-U3C8492S2TPT", "VIP-63V6WB86HBFD", "VIP-TPY4BRMPS7WW"}},
		{promo.Batch{Seed: seed, Prefix: "VIP-", Length: 12}, "2e7981d7cef9a0db", []string{"VIP-U3C8492S2TPT"}},
		{promo.Batch{Seed: seed, Length: 8}, "3928752435bbd3eb", []string{"NZTTKMAS", "BGZUYVG4"}},
		// One block is too short for this code.
		{promo.Batch{Seed: "sésame, ouvre-toi!", Prefix: "X", Length: 40}, "e462310edeb79138", []string{"XQVPEWBYJDFUY974S7FFVFRWHU64GVSAKAA9HTMYA"}},
		// Codes this short collide, and are drawn again.
		{promo.Batch{Seed: seed, Length: 1}, "54e2743a40756bc4", strings.Split("RJBV379EMNHW", "")},
	} {
		equal(t, tc.batch.ID(), tc.id)
		equal(t, codesOf(tc.batch, len(tc.codes)), tc.codes)
	}
	equal(t, codesOf(promo.Batch{Seed: seed, Prefix: "vip-", Length: 12}, 10_000)[9_999], "VIP-U5YVM6KQHJTC")
}

func TestCodesAreDistinctAndAvoidLookalikes(t *testing.T) {
	all := slices.Sorted(maps.Values(maps.Collect(promo.Batch{Seed: seed, Length: 1}.Codes(31))))
	equal(t, strings.Join(all, ""), "23456789ABCDEFGHJKMNPQRSTUVWXYZ")
}

func TestRandomTextIsFreshEachTime(t *testing.T) {
	a, b := promo.RandomText(), promo.RandomText()
	if a == b || !regexp.MustCompile(`^[2-9A-HJKMNP-Z]{12}$`).MatchString(a) {
		t.Errorf("got %q and %q", a, b)
	}
}

func TestResemblesChecksTheShape(t *testing.T) {
	for text, want := range map[string]bool{"v-abcd": true, "V-2345": true, "V-ABC": false, "V-ABCDE": false, "V-A0CD": false, "W-ABCD": false} {
		if got := (promo.Batch{Prefix: "v-", Length: 4}).Resembles(text); got != want {
			t.Errorf("%s: got %t", text, got)
		}
	}
}

func TestBatchCheck(t *testing.T) {
	for name, tc := range map[string]struct {
		batch    promo.Batch
		quantity int64
		unknown  promo.Fields
		want     []string
	}{
		"the most for 8":   {promo.Batch{Seed: seed, Length: 8}, 8528, nil, nil},
		"one more needs 9": {promo.Batch{Seed: seed, Length: 8}, 8529, nil, []string{"error length: Invalid length: With 8 characters after the prefix, a code of this batch could be guessed. Write a length of at least 9."}},
		"the longest":      {promo.Batch{Seed: seed, Prefix: "V-", Length: 30}, 100_000, nil, nil},
		"too long":         {promo.Batch{Seed: seed, Prefix: "V-", Length: 31}, 1, nil, []string{"error length: Invalid length: The prefix has 2 characters"}},
		"a short seed":     {promo.Batch{Seed: strings.Repeat("é", 15), Length: 8}, 1, nil, []string{"error seed: Invalid seed: The seed has 15 characters"}},
		"a leading dash":   {promo.Batch{Seed: seed, Prefix: "-", Length: 8}, 1, nil, []string{`error prefix: Invalid prefix: "-" starts with a dash`}},
		"a bad character":  {promo.Batch{Seed: seed, Prefix: "A_", Length: 8}, 1, nil, []string{`error prefix: Invalid prefix: The text contains '_' (U+005F) as character 2`}},
		"none":             {promo.Batch{Seed: seed, Length: 8}, 0, nil, []string{"error quantity"}},
		"too many":         {promo.Batch{Seed: seed, Length: 8}, 100_001, nil, []string{"error quantity"}},
		"unknown":          {promo.Batch{}, 1, promo.Fields{"seed", "length"}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			d := &promo.Draft{Terms: promo.Terms{Quantity: promo.CountOf(tc.quantity)}, Unknown: tc.unknown}
			wantFindings(t, tc.batch.Check(d, promo.TextRule{Min: 3, Max: 32}), tc.want...)
		})
	}
}
