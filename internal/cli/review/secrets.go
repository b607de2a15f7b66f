package review

import (
	"regexp"
	"slices"
	"strings"

	"terraform-provider-promo/internal/promo"
)

const sensitiveText = "(sensitive)"

var (
	// secretFields are the texts that a name or a for_each key elsewhere in the plan may repeat.
	secretFields = promo.Fields{promo.FieldCode, promo.FieldName, promo.FieldCustomID, promo.FieldPrefix, promo.FieldSeed}

	quotedKey = regexp.MustCompile(`\["(?:[^"\\]|\\.)*"\]`)
	word      = regexp.MustCompile(`[\pL\pN]+`)
)

// secrets are the plan's sensitive texts, each as its words. Terraform marks a value
// only where it flows, so a copy that went through nonsensitive() or a platform has no mark.
type secrets []string

func secretsOf(resources []*resource) secrets {
	var all secrets
	for _, r := range resources {
		for _, s := range []*side{r.before, r.after} {
			if s == nil {
				continue
			}
			for _, field := range s.sensitive.Among(secretFields...) {
				if text := s.raw.String(field); word.MatchString(text) {
					all = append(all, words(text))
				}
			}
		}
	}
	return all
}

// words evens out case and punctuation, and pads the text so that only whole words match.
func words(text string) string {
	return " " + strings.Join(word.FindAllString(strings.ToUpper(text), -1), " ") + " "
}

// in reports whether text repeats a secret.
func (s secrets) in(text string) bool {
	text = words(text)
	return slices.ContainsFunc(s, func(secret string) bool { return strings.Contains(text, secret) })
}

// redact hides those keys of a resource's address that repeat a secret.
func (s secrets) redact(address string) string {
	return quotedKey.ReplaceAllStringFunc(address, func(key string) string {
		if s.in(key) {
			return "[" + sensitiveText + "]"
		}
		return key
	})
}
