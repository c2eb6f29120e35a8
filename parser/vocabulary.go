package parser

import (
	"regexp/syntax"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// A vocabulary knows the terminals as the user writes them, which need not be
// as the grammar names them. Each slice is indexed by lexer.Kind.
type vocabulary struct {
	spellings []string // "" for a terminal that has many, as ID does
	names     []string // for messages
	brackets  []int8   // +1 opens, -1 closes
}

func (p *Parser) newVocabulary(words map[string]string) *vocabulary {
	v := &vocabulary{make([]string, p.terminals), make([]string, p.terminals), make([]int8, p.terminals)}
	for kind := range lexer.Kind(p.terminals) {
		spelling, name := p.Spelling(kind), p.Terminal(kind)
		switch {
		case kind == lexer.EOF:
			spelling, name = "", "the end of the file"
		case words[name] != "":
			name = words[name]
		case spelling != "":
			name = source.Quote(spelling)
		}
		v.spellings[kind], v.names[kind] = spelling, name
		switch spelling {
		case "(", "[", "{":
			v.brackets[kind] = +1
		case ")", "]", "}":
			v.brackets[kind] = -1
		}
	}
	return v
}

// Spelling returns the text of a kind of token, or "" if it has many, as a name
// or a number does. Letter case does not count.
func (p *Parser) Spelling(kind lexer.Kind) string {
	for _, rule := range p.grammar.Tokens {
		if kind == lexer.Invalid || rule.Terminal != p.Terminal(kind) {
			continue
		}
		re, err := syntax.Parse(rule.Pattern, syntax.Perl)
		if err != nil {
			break
		}
		return literal(re)
	}
	return ""
}

// literal returns the one string that re matches, or "".
func literal(re *syntax.Regexp) (text string) {
	switch {
	case re.Op == syntax.OpLiteral && re.Flags&syntax.FoldCase != 0:
		return strings.ToLower(string(re.Rune))
	case re.Op == syntax.OpLiteral:
		return string(re.Rune)
	case re.Op == syntax.OpConcat:
		for _, sub := range re.Sub {
			part := literal(sub)
			if part == "" {
				return ""
			}
			text += part
		}
	}
	return text
}

func isWordPart(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

// isPunctuation reports whether a terminal is spelled, and not as a word.
func (v *vocabulary) isPunctuation(kind lexer.Kind) bool {
	first, _ := utf8.DecodeRuneInString(v.spellings[kind])
	return v.spellings[kind] != "" && !isWordPart(first)
}

// misspells reports whether a token is a keyword with a slip in it.
func (v *vocabulary) misspells(f *source.File, token lexer.Token, keyword lexer.Kind) bool {
	spelling := v.spellings[keyword]
	if spelling == "" || v.isPunctuation(keyword) || v.spellings[token.Kind] != "" || int(token.End-token.Start) > 2*len(spelling) {
		return false
	}
	text := f.Slice(token.Span())
	return source.Nearest(text, []string{spelling}) != "" || len(text) > 1 && source.Nearest(spelling, []string{text}) != ""
}

// track updates the list of open brackets for one more token.
func (v *vocabulary) track(openers []lexer.Token, token lexer.Token) []lexer.Token {
	switch bracket := v.brackets[token.Kind]; {
	case bracket > 0:
		return append(openers, token)
	case bracket < 0 && len(openers) > 0:
		return openers[:len(openers)-1]
	}
	return openers
}

// rank orders a list as people would: names and numbers, keywords, punctuation.
func (v *vocabulary) rank(kind lexer.Kind) int {
	switch {
	case kind == lexer.EOF:
		return 3
	case v.isPunctuation(kind):
		return 2
	case v.spellings[kind] != "":
		return 1
	}
	return 0
}

// list names some terminals, as in "'+', '-' or ';'".
func (v *vocabulary) list(kinds []lexer.Kind, conjunction string) string {
	var b strings.Builder
	for i, kind := range kinds {
		if i > 0 && i == len(kinds)-1 {
			b.WriteString(conjunction)
		} else if i > 0 {
			b.WriteString(", ")
		}
		b.WriteString(v.names[kind])
	}
	return b.String()
}
