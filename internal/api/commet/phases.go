package commet

import (
	"slices"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

const (
	typeAmountOff  = "amount_off"
	typeFixedPrice = "fixed_price"
	// basisPointDigits shifts a percentage to basis points.
	basisPointDigits = 2
)

type moneyJSON struct {
	Currency promo.Currency `json:"currency"`
	Amount   int64          `json:"amount"`
}

type phaseJSON struct {
	Type string `json:"type"`
	// DurationCycles is null for forever.
	DurationCycles   *int64      `json:"durationCycles"`
	DurationInterval string      `json:"durationInterval,omitempty"`
	Percentage       int64       `json:"percentage,omitempty"`
	Amounts          []moneyJSON `json:"amounts,omitempty"`
	Prices           []moneyJSON `json:"prices,omitempty"`
}

func newPhase(d promo.Discount) phaseJSON {
	phase := phaseJSON{Type: string(d.Type), DurationCycles: d.CycleCount().Pointer()}
	switch d.Type {
	case promo.Percentage:
		phase.Percentage = d.Amount.Decimal.Shift(basisPointDigits).IntPart()
	case promo.Fixed:
		phase.Type = typeAmountOff
		phase.Amounts = newMoney(d)
	case promo.Price:
		phase.Type = typeFixedPrice
		phase.Prices = newMoney(d)
		phase.DurationInterval = d.CycleInterval
	}
	return phase
}

// unwritableType returns the type of the first phase that can only be read, such as a free trial, or "".
func unwritableType(phases []phaseJSON) string {
	for _, phase := range phases {
		if phase.Type != string(promo.Percentage) && phase.Type != typeAmountOff && phase.Type != typeFixedPrice {
			return phase.Type
		}
	}
	return ""
}

// newMoney puts the main currency first, where an import takes it from.
func newMoney(d promo.Discount) []moneyJSON {
	currencies := d.CurrencyAmounts.Currencies()
	if d.Amount.Valid {
		currencies = slices.Insert(currencies, 0, d.Currency)
	}
	amounts, money := d.Amounts(), make([]moneyJSON, len(currencies))
	for i, c := range currencies {
		money[i] = moneyJSON{Currency: c, Amount: amounts[c].Shift(c.Decimals()).IntPart()}
	}
	return money
}

// discount keeps the name of a type that the provider cannot write, so that a plan shows it.
func (j phaseJSON) discount() promo.Discount {
	d := promo.Discount{Type: promo.DiscountType(j.Type), Duration: promo.Forever}
	if cycles := promo.CountFrom(j.DurationCycles); cycles == promo.CountOf(1) {
		d.Duration = promo.Once
	} else if cycles.Valid {
		d.Duration = promo.Repeating
		d.Cycles = cycles
	}
	var money []moneyJSON
	switch j.Type {
	case string(promo.Percentage):
		d.Amount = decimal.NewNullDecimal(decimal.New(j.Percentage, -basisPointDigits))
	case typeAmountOff:
		d.Type = promo.Fixed
		money = j.Amounts
	case typeFixedPrice:
		d.Type = promo.Price
		money = j.Prices
		d.CycleInterval = j.DurationInterval
	default:
		return promo.Discount{Type: d.Type}
	}
	for i, m := range money {
		if amount := decimal.NewNullDecimal(decimal.New(m.Amount, -m.Currency.Decimals())); i == 0 {
			d.Amount = amount
			d.Currency = m.Currency
		} else {
			d.CurrencyAmounts = d.CurrencyAmounts.With(m.Currency, amount)
		}
	}
	return d
}
