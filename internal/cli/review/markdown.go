package review

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var (
	// plainWord is a word or a number that no Markdown renderer takes for markup, a link, a mention or a reference.
	plainWord = regexp.MustCompile(`^\(?([A-Za-z]+([_-][a-z]+)*('s)?|[+-]?[0-9]+([.:-][0-9]+)*%?)\)?[,;:.]?$`)
	// quotedCode is what a message itself sets apart: a command in backticks, an import block, or an argument with its value.
	quotedCode = regexp.MustCompile("(?:^| )(?:`([^`]+)`|(import \\{ [^{}]* \\})|([a-z_]+ = (?:true|false|null|\"[^\"]*\")))([,;:.]?)(?: |$)")
	pipe       = regexp.MustCompile(`\\*\|`)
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
	match := quotedCode.FindStringSubmatchIndex(text)
	if match == nil {
		return spanMarkup(text)
	}
	code := quotedCode.ExpandString(nil, "$1$2$3", text, match)
	punctuation := quotedCode.ExpandString(nil, "$4", text, match)
	return strings.TrimSpace(spanMarkup(text[:match[0]]) + " " + codeSpan(string(code)) + string(punctuation) + " " + sentence(text[match[1]:]))
}

// spanMarkup puts each run of words that are not plain in a code span, without the comma or full stop after it.
func spanMarkup(text string) string {
	var parts []string
	for words := strings.Fields(text); len(words) > 0; {
		n := 0
		for n < len(words) && isMarkup(words[n]) {
			n++
		}
		if n == 0 {
			parts = append(parts, words[0])
			words = words[1:]
			continue
		}
		run := strings.Join(words[:n], " ")
		code := cmp.Or(strings.TrimRight(run, ",."), run)
		parts = append(parts, codeSpan(code)+run[len(code):])
		words = words[n:]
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
