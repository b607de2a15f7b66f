package export

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

var separators = regexp.MustCompile(`[^a-z0-9]+`)

// labels are those in use for one resource type.
type labels map[string]bool

func newLabels(inUse []string) labels {
	l := labels{}
	for _, label := range inUse {
		l[label] = true
	}
	return l
}

// add takes the records oldest first. A newer one with the same label gets its id
// appended, after a dash that no plain label has, so new records never shift a label.
func (l labels) add(k *kind.Kind, r *promo.Record) string {
	label := identifier(k.Noun, k.KeyOf(&r.Terms))
	for l[label] {
		label += "-" + slug(r.ID)
	}
	l[label] = true
	return label
}

// addNumbered takes the first of stem, stem-2, stem-3 and so on that is free.
func (l labels) addNumbered(stem string) string {
	label := stem
	for n := 2; l[label]; n++ {
		label = stem + "-" + strconv.Itoa(n)
	}
	l[label] = true
	return label
}

// listLabel names a list for the first word of its texts, such as "vip" for VIP-1 and VIP-2.
func listLabel(texts []string) string {
	const noun, maxLength = "codes", 32
	word, _, found := strings.Cut(promo.Upper(texts[0]), "-")
	differs := func(text string) bool { return !strings.HasPrefix(promo.Upper(text), word+"-") }
	if !found || len(word) > maxLength || slices.ContainsFunc(texts, differs) {
		return noun
	}
	return identifier(noun, word)
}

// identifier puts the noun first where the text alone would not make a label.
func identifier(noun, text string) string {
	label := slug(text)
	if label == "" || label[0] <= '9' {
		return strings.TrimSuffix(noun+"_"+label, "_")
	}
	return label
}

func slug(text string) string {
	return strings.Trim(separators.ReplaceAllString(strings.ToLower(text), "_"), "_")
}
