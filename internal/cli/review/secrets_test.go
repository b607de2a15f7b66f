package review_test

import "testing"

func TestASensitiveTextIsHiddenWhereverItIsRepeated(t *testing.T) {
	t.Parallel()
	const code = `"code": "HUSH-42", "discount_type": "fixed", "discount_amount": 5, "share_url": "https://shop.example/?promo=HUSH-42"`
	page := write(t, planOf(
		change(`a.a["hush-42"]`, `"actions": ["update"], "importing": {"id": "HUSH-42"}, "before": {`+code+`}, "after": {`+code+`}, "after_sensitive": {"code": true}`),
		change("a.twin", `"actions": ["delete"], "before": {`+code+`}`),
		create("a.coupon", euros+`, "name": "For hush-42 only"`),
		create("a.batch", euros+`, "prefix": "vip-", "quantity": 2, "seed": "hush-seed", "csv": "VIP-HUSH"`, `"after_sensitive": {"seed": true, "csv": true}`),
	))
	wantHidden(t, page, "hush")
	wantCell(t, page, "a.a[(sensitive)]", codeColumn, "(sensitive)")
	wantCell(t, page, "a.batch", codeColumn, "`VIP-…`")
}

func TestASensitiveTermCannotBeDerived(t *testing.T) {
	t.Parallel()
	const secret = `"id": "c", "discount_type": "fixed", "discount_amount": 7.77, "currency": "eur", "currency_amounts": {"usd": 8.88},
		"usage_limit": 13, "expires_at": "2044-01-01T00:00:00Z", "summary": "7.77 EUR or 8.88 USD off, 13 uses, until 2044"`
	for mask, parts := range map[string][]string{
		`{"discount_amount": true}`:           {"7.77", "101.01", "15.54"},
		`{"currency_amounts": {"usd": true}}`: {"8.88", "115.44", "17.76"},
		`{"usage_limit": true}`:               {"13", "101.01", "115.44"},
		`true`:                                {"7.77", "8.88", "13", "2044", "101.01"},
	} {
		page := write(t, planOf(create("a.coupon", secret, `"after_sensitive": `+mask), create("a.code", `"coupon_id": "c", "usage_limit": 2`)))
		wantHidden(t, page, parts...)
		wantShown(t, page, "- 2 rows sensitive")
	}
	page := write(t, planOf(create("a.a", secret, `"after_sensitive": {"expires_at": true, "usage_limit": true, "currency_amounts": {}}`)))
	wantCell(t, page, "a.a", afterColumn, "7.77 EUR or 8.88 USD off, until (sensitive); sensitive: usage_limit")
}
