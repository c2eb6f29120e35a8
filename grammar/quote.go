package grammar

import (
	"strings"
	"unicode/utf8"

	"example.com/microc/lexer/source"
)

// longestName bounds the search for a closing quote or bracket, in bytes.
const longestName = 1000

// checkTerminalLength refuses a terminal that could not be read back once it is
// printed in quotes, with an escape for every byte.
func (r *reader) checkTerminalLength(name string, span source.Span) {
	const longest = 400
	if len(name) > longest {
		r.errorf(span, "name-too-long", "this terminal has %d bytes, and the limit is %d", len(name), longest)
	}
}

// bracketedLength measures the <name> with which text begins, or returns 0.
// The name must touch its brackets, so that "a < b > c" has none.
func bracketedLength(text string) int {
	open, shut := "<", ">"
	if !strings.HasPrefix(text, open) {
		if open, shut = "⟨", "⟩"; !strings.HasPrefix(text, open) {
			return 0
		}
	}
	inner := text[len(open):min(len(text), longestName)]
	n := strings.Index(inner, shut)
	if n <= 0 || wordLength(inner[:n]) == 0 || isSpace(inner[n-1]) || strings.ContainsAny(inner[:n], "<|\n") {
		return 0
	}
	n += len(open) + len(shut)
	if rest := strings.TrimLeft(text[n:], "'"); rest == "" || isSpace(rest[0]) {
		return len(text) - len(rest) // <list>' is a name too
	}
	return n
}

// oneSpaced makes each run of spaces one space.
func oneSpaced(text string) string {
	if !strings.Contains(text, "  ") && !strings.Contains(text, "\t") {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

func unbracket(name string) string { return strings.Trim(name, "<>⟨⟩") }

// closingQuote returns the mate of the quote with which text begins, or "".
func closingQuote(text string) string {
	switch c, _ := utf8.DecodeRuneInString(text); c {
	case '\'', '"':
		return text[:1]
	case '‘', '’':
		return "’"
	case '“', '”':
		return "”"
	}
	return ""
}

// quotedLength measures the quoted terminal with which text begins, or returns 0.
func quotedLength(text string) int {
	quote := closingQuote(text)
	if quote == "" {
		return 0
	}
	q := len(quote)
	if !strings.Contains(text[q:min(len(text), longestName+q)], quote) {
		return 0
	}
	if rest := text[q:]; strings.HasPrefix(rest, quote) && strings.HasPrefix(rest[q:], quote) {
		return 3 * q // the quote itself
	} else if strings.HasPrefix(rest, `\`) && strings.HasPrefix(rest[1:], quote) && (len(rest) == 1+q || isSpace(rest[1+q])) {
		return 2*q + 1 // a backslash, in a notation without escapes
	}
	for n := q; n < min(len(text), longestName) && text[n] != '\n'; n++ {
		if strings.HasPrefix(text[n:], quote) {
			return n + q
		}
		if isEscape(text[n:], quote) {
			n++
		}
	}
	return 0
}

// isEscape reports whether text begins with a backslash before the quote or
// another backslash. Any other stays as written: '\n' is a name like the rest.
func isEscape(text, quote string) bool {
	return text[0] == '\\' && (strings.HasPrefix(text[1:], quote) || strings.HasPrefix(text[1:], `\`))
}

func unquote(text string) string {
	quote := closingQuote(text)
	inner := text[len(quote) : len(text)-len(quote)]
	if !strings.Contains(inner, `\`) {
		return inner
	}
	var name []byte
	for i := 0; i < len(inner); i++ {
		if isEscape(inner[i:], quote) {
			i++
		}
		name = append(name, inner[i])
	}
	return string(name)
}
