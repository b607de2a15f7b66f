package review

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	// plainWord is a word or a number that no Markdown renderer takes for markup, a link, a mention or a reference.
	plainWord = regexp.MustCompile(`^\(?([A-Za-z]+([_-][a-z]+)*('s)?|[+-]?[0-9]+([.:-][0-9]+)*%?)\)?[,;:.]?$`)
	pipe      = regexp.MustCompile(`\\*\|`)
)

func isMarkup(word string) bool { return !plainWord.MatchString(word) }

func tableRow(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

// prose writes a table cell that may hold users' text. It stays as it is if every word is plain.
func prose(text string) string {
	if slices.ContainsFunc(strings.Split(text, " "), isMarkup) {
		return literal(text)
	}
	return text
}

// literal writes users' text as a code span in a table cell.
func literal(text string) string {
	return pipe.ReplaceAllStringFunc(codeSpan(text), func(match string) string {
		// A table splits at a pipe even inside a code span, unless an odd number of backslashes leads it.
		return strings.Repeat(`\`, (len(match)-1)%2+1) + match
	})
}

// sentence writes a longer text outside a table, with only the words that are not plain in code spans.
// It must not start a line, where even a plain number could start a list.
func sentence(text string) string {
	var parts []string
	for words := strings.Fields(text); len(words) > 0; {
		n := 0
		for n < len(words) && isMarkup(words[n]) {
			n++
		}
		if n == 0 {
			parts = append(parts, words[0])
		} else {
			parts = append(parts, codeSpan(strings.Join(words[:n], " ")))
		}
		words = words[max(n, 1):]
	}
	return strings.Join(parts, " ")
}

// codeSpan keeps users' text from being read as Markdown. Backslashes would not do,
// because GitHub finds mentions and references after it has removed them.
func codeSpan(text string) string {
	text = visible(text)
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
