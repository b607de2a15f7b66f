package functions

import (
	"errors"
	"fmt"

	"github.com/hashicorp/terraform-plugin-go/tftypes"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/values"
)

const (
	keyPrice     promo.Field = "price"
	keyProductID promo.Field = "product_id"
	keyOnSale    promo.Field = "on_sale"
)

var (
	itemKeys = promo.Fields{keyPrice, promo.FieldQuantity, keyProductID, keyOnSale, promo.FieldCurrency, promo.FieldEventID}
	// catalogueKeys are the other attributes of an event's ticket and of a plan's price.
	catalogueKeys = promo.Fields{promo.FieldID, "title", "kind", "state", "stock", promo.FieldBillingInterval, promo.FieldOfferID}
)

// basket is quote's second argument, as far as it is known.
type basket struct {
	items []promo.Item
	// given are the keys that some item sets, and unknown those that some item does not know yet.
	given, unknown promo.Fields
}

func readBasket(v tftypes.Value) (basket, error) {
	if !v.IsKnown() {
		return basket{unknown: itemKeys}, nil
	}
	if !isList(v) {
		return basket{}, errors.New("this is not a list. Write one, such as [19.90] or [{ price = 19.90, quantity = 2 }]. For a map, pass values(…)")
	}
	var b basket
	for i, element := range values.Elements(v) {
		if err := b.add(element); err != nil {
			return basket{}, fmt.Errorf("items[%d]: %w", i, err)
		}
	}
	return b, nil
}

// currency is the first that an item names, or "".
func (b *basket) currency() promo.Currency {
	for _, item := range b.items {
		if item.Currency != "" {
			return item.Currency
		}
	}
	return ""
}

func (b *basket) add(v tftypes.Value) error {
	o := values.ObjectOf(v)
	if o == nil {
		o = values.Object{keyPrice: v}
	}
	if err := checkKeys(o, itemKeys, catalogueKeys); err != nil {
		return err
	}
	if !o.Has(keyPrice) {
		return errors.New("there is no price. Write one, such as 19.90, or remove the item")
	}
	if !o.Has(keyProductID) {
		o[keyProductID] = o[promo.FieldID]
	}
	if !o.Has(promo.FieldQuantity) {
		o[promo.FieldQuantity] = values.Int(1)
	}
	r := reader{object: o}
	b.items = append(b.items, promo.Item{
		Price:     read(&r, keyPrice, decimalOf).Decimal,
		Quantity:  read(&r, promo.FieldQuantity, countOf).N,
		Currency:  read(&r, promo.FieldCurrency, currencyOf),
		ProductID: read(&r, keyProductID, textOf),
		EventID:   read(&r, promo.FieldEventID, textOf),
		OnSale:    read(&r, keyOnSale, boolOf),
	})
	b.given = b.given.With(r.given...)
	b.unknown = b.unknown.With(r.unknown...)
	return r.err
}
