package sheet

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/agext/levenshtein"

	"terraform-provider-promo/internal/promo"
)

// guardedTerms are those whose misspelling is an error. Configurations may rely on a near miss of any other term arriving in extra.
var guardedTerms = promo.Fields{
	promo.FieldCode, promo.FieldDiscountType, promo.FieldDiscountAmount, promo.FieldEventID, promo.FieldPromoterID,
	promo.FieldExpiresAt, promo.FieldUsageLimit, promo.FieldMaxPerCustomer, promo.FieldActive, promo.FieldReactivateExisting,
}

// synonyms match squashed names that plainly mean a cap or a restriction. Narrower ones come first.
// A match is an error, so a new pattern would break a configuration that works: add it to hints instead.
var synonyms = []struct {
	field   promo.Field
	pattern *regexp.Regexp
}{
	{promo.FieldMaxPerCustomer, regexp.MustCompile(`^(max(imum)?|once|single|one)?(uses?|usages?|redemptions?|orders)?(limit|cap)?` +
		`(per|pro)(customer|user|person|email|buyer|kunde)(limit|cap|max)?$|^(customer|user)(limit|cap)$|maxpercu`)},
	{promo.FieldUsageLimit, regexp.MustCompile(`^(max(imum)?|limit|cap|uses|usages?|quantity|qty|quota|singleuse|onetime(use)?|kontingent|nutzungslimit)$|` +
		`^(max(imum)?|allowed)(numberof)?(uses?|usages?|redemptions?|redeems?|orders|count|quantity|einlösungen)|^(total|numberof)uses$|` +
		`^(uses?|usages?|redemptions?|redeem|total)(limit|cap|max|allowed)$|usagelim`)},
	{promo.FieldExpiresAt, regexp.MustCompile(`^(dateof)?expir(y|e|es|ation)|^(valid|good|active|redeem|use)(until|till?|to|through|thru|by|before)|` +
		`^(until|ends?|end(s?at|s?on|date|time)|exp(date)?|deadline|gültigbis|gueltigbis|ablauf(datum)?)$|expiresat`)},
	{promo.FieldActive, regexp.MustCompile(`^(is)?(active|inactive|enabled?|disabled?|activated|deactivated|paused|aktiv)(yn|yesno)?$`)},
	{promo.FieldEventID, regexp.MustCompile(`^event(no|nr|number)$|eventids?($|optional)`)},
	{promo.FieldPromoterID, regexp.MustCompile(`^(promoter(id|membership)|membershipid)$|promotermembershipid`)},
	{promo.FieldReactivateExisting, regexp.MustCompile(`^reactivate`)},
}

// unitInName finds the unit of "Discount amount (%)".
var unitInName = regexp.MustCompile(`^(?i)discount[\s_-]*amount[\s_(\[]*(?:in )?([^\s()\[\]]+)[)\]]?$`)

// termNamed returns the term that a header cell names, if any, and the unit that it gives the amounts.
func termNamed(name string) (promo.Field, unit) {
	if match := unitInName.FindStringSubmatch(name); match != nil {
		if u, found := parseUnit(match[1]); found {
			return promo.FieldDiscountAmount, u
		}
	}
	name = squash(name)
	for _, field := range Columns {
		if name == strings.ReplaceAll(string(field), "_", "") {
			return field, ""
		}
	}
	return "", ""
}

// nearMiss returns the one of fields that name misspells, if any. It is strict enough
// to pass event, mode and age_limit, which are close to event_id, code and usage_limit.
func nearMiss(name string, fields promo.Fields) promo.Field {
	name = squash(name)
	for _, field := range fields {
		known := squash(string(field))
		if name == "" || len(name) > 2*len(known) {
			continue
		}
		distance, sameStart := levenshtein.Distance(name, known, nil), name[0] == known[0]
		switch {
		case distance == 1 && (sameStart || len(known) > len(promo.FieldCode)),
			distance == 2 && sameStart && len(known) > 7,
			distance == 2 && sameLetters(name, known):
			return field
		}
	}
	return ""
}

// sameLetters finds swapped letters, which count as two edits.
func sameLetters(a, b string) bool {
	return slices.Equal(slices.Sorted(slices.Values([]rune(a))), slices.Sorted(slices.Values([]rune(b))))
}

// synonym returns the field that name is another word for, if any.
func synonym(name string) promo.Field {
	name = squash(name)
	for _, s := range synonyms {
		if s.pattern.MatchString(name) {
			return s.field
		}
	}
	return ""
}

// SameName reports whether two headers differ at most in case, spaces and punctuation.
func SameName(a, b string) bool {
	return cmp.Or(squash(a), trim(a)) == cmp.Or(squash(b), trim(b))
}

// squash makes "Usage Limit", "usageLimit" and "usage_limit" the same. It keeps signs that may be a unit.
func squash(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Letter, unicode.Number, unicode.Sc) || r == '%' {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// extraKey makes "Partner Name" partner_name, so that respelling a header breaks no configuration.
func extraKey(name string) string {
	words := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r == '_' || r == '-' || isBlank(r) })
	if len(words) == 0 {
		return name
	}
	return strings.Join(words, "_")
}
