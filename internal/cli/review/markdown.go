package review

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

var (
	// plainWord is a word or a number that no Markdown renderer takes for markup, a link, a mention or a reference.
	plainWord = regexp.MustCompile(`^\(?([A-Za-z]+([_-][a-z]+)*('s)?|[0-9]+([.:-][0-9]+)*%?)\)?[,;:]?$`)
	pipe      = regexp.MustCompile(`\\*\|`)
)

// prose writes a sentence that may hold users' text. It stays as it is if every word is plain.
func prose(text string) string {
	for word := range strings.SplitSeq(text, " ") {
		if !plainWord.MatchString(word) {
			return literal(text)
		}
	}
	return text
}

// literal writes users' text as a code span in a table cell. Backslashes would not do,
// because GitHub finds mentions and references after it has removed them.
func literal(text string) string {
	text = pipe.ReplaceAllStringFunc(visible(text), func(match string) string {
		// A table splits at a pipe even inside a code span, unless an odd number of backslashes leads it.
		return strings.Repeat(`\`, (len(match)-1)%2+1) + match
	})
	fence := "`"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	if fence != "`" {
		text = " " + text + " "
	}
	return fence + text + fence
}

// visible spells out line breaks, and characters that are invisible or reorder the text around them.
func visible(text string) string {
	var spelled strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			spelled.WriteRune(r)
		} else {
			spelled.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return spelled.String()
}
