package export

import (
	"regexp"
	"strings"

	"terraform-provider-promo/internal/api/catalog"
	"terraform-provider-promo/internal/promo"
	"terraform-provider-promo/internal/provider/kind"
)

var separators = regexp.MustCompile(`[^a-z0-9]+`)

// labels are those in use for one resource type.
type labels map[string]bool

// add takes the records oldest first. A newer one with the same label gets its id
// appended, after a dash that no plain label has, so new records never shift a label.
func (l labels) add(k *kind.Kind, r *promo.Record) string {
	label := slug(catalog.Key(&r.Terms))
	if label == "" || label[0] <= '9' {
		label = strings.TrimSuffix(k.Noun+"_"+label, "_")
	}
	for l[label] {
		label += "-" + slug(r.ID)
	}
	l[label] = true
	return label
}

func slug(text string) string {
	return strings.Trim(separators.ReplaceAllString(strings.ToLower(text), "_"), "_")
}
