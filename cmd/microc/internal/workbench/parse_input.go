package workbench

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"example.com/microc/grammar"
	"example.com/microc/lexer/source"
)

// readSentence cuts a text into terminals, with a span for each. A word that is
// no terminal may be λ, a terminal in quotes, or terminals without spaces, as in
// a+a; in the last case guessed is set. Otherwise it stays, for the parser to reject.
func readSentence(g *grammar.Grammar, text string) (input []string, spans []source.Span, guessed bool) {
	spellings := map[string]string{grammar.End: grammar.End}
	terminals := append(g.Terminals(), grammar.End)
	for _, name := range terminals {
		spellings["'"+name+"'"], spellings[`"`+name+`"`], spellings[grammar.Symbol{Name: name}.String()] = name, name, name
	}
	longest := 0
	for _, name := range terminals {
		spellings[name], longest = name, max(longest, 2*len(name)+2)
	}
	end := len(strings.TrimRightFunc(text, unicode.IsSpace))
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		size := longestSpelling(spellings, text, longest, true)
		parts := []string{text[:size]}
		if size == 0 {
			if size = strings.IndexFunc(text, unicode.IsSpace); size < 0 {
				size = len(text)
			}
			parts = splitWord(spellings, text[:size], longest)
		}
		at := end - len(text)
		for _, part := range parts {
			input, spans = append(input, cmp.Or(spellings[part], part)), append(spans, source.Span{Start: at, End: at + len(part)})
			at += len(part)
		}
		text, guessed = text[size:], guessed || len(parts) > 1
	}
	if n := len(input) - 1; n >= 0 && input[n] == grammar.End {
		input, spans = input[:n], spans[:n]
	}
	return input, spans, guessed
}

// longestSpelling returns the size of the longest terminal that text begins
// with, or 0. With whole set, a space or the end must follow it.
func longestSpelling(spellings map[string]string, text string, longest int, whole bool) int {
	for size := min(longest, len(text)); size > 0; size-- {
		if spellings[text[:size]] != "" && (!whole || size == len(text) || strings.IndexFunc(text[size:min(size+4, len(text))], unicode.IsSpace) == 0) {
			return size
		}
	}
	return 0
}

func splitWord(spellings map[string]string, word string, longest int) []string {
	if slices.Contains([]string{"λ", "ε", "ϵ", "''", "lambda", "epsilon", "eps", "%empty"}, strings.ToLower(word)) {
		return nil
	}
	var parts []string
	for rest := word; rest != ""; {
		size := longestSpelling(spellings, rest, longest, false)
		if size == 0 {
			return []string{word}
		}
		parts, rest = append(parts, rest[:size]), rest[size:]
	}
	return parts
}
