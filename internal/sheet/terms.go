package sheet

import (
	"errors"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

// Columns are the terms that a column can hold, on any platform. They are read in this order,
// so that an amount can be compared with its type and its currency.
var Columns = promo.Fields{
	promo.FieldCode, promo.FieldDiscountType, promo.FieldCurrency, promo.FieldDiscountAmount, promo.FieldCurrencyAmounts,
	promo.FieldDuration, promo.FieldDurationInMonths, promo.FieldDurationInCycles, promo.FieldCycleInterval,
	promo.FieldName, promo.FieldCustomID, promo.FieldCouponID, promo.FieldOfferID, promo.FieldEventID, promo.FieldPromoterID,
	promo.FieldCustomerID, promo.FieldCustomerAccount, promo.FieldProductIDs, promo.FieldPlanIDs, promo.FieldBillingInterval,
	promo.FieldFirstPurchaseOnly, promo.FieldMinimumAmount, promo.FieldCurrencyMinimums,
	promo.FieldStartsAt, promo.FieldExpiresAt, promo.FieldUsageLimit, promo.FieldMaxPerCustomer,
	promo.FieldActive, promo.FieldReactivateExisting, promo.FieldMetadata,
}

// set reads a cell that is not empty into row.
func (r *rowReader) set(row *Row, field promo.Field, c cell) (err error) {
	t := &row.Terms
	switch field {
	case promo.FieldCode:
		t.Code, err = r.codes.read(c)
	case promo.FieldDiscountType:
		t.Type = parseType(c.shown)
	case promo.FieldCurrency:
		err = r.readCurrency(t, c)
	case promo.FieldDiscountAmount:
		err = r.readDiscount(t, c)
	case promo.FieldCurrencyAmounts:
		t.CurrencyAmounts, err = parseAmounts(c.shown)
	case promo.FieldDuration:
		t.Duration = promo.Duration(fold(c.shown))
	case promo.FieldDurationInMonths:
		t.Months, err = parseCap(fold(c.value), r.decimalMark)
	case promo.FieldDurationInCycles:
		t.Cycles, err = parseCap(fold(c.value), r.decimalMark)
	case promo.FieldCycleInterval:
		t.CycleInterval = extraKey(c.shown)
	case promo.FieldName:
		t.Name = c.shown
	case promo.FieldCustomID:
		t.CustomID = c.shown
	case promo.FieldCouponID:
		t.CouponID = c.shown
	case promo.FieldOfferID:
		t.OfferID = c.shown
	case promo.FieldEventID:
		t.EventID, err = parseID(c.value, r.decimalMark)
	case promo.FieldPromoterID:
		t.PromoterID, err = parseID(c.value, r.decimalMark)
	case promo.FieldCustomerID:
		t.CustomerID = c.shown
	case promo.FieldCustomerAccount:
		t.CustomerAccount = c.shown
	case promo.FieldProductIDs:
		t.ProductIDs, err = parseIDs(c.shown)
	case promo.FieldPlanIDs:
		t.PlanIDs, err = parseIDs(c.shown)
	case promo.FieldBillingInterval:
		t.BillingInterval = extraKey(c.shown)
	case promo.FieldFirstPurchaseOnly:
		t.FirstPurchaseOnly, err = parseFlag(fold(c.value))
	case promo.FieldMinimumAmount:
		err = r.readMinimum(t, c)
	case promo.FieldCurrencyMinimums:
		t.CurrencyMinimums, err = parseAmounts(c.shown)
	case promo.FieldStartsAt:
		t.StartsAt, err = parseStart(fold(c.value), r.orders[field], r.zoneOf(c))
	case promo.FieldExpiresAt:
		t.ExpiresAt, err = parseExpiry(fold(c.value), r.orders[field], r.zoneOf(c))
	case promo.FieldUsageLimit:
		t.UsageLimit, err = r.readCap(c)
	case promo.FieldMaxPerCustomer:
		t.MaxPerCustomer, err = r.readCap(c)
	case promo.FieldActive:
		t.Active, err = r.readActive(c)
	case promo.FieldReactivateExisting:
		row.ReactivateExisting, err = parseFlag(fold(c.value))
	case promo.FieldMetadata:
		t.Metadata, err = parseMetadata(c.shown)
	default:
		panic("sheet: " + field + " is not a column")
	}
	return err
}

func (r *rowReader) readCap(c cell) (promo.Count, error) {
	text := fold(c.value)
	switch {
	case c.once && slices.Contains(yesWords, text):
		return promo.CountOf(1), nil
	case c.once && slices.Contains(noWords, text):
		return promo.Count{}, nil
	default:
		return parseCap(text, r.decimalMark)
	}
}

func isListSeparator(r rune) bool { return r == ';' || r == '|' || r == '\n' }

func parseIDs(text string) ([]string, error) {
	ids := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || isBlank(r) || isListSeparator(r) })
	if len(ids) == 0 {
		return nil, errors.New("this has no id. Write the ids with commas between them, or leave the cell empty for all")
	}
	slices.Sort(ids)
	return slices.Compact(ids), nil
}

// parseAmounts reads "5 USD; 4.50 GBP".
func parseAmounts(text string) (promo.Amounts, error) {
	amounts := promo.Amounts{}
	for part := range strings.FieldsFuncSeq(text, isListSeparator) {
		a, err := parseAmount(part)
		currency, unknown := promo.ParseCurrency(string(a.unit))
		if _, repeated := amounts[currency]; err != nil || unknown != nil || repeated {
			return nil, errors.New("this is not one amount for each currency. Write them as in 5 USD; 4.50 GBP")
		}
		amounts[currency] = a.value
	}
	return amounts, nil
}

// parseMetadata reads "team=growth; channel=radio".
func parseMetadata(text string) (map[string]string, error) {
	metadata := map[string]string{}
	for part := range strings.FieldsFuncSeq(text, isListSeparator) {
		key, value, found := strings.Cut(part, "=")
		if _, repeated := metadata[trim(key)]; !found || repeated {
			return nil, errors.New("this is not one value for each key. Write them as in team=growth; channel=radio")
		}
		metadata[trim(key)] = trim(value)
	}
	return metadata, nil
}
