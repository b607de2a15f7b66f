package review_test

import (
	"testing"

	"terraform-provider-promo/internal/cli/review"
)

func TestASensitiveTextIsHiddenWhereverItIsRepeated(t *testing.T) {
	t.Parallel()
	const code = `"code": "HUSH-42", "discount_type": "fixed", "discount_amount": 5, "share_url": "https://shop.example/?promo=HUSH-42"`
	page := write(t, planOf(
		change(`promo_code.a["hush-42"]`, `"actions": ["update"], "importing": {"id": "HUSH-42"}, "before": {`+code+`}, "after": {`+code+`}, "after_sensitive": {"code": true}`),
		change("promo_code.twin", `"actions": ["delete"], "before": {`+code+`}`),
		create("promo_stripe_coupon.a", euros+`, "name": "For hush-42 only"`),
		create("promo_code_batch.a", euros+`, "prefix": "vip-", "quantity": 2, "seed": "hush-seed", "csv": "VIP-HUSH"`, `"after_sensitive": {"seed": true, "csv": true}`),
	))
	wantHidden(t, page, "hush")
	wantCell(t, page, "promo_code.a[(sensitive)]", codeColumn, "(sensitive)")
	wantCell(t, page, "promo_code_batch.a", codeColumn, "`VIP-…`")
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
		page := write(t, planOf(create("promo_stripe_coupon.a", secret, `"after_sensitive": `+mask), create("promo_stripe_code.a", `"coupon_id": "c", "usage_limit": 2`)))
		wantHidden(t, page, parts...)
		wantShown(t, page, "- 2 rows sensitive")
	}
	page := write(t, planOf(create("promo_stripe_coupon.a", secret, `"after_sensitive": {"expires_at": true, "usage_limit": true, "currency_amounts": {}}`)))
	wantCell(t, page, "promo_stripe_coupon.a", afterColumn, "7.77 EUR or 8.88 USD off, until (sensitive); sensitive: usage_limit")
}

func TestADiagnosticRepeatsNoSecret(t *testing.T) {
	t.Parallel()
	plan := withKeys(`"variables": {"vip": {"value": {"text": "HUSH-VAR"}}, "plain": {"value": "hush-passed"}, "seed": {"value": "hush-seed"}, "off": {"value": 7.7}},
		"configuration": {
			"provider_config": {"promo": {"expressions": {"stripe": {"constant_value": {"api_key": "sk_hush"}}}}},
			"root_module": {
				"variables": {"vip": {"sensitive": true}, "off": {"sensitive": true}},
				"resources": [
					{"type": "promo_code_batch", "expressions": {"seed": {"references": ["var.seed"]}}},
					{"mode": "managed", "type": "promo_code", "name": "refused", "expressions": {"discount_amount": {"references": ["var.off"]}}},
					{"type": "promo_code_batch", "expressions": {"seed": {"constant_value": "hush-literal"}}}
				],
				"module_calls": {"m": {"expressions": {"in": {"references": ["var.plain"]}}, "module": {"variables": {"in": {"sensitive": true}}}}}
			}
		}`, planOf(
		create("promo_code_batch.a", fiveCapped+`, "quantity": 2, "csv": "code,share_url\nHUSH-CSV1,x\nHUSH-CSV2,y\n", "codes": "HUSH-L1\r\nHUSH-L2", "revoked": ["HUSH-R"]`,
			`"after_sensitive": {"csv": true, "codes": true, "revoked": true}`),
		create("promo_code.amount", fiveCapped, `"after_sensitive": {"discount_amount": true}`),
	))
	log := diagnostic("warning", "promo_code.amount", "Cheap", "It leaves 0.23 of the price.") +
		diagnostic("error", "promo_code.amount", "Refused", "It answered 401 for 0.23, which may have 2 decimals.") +
		diagnostic("error", "promo_code.refused[0]", "Costly", "It comes to 770.00 in all.") +
		diagnostic("error", "promo_code.c", "Large", "It is 88.80 off.", `"snippet": {"code": "discount_amount = sensitive(local.off)"}`) +
		diagnostic("error", "", "In a call", "Not hush-call.", `"range": {"filename": "main.tf"}, "snippet": {"code": "code = sensitive(\"HUSH-CALL\") # hush comment"}`) +
		diagnostic("error", "", "In a line", "Not hush-line.", `"range": {"filename": "main.tf"}, "snippet": {"code": "seed = \"hush-line\""}`)
	for _, secret := range []string{"hush-var", "xHUSH_VARx", "hush-passed", "hush-seed", "hush-literal", "sk_hush", "hush-token", "hush-csv2", "hush-l2", "hush-r", "7.70"} {
		log += diagnostic("error", `promo_code.b["`+secret+`"]`, "Bad "+secret, `The code "`+secret+`" is fixed.`)
	}
	page := reviewOf(t, plan, log, review.Options{Tokens: []string{"hush-token", ""}}).Markdown
	wantHidden(t, page, "hush", "7.70", "0.23", "770", "88.8")
	wantShown(t, page, "`promo_code.b[(sensitive)]`: The code `\"(sensitive)\"` is fixed.", "It leaves (sensitive) of the price.",
		"It answered 401 for (sensitive), which may have 2 decimals.")
}
