package promo

import (
	"errors"
	"net/url"
	"slices"
	"strings"
	"unicode"
)

// shareParameter is the query parameter by which a shop link applies a code.
const shareParameter = "promo"

// The errors of ShareURL. They repeat neither argument, as either may be sensitive.
var (
	ErrShareLink = errors.New(`this is not a shop link. Write a full http or https address with no spaces, such as "https://shop.example/events/gala"`)
	ErrShareCode = errors.New(`this is not a code's text. Write only the letters A to Z, digits and dashes, such as "SUMMER-25"`)
)

// ShareURL returns link with the code, in upper case, in place of any that it already carries.
// The rest of the link keeps its order and its spelling, which re-encoding would change.
func ShareURL(link, code string) (string, error) {
	parsed, err := url.Parse(link)
	if err != nil || parsed.Hostname() == "" || parsed.Scheme != "http" && parsed.Scheme != "https" || strings.ContainsFunc(link, unicode.IsSpace) {
		return "", ErrShareLink
	}
	if code == "" || checkCharacters(code) != nil {
		return "", ErrShareCode
	}
	page, _, _ := strings.Cut(link, "#")
	fragment := link[len(page):]
	page, query, _ := strings.Cut(page, "?")
	pairs := slices.DeleteFunc(strings.Split(query, "&"), func(pair string) bool {
		key, _, _ := strings.Cut(pair, "=")
		key, _ = url.QueryUnescape(key) // a key that cannot be decoded is not ours
		return pair == "" || key == shareParameter
	})
	return page + "?" + strings.Join(append(pairs, shareParameter+"="+Upper(code)), "&") + fragment, nil
}
