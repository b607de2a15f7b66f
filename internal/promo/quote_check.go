package promo

import (
	"errors"
	"fmt"
	"slices"
)

// Check says why the deal cannot price any basket, or returns nil. It is looser than any
// platform's rule: an amount may be zero or lack a currency, and a percentage has any decimals.
func (d Deal) Check() error {
	if !slices.Contains([]DiscountType{Percentage, Fixed, Price}, d.Type) {
		return fmt.Errorf(`discount_type is %q. Write "percentage", "fixed" or "price"`, d.Type)
	}
	if !d.Amount.Valid && len(d.Amounts()) == 0 {
		return fmt.Errorf("a %s discount needs an amount. Add discount_amount, such as 15", d.Type)
	}
	if d.Type == Percentage {
		return d.checkPercentage()
	}
	if _, repeated := d.CurrencyAmounts[d.Currency]; repeated && d.Amount.Valid {
		return fmt.Errorf("currency_amounts repeats %q, the currency of discount_amount. List only the other currencies", d.Currency)
	}
	if d.Amount.Valid && d.Currency == "" && len(d.CurrencyAmounts) > 0 {
		return errors.New(`beside currency_amounts, discount_amount needs a currency of its own. Add one, such as currency = "eur"`)
	}
	var fs Findings
	amounts := d.Amounts()
	for _, c := range amounts.Currencies() {
		// An amount with no currency takes the basket's, so its decimals are checked there.
		if c != "" || amounts[c].IsNegative() {
			fs.CheckMoney(FieldDiscountAmount, amounts[c], c, true)
		}
	}
	return fs.firstError("the amount")
}

func (d Deal) checkPercentage() error {
	if percent := d.Amount.Decimal; percent.IsNegative() || percent.GreaterThan(hundred) {
		return fmt.Errorf("the percentage is %s. Write a number from 0 to 100: 15 is 15%% off", percent)
	}
	if len(d.CurrencyAmounts) > 0 {
		return errors.New(`a percentage has no currency_amounts. Remove them, or set discount_type = "fixed"`)
	}
	return nil
}

// checkCurrency says why the deal cannot price a basket in c.
func (d Deal) checkCurrency(c Currency) error {
	amounts := d.Amounts()
	if amount, takesAny := amounts[""]; takesAny {
		var fs Findings
		fs.CheckMoney(FieldDiscountAmount, amount, c, true)
		return fs.firstError("the discount of")
	}
	if _, found := amounts[c]; !found && d.Type != Percentage {
		return fmt.Errorf("the basket is in %q and the discount is %s. Nothing is converted, so add %[1]q to currency_amounts", c, amounts)
	}
	return nil
}

func (d Deal) checkItem(item Item, c Currency) error {
	if item.Quantity < 0 || item.Quantity > MaxCount {
		return fmt.Errorf("quantity is %d. Write a whole number from 0 to %d", item.Quantity, MaxCount)
	}
	if len(d.ProductIDs) > 0 && item.ProductID == "" {
		return errors.New(`the discount is limited to some products, and this item names none. Write it as { price = 20, product_id = "…" }`)
	}
	var fs Findings
	fs.CheckMoney("price", item.Price, c, true)
	return fs.firstError("the price")
}

// firstError returns the first finding's detail after the given subject, or nil if there is none.
func (fs Findings) firstError(subject string) error {
	if len(fs) == 0 {
		return nil
	}
	return errors.New(subject + " " + fs[0].Detail)
}
