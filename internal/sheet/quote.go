package sheet

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// maxShown is how many characters of a cell a message repeats.
const maxShown = 60

func quote(text string) string { return quoteUpTo(text, maxShown) }

func quoteUpTo(text string, length int) string {
	if short := fmt.Sprintf("%.*s", length, text); short != text {
		text = short + "…"
	}
	return strconv.Quote(text)
}

func quoteAll(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return strings.Join(quoted, ", ")
}

var templateEscapes = strings.NewReplacer("${", "$${", "%{", "%%{")

// hclString writes a header so that it can be pasted into a configuration. HCL lacks Go's escapes
// for control characters, and they do not count in a name, so they become spaces.
func hclString(name string) string {
	printable := strings.Map(func(r rune) rune {
		if !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, name)
	return templateEscapes.Replace(strconv.Quote(printable))
}
