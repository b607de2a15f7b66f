package report

import (
	"bufio"
	"cmp"
	"encoding/json"
	"fmt"

	"terraform-provider-promo/internal/promo"
)

// The keys of these types are a public format. Each is always there, and null where it does not apply.
type (
	codeJSON struct {
		Code             string       `json:"code"`
		ID               string       `json:"id"`
		Status           promo.Status `json:"status"`
		Discount         string       `json:"discount"`
		DiscountType     *string      `json:"discount_type"`
		DiscountAmount   *string      `json:"discount_amount"`
		Currency         *string      `json:"currency"`
		Redemptions      int64        `json:"redemptions_count"`
		UsageLimit       *int64       `json:"usage_limit"`
		UsesLeft         *int64       `json:"uses_left"`
		ExpiresAt        *string      `json:"expires_at"`
		GivenAway        moneyJSON    `json:"given_away"`
		Remaining        moneyJSON    `json:"remaining"`
		PerBillingPeriod bool         `json:"per_billing_period"`
		Address          *string      `json:"address"`
	}

	totalsJSON struct {
		Codes              int64            `json:"codes"`
		Statuses           map[string]int64 `json:"statuses"`
		Redemptions        int64            `json:"redemptions_count"`
		Unmanaged          *int64           `json:"unmanaged"`
		GivenAway          moneyJSON        `json:"given_away"`
		Remaining          moneyJSON        `json:"remaining"`
		GivenAwayPerPeriod moneyJSON        `json:"given_away_per_billing_period"`
		RemainingPerPeriod moneyJSON        `json:"remaining_per_billing_period"`
		Unlimited          int64            `json:"unlimited_codes"`
	}

	// moneyJSON has a decimal string for each currency.
	moneyJSON map[promo.Currency]string
)

// writeJSON encodes one code at a time, on a line of its own, so that a large account is never in memory twice.
func (r *Report) writeJSON(w *bufio.Writer) error {
	// Neither text has a character that Go and JSON quote differently.
	if _, err := fmt.Fprintf(w, "{\n  \"platform\": %q,\n  \"generated_at\": %q,\n  \"codes\": [", r.platform.Name(), promo.FormatTime(r.now)); err != nil {
		return err
	}
	separator := ""
	for _, c := range r.codes {
		line, err := json.Marshal(newCodeJSON(c))
		if err != nil {
			return err
		}
		if _, err := fmt.Fprintf(w, "%s\n    %s", separator, line); err != nil {
			return err
		}
		separator = ","
	}
	totals, err := json.MarshalIndent(r.totalsJSON(), "  ", "  ")
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "\n  ],\n  \"totals\": %s\n}\n", totals)
	return err
}

func newCodeJSON(c *code) codeJSON {
	discountType, amount := c.discount.single()
	return codeJSON{
		Code:             c.Code,
		ID:               c.ID,
		Status:           c.status,
		Discount:         c.discount.description,
		DiscountType:     nullIfEmpty(discountType),
		DiscountAmount:   nullIfEmpty(amount),
		Currency:         nullIfEmpty(string(c.discount.mainCurrency())),
		Redemptions:      c.Redemptions,
		UsageLimit:       c.UsageLimit.Pointer(),
		UsesLeft:         c.usesLeft().Pointer(),
		ExpiresAt:        nullIfEmpty(promo.FormatTime(c.expiry())),
		GivenAway:        moneyOrNull(c.givenAway()),
		Remaining:        moneyOrNull(c.remaining()),
		PerBillingPeriod: c.discount.endless,
		Address:          nullIfEmpty(c.address()),
	}
}

func (r *Report) totalsJSON() totalsJSON {
	t := totalsOf(r.codes)
	j := totalsJSON{
		Codes:              t.codes,
		Statuses:           map[string]int64{},
		Redemptions:        t.redemptions,
		GivenAway:          newMoneyJSON(t.givenAway.once),
		Remaining:          newMoneyJSON(t.remaining.once),
		GivenAwayPerPeriod: newMoneyJSON(t.givenAway.endless),
		RemainingPerPeriod: newMoneyJSON(t.remaining.endless),
		Unlimited:          t.unlimited,
	}
	for _, status := range promo.Statuses {
		j.Statuses[status] = t.statuses[promo.Status(status)]
	}
	if r.hasState() {
		j.Unmanaged = &t.unmanaged
	}
	return j
}

func newMoneyJSON(amounts promo.Amounts) moneyJSON {
	j := make(moneyJSON, len(amounts))
	for currency, amount := range amounts {
		j[cmp.Or(currency, "unknown")] = decimalString(amount, currency)
	}
	return j
}

func moneyOrNull(amounts promo.Amounts) moneyJSON {
	if amounts == nil {
		return nil
	}
	return newMoneyJSON(amounts)
}

func nullIfEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
