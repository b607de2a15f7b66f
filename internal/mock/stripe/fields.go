package stripe

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"terraform-provider-promo/internal/mock/wire"
)

const (
	maxAmount        = 999_999_999_999
	maxYearsAhead    = 5
	maxMetadataKeys  = 50
	maxMetadataKey   = 40
	maxMetadataValue = 500
)

var currencyPattern = regexp.MustCompile(`^[a-z]{3}$`)

func (f *form) count(key string) *int {
	return wire.OrNull(int(f.positive(key)))
}

func (f *form) deadline(key string, now time.Time) *time.Time {
	seconds := f.positive(key)
	if seconds == 0 {
		return nil
	}
	f.failIf(seconds <= now.Unix(), key, "Invalid timestamp: it must be in the future.")
	f.failIf(seconds > now.AddDate(maxYearsAhead, 0, 0).Unix(), key, "Invalid timestamp: it can be at most five years in the future.")
	return new(time.Unix(seconds, 0).UTC())
}

// money reads an amount and its currency, which come together or not at all.
func (f *form) money(amountKey, currencyKey string) (amount int64, currency string) {
	amount = f.positive(amountKey)
	currency = strings.ToLower(f.text(currencyKey))
	f.failIf(amount == 0 && currency != "", amountKey, currencyKey+" needs "+amountKey+".")
	if amount != 0 {
		f.failIf(!currencyPattern.MatchString(currency), currencyKey, amountKey+" needs a three-letter currency.")
		f.checkAmount(amountKey, amount, currency)
	}
	return amount, currency
}

func (f *form) checkAmount(key string, amount int64, currency string) {
	f.failIf(amount > maxAmount, key, "The amount is too large.")
	f.failIf(currency == "isk" && amount%100 != 0, key, "An amount in isk must be divisible by 100.")
	threeDecimals := slices.Contains([]string{"bhd", "jod", "kwd", "omr", "tnd"}, currency)
	f.failIf(f.readings.ThirdDecimalRefused && threeDecimals && amount%10 != 0, key, "An amount in "+currency+" must be divisible by 10.")
}

// currencyOptions merges parent[currency][field] into options. Nothing removes a currency.
func (f *form) currencyOptions(parent, field, mainCurrency string, options map[string]int64) map[string]int64 {
	for _, name := range f.members(parent, "["+field+"]") {
		key, currency := fmt.Sprintf("%s[%s][%s]", parent, name, field), strings.ToLower(name)
		amount := f.positive(key)
		f.failIf(mainCurrency == "", parent, parent+" needs an amount in a main currency.")
		f.failIf(currency == mainCurrency, key, "A currency option cannot be in the main currency.")
		f.failIf(!currencyPattern.MatchString(currency), key, "Invalid currency: "+name)
		f.checkAmount(key, amount, currency)
		old, exists := options[currency]
		f.failIf(f.readings.CurrencyEditRefused && exists && old != amount, key, "The amount of an existing currency cannot be changed.")
		if options == nil {
			options = map[string]int64{}
		}
		options[currency] = amount
	}
	return options
}

// metadata merges the parameters into current: an empty value deletes its key, and an empty
// metadata deletes all.
func (f *form) metadata(current map[string]string) map[string]string {
	value, cleared := f.clearable("metadata")
	f.failIf(value != "", "metadata", "Metadata must be a set of keys and values.")
	if cleared || current == nil {
		current = map[string]string{}
	}
	for _, name := range f.members("metadata", "") {
		key := "metadata[" + name + "]"
		value, _ := f.clearable(key)
		f.failIf(name == "" || utf8.RuneCountInString(name) > maxMetadataKey, key, "A metadata key has 1 to 40 characters.")
		f.failIf(utf8.RuneCountInString(value) > maxMetadataValue, key, "A metadata value has at most 500 characters.")
		current[name] = value
		if value == "" {
			delete(current, name)
		}
	}
	f.failIf(len(current) > maxMetadataKeys, "metadata", "Metadata has at most 50 keys.")
	return current
}

// reference reads the id of an object that the mock does not keep. Any with the prefix exists.
func (f *form) reference(key, kind, prefix string) string {
	id := f.text(key)
	if id != "" && !strings.HasPrefix(id, prefix) {
		f.fail(noSuch(kind, id, key))
	}
	return id
}

// expansion is the set of paths to expand, each with all its parents.
type expansion map[string]bool

// expand reads the paths to expand. In a list each must start with the prefix "data.".
func (f *form) expand(prefix string, expandable []string) expansion {
	paths := expansion{}
	for _, sent := range f.list("expand") {
		path, ok := strings.CutPrefix(sent, prefix)
		f.failIf(!ok || !slices.Contains(expandable, path), "expand", "This property cannot be expanded ("+sent+").")
		for _, parent := range expandable {
			paths[parent] = paths[parent] || strings.HasPrefix(path+".", parent+".")
		}
	}
	return paths
}
