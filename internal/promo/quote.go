package promo

import (
	"errors"
	"fmt"
	"slices"

	"github.com/shopspring/decimal"
)

// Deal is a discount together with the items that it applies to.
type Deal struct {
	Discount
	// EventID leaves out the items of other events. An item that names no event is taken to be of this one.
	EventID string
	// ProductIDs, unless empty, leave out all other products.
	ProductIDs    []string
	SkipSaleItems bool
}

// Item is one line of a basket.
type Item struct {
	// Price is that of one unit.
	Price     decimal.Decimal
	Quantity  int64
	Currency  Currency
	ProductID string
	EventID   string
	OnSale    bool
}

// Line is the price of one item, or of a whole basket, before and after a discount.
type Line struct{ Subtotal, Discount decimal.Decimal }

// Total returns what is left to pay.
func (l Line) Total() decimal.Decimal { return l.Subtotal.Sub(l.Discount) }

// Quote is a priced basket. Its own Line is the sum of Lines.
type Quote struct {
	Line
	// Currency is empty if neither the items nor the discount name one.
	Currency Currency
	Lines    []Line
}

// Quote prices a basket. The deal must have passed Check, and any error is about the items.
func (d Deal) Quote(items []Item) (Quote, error) {
	c, err := d.basketCurrency(items)
	if err != nil {
		return Quote{}, err
	}
	q := Quote{Currency: c, Lines: make([]Line, len(items))}
	eligible := make([]decimal.Decimal, len(items))
	for i, item := range items {
		if err := d.checkItem(item, c); err != nil {
			return Quote{}, fmt.Errorf("items[%d]: %w", i, err)
		}
		q.Lines[i].Subtotal = item.Price.Mul(decimal.NewFromInt(item.Quantity))
		if d.Covers(item) {
			eligible[i] = q.Lines[i].Subtotal
		}
	}
	for i, share := range d.shares(items, eligible, c) {
		q.Lines[i].Discount = share
		q.Subtotal = q.Subtotal.Add(q.Lines[i].Subtotal)
		q.Discount = q.Discount.Add(share)
	}
	return q, nil
}

// Covers reports whether the deal applies to the item.
func (d Deal) Covers(item Item) bool {
	return (d.EventID == "" || item.EventID == "" || item.EventID == d.EventID) &&
		(len(d.ProductIDs) == 0 || slices.Contains(d.ProductIDs, item.ProductID)) &&
		(!d.SkipSaleItems || !item.OnSale)
}

// shares returns each line's discount, given the part of its subtotal that is eligible.
func (d Deal) shares(items []Item, eligible []decimal.Decimal, c Currency) []decimal.Decimal {
	if d.Type != Price {
		off, _ := d.Off(decimal.Sum(decimal.Zero, eligible...), c)
		return apportion(off, eligible, c.Decimals())
	}
	// A price belongs to each unit, so there is nothing to spread.
	shares := make([]decimal.Decimal, len(items))
	for i, item := range items {
		if eligible[i].IsPositive() {
			off, _ := d.Off(item.Price, c)
			shares[i] = off.Mul(decimal.NewFromInt(item.Quantity))
		}
	}
	return shares
}

// apportion splits amount in proportion to weights. Each share is rounded down, and the minor
// units left over go to the largest remainders, the earlier line first, so that the shares add up.
func apportion(amount decimal.Decimal, weights []decimal.Decimal, decimals int32) []decimal.Decimal {
	shares := make([]decimal.Decimal, len(weights))
	if amount.IsZero() {
		return shares
	}
	whole, left := decimal.Sum(decimal.Zero, weights...), amount
	remainders, order := make([]decimal.Decimal, len(weights)), make([]int, len(weights))
	for i, weight := range weights {
		shares[i], remainders[i] = amount.Mul(weight).QuoRem(whole, decimals)
		left = left.Sub(shares[i])
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return remainders[b].Cmp(remainders[a]) })
	for _, i := range order[:left.Shift(decimals).IntPart()] {
		shares[i] = shares[i].Add(decimal.New(1, -decimals))
	}
	return shares
}

// basketCurrency is the items' currency or, if they name none, the discount's.
func (d Deal) basketCurrency(items []Item) (Currency, error) {
	var c Currency
	for i, item := range items {
		if c == "" {
			c = item.Currency
		} else if item.Currency != "" && item.Currency != c {
			return "", fmt.Errorf("items[%d] is in %q and an earlier item in %q. A basket has one currency, so quote each currency by itself", i, item.Currency, c)
		}
	}
	if c == "" {
		c = d.Currency
	}
	if currencies := d.Amounts().Currencies(); c == "" && len(currencies) == 1 {
		c = currencies[0]
	} else if c == "" && len(currencies) > 1 {
		return "", errors.New(`the discount has amounts in several currencies, and the items name none. Write them as { price = 20, currency = "eur" }`)
	}
	return c, d.checkCurrency(c)
}
