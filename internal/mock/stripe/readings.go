package stripe

// Readings choose between the ways Stripe may behave where no source says. The zero value is the likely reading.
type Readings struct {
	// IdempotencyKeysIgnored treats every POST as new.
	IdempotencyKeysIgnored bool `json:"idempotency_keys_ignored"`
	// CustomerAndAccountReturned gives a code that was created with one of customer and customer_account both.
	CustomerAndAccountReturned bool `json:"customer_and_account_returned"`
	// UnknownCouponListsCodes answers a filter by an unknown or deleted coupon with the codes that name it, instead of a 400.
	UnknownCouponListsCodes bool `json:"unknown_coupon_lists_codes"`
	// ScriptCouponHasAmount gives a script coupon a placeholder percent_off, instead of neither amount.
	ScriptCouponHasAmount bool `json:"script_coupon_has_amount"`
	// ThirdDecimalRefused refuses an amount in a three-decimal currency that does not end in 0.
	ThirdDecimalRefused bool `json:"third_decimal_refused"`
	// CurrencyEditRefused refuses another amount for a currency option that exists.
	CurrencyEditRefused bool `json:"currency_edit_refused"`
}
