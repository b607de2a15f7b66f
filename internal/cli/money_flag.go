package cli

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/shopspring/decimal"

	"terraform-provider-promo/internal/promo"
)

var moneyPattern = regexp.MustCompile(`^([A-Za-z]+)=(\d{1,15}(?:\.(\d+))?)$`)

// moneyFlag takes CURRENCY=AMOUNT, once for each currency.
type moneyFlag struct {
	amounts   promo.Amounts
	allowZero bool
}

func (f moneyFlag) String() string { return f.amounts.String() }

func (f moneyFlag) Set(text string) error {
	parts := moneyPattern.FindStringSubmatch(text)
	if parts == nil {
		return errors.New("write a currency and an amount in major units, with no thousands separator, such as EUR=1200.50")
	}
	currency, err := promo.ParseCurrency(parts[1])
	if err != nil {
		return err
	}
	amount, err := decimal.NewFromString(parts[2])
	if err != nil {
		return err
	}
	_, repeated := f.amounts[currency]
	switch {
	case repeated:
		return fmt.Errorf("%s is given twice. Give each currency once", promo.Upper(parts[1]))
	// The written decimals count, because EUR=5.000 probably means five thousand.
	case len(parts[3]) > int(currency.Decimals()):
		return fmt.Errorf("%s has %s. Write no more, and no thousands separator", promo.Upper(parts[1]), promo.Plural(int64(currency.Decimals()), "decimal"))
	case amount.IsZero() && !f.allowZero:
		return errors.New("write an amount above 0")
	}
	f.amounts[currency] = amount
	return nil
}
