package grammar

import (
	"strings"
	"unicode/utf8"

	"example.com/microc/lexer/source"
)

// blank replaces all that is not a rule with spaces, so that later passes meet
// no comments and their offsets still fit the file.
func (r *reader) blank() {
	r.yacc, r.ebnf = hasLine(r.text, "%%"), r.ebnf || hasLine(r.text, "%ebnf")
	var skipped, bars []source.Span
	lineStart := true
	for i := 0; i < len(r.text); {
		if c := r.text[i]; isSpace(c) {
			lineStart = lineStart || c == '\n'
			i++
		} else if end := r.skipped(i, lineStart); end > i {
			skipped, i = append(skipped, source.Span{Start: i, End: end}), end
		} else if n := oddBarLength(r.text[i:]); n > 0 {
			bars, lineStart, i = append(bars, source.Span{Start: i, End: i + n}), false, i+n
		} else {
			lineStart, i = false, r.step(i)
		}
	}
	r.erase(skipped, bars)
}

// oddBars pass for '|' in text copied from slides. The first is LaTeX's \mid.
const oddBars = "∣│┃｜¦"

func oddBarLength(text string) int {
	if c, n := utf8.DecodeRuneInString(text); n > 1 && strings.ContainsRune(oddBars, c) {
		return n
	}
	return 0
}

// erase puts spaces in place of some spans, and '|' in place of others.
func (r *reader) erase(skipped, bars []source.Span) {
	text := []byte(r.text)
	for _, span := range bars {
		copy(text[span.Start:span.End], "|  ")
	}
	for _, span := range skipped {
		for i := span.Start; i < span.End; i++ {
			if text[i] != '\n' {
				text[i] = ' '
			}
		}
	}
	r.text = string(text)
}

// hasLine reports whether a line of text begins with a word.
func hasLine(text, word string) bool {
	if !strings.Contains(text, word) {
		return false
	}
	for line := range strings.Lines(text) {
		if rest, ok := strings.CutPrefix(strings.TrimSpace(line), word); ok && (rest == "" || isSpace(rest[0])) {
			return true
		}
	}
	return false
}

// skipped returns the end of the comment or %-line at i, or i if none is there.
func (r *reader) skipped(i int, lineStart bool) int {
	rest := r.text[i:]
	switch rest[0] {
	case '#':
		if lineStart || r.startsRemark(i) {
			r.comments = append(r.comments, source.Span{Start: i, End: r.lineEnd(i)})
			return r.lineEnd(i)
		}
	case '/':
		if strings.HasPrefix(rest, "/*") {
			return r.closedBy(i, "*/")
		}
		if strings.HasPrefix(rest, "//") && (lineStart || r.yacc) {
			return r.lineEnd(i)
		}
	case '(':
		if r.ebnf && strings.HasPrefix(rest, "(*") {
			return r.closedBy(i, "*)")
		}
	case '{':
		if r.yacc && !r.ebnf {
			return r.skipAction(i)
		}
	case '%':
		return r.skipDirective(i, lineStart)
	}
	return i
}

// startsRemark reports whether the '#' at i has a space and then text after it.
func (r *reader) startsRemark(i int) bool {
	if isWordByte(r.text[i-1]) || r.text[i-1] == '#' {
		return false
	}
	rest := strings.TrimLeft(r.text[i:], "#")
	text := strings.TrimLeft(rest, " \t")
	return len(text) < len(rest) && text != "" && text[0] != '\n'
}

// closedBy returns the end of a comment that opens with two characters at i.
func (r *reader) closedBy(i int, closer string) int {
	if n := strings.Index(r.text[i+2:], closer); n >= 0 {
		return i + 2 + n + len(closer)
	}
	r.errorf(source.Span{Start: i, End: i + 2}, "unclosed-comment", "%s is never closed", source.Quote(r.text[i:i+2])).
		help("close it with '%s', or write it in quotes if it is a terminal", closer)
	return len(r.text)
}

// step returns the place after the quoted terminal, the <name> or else the one
// byte at i. Comments and arrows are looked for only between such steps.
func (r *reader) step(i int) int {
	if c := r.text[i]; c != '\'' && c != '"' && c != '<' && c < 0x80 {
		return i + 1
	}
	if n := bracketedLength(r.text[i:]); n > 0 {
		return i + n
	}
	if primeLength(r.text[i:]) > 0 && endsWord(r.text[:i]) {
		return i + 1
	}
	return i + max(1, quotedLength(r.text[i:]))
}

func (r *reader) lineEnd(i int) int {
	if n := strings.IndexByte(r.text[i:], '\n'); n >= 0 {
		return i + n
	}
	return len(r.text)
}

// trim returns a span without the spaces at its ends.
func (r *reader) trim(start, end int) source.Span {
	for start < end && isSpace(r.text[start]) {
		start++
	}
	for start < end && isSpace(r.text[end-1]) {
		end--
	}
	return source.Span{Start: start, End: end}
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// isWordByte reports whether c is an ASCII letter, a digit or '_'.
func isWordByte(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || isDigit(c) || c == '_' }
