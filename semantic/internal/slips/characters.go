package slips

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// Slips in which the characters make other tokens than were meant.

// lineEnd returns the end of the line that holds an offset.
func (s *scene) lineEnd(offset int) int {
	if n := bytes.IndexByte(s.from(offset), '\n'); n >= 0 {
		return offset + n
	}
	return len(s.file.Text)
}

// hasComments reports whether the language's comments start with "--".
func (s *scene) hasComments() bool { return len(s.kinds("-- a")) == 0 }

const commentRule = "a comment starts with '--' and runs to the end of the line"

// commentStart returns where a foreign comment would start. Where / is an
// operator, the parser gets stuck only at the second character.
func (s *scene) commentStart() int {
	if s.Previous.End == s.Found.Start && s.text(s.Previous) == "/" {
		return int(s.Previous.Start)
	}
	return int(s.Found.Start)
}

// lineComment is // or #.
func lineComment(s *scene) bool {
	start := s.commentStart()
	mark := spanOf(start, 1)
	if bytes.HasPrefix(s.from(start), []byte("//")) {
		mark.End++
	} else if !bytes.HasPrefix(s.from(start), []byte("#")) {
		return false
	}
	line := source.Span{Start: start, End: s.lineEnd(start)}
	fix := s.replace(mark, "--")
	if bytes.Contains(s.file.Text[line.Start:line.End], []byte(";")) && !s.adoptIfNoWorse(line) {
		// The statement goes on, so "a // b;" is a division and "a # b;" a typo.
		if s.Reach(s.Repair) > line.End && s.Repair.End < line.End {
			return false
		}
		fix.Certain = false
	}
	if s.readsAsOperator(mark, line) {
		s.doubtRestOfLine(start)
	}
	return s.hasComments() && s.adopt(line) && s.report(mark, "foreign-comment", commentRule, fix)
}

// blockComment is /* */. The fix is certain only if no code follows on its line.
func blockComment(s *scene) bool {
	start := s.commentStart()
	body, ok := bytes.CutPrefix(s.from(start), []byte("/*"))
	if !ok || !s.hasComments() {
		return false
	}
	mark, end := spanOf(start, 2), s.lineEnd(start)
	fix := source.Fix{Message: "put '--' before each line of the comment, and no code after it"}
	if body, _, closed := bytes.Cut(body, []byte("*/")); closed {
		closer := source.Span{Start: mark.End + len(bytes.TrimRight(body, " ")), End: mark.End + len(body) + 2}
		if closer.End <= end && len(bytes.TrimSpace(s.file.Text[closer.End:end])) == 0 {
			fix = s.replace(mark, "--")
			fix.Message, fix.Edits = "replace '/* */' with '--'", append(fix.Edits, source.Edit{Span: closer})
		}
		end = closer.End
	}
	return s.adopt(source.Span{Start: start, End: end}) && s.report(mark, "foreign-comment", commentRule, fix)
}

// lookalike is a dash from a word processor, or full-width punctuation from an
// East Asian keyboard.
func lookalike(s *scene) bool {
	const longest = 24 // bytes
	span := s.Found.Span()
	if s.Found.Kind != lexer.Invalid || span.End-span.Start > longest {
		return false
	}
	typed := s.text(s.Found)
	meant := strings.Map(toASCII, typed)
	if meant == typed {
		return false
	}
	char, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(typed, func(r rune) bool { return toASCII(r) == r }))
	message := fmt.Sprintf("%s (%U) is not %s, but only looks like it", source.Quote(typed), char, source.Quote(meant))
	if meant == "" {
		message = fmt.Sprintf("there is an invisible character (%U) here", char)
	}
	if meant != "" && strings.Trim(meant, "-") == "" {
		return dash(s, fmt.Sprintf("%s (%U) is a dash, as a word processor puts for '-' or '--'", source.Quote(typed), char))
	}
	return s.adoptInSymbol(span, meant) && s.report(span, "lookalike", message, s.replace(span, meant))
}

// adoptInSymbol takes a text in place of a span. It may be only half of a
// symbol, whose other half was typed right, as the colon in "：=".
func (s *scene) adoptInSymbol(span source.Span, text string) bool {
	for _, whole := range []source.Span{{Start: span.Start, End: min(span.End+1, len(s.file.Text))}, {Start: max(0, span.Start-1), End: span.End}} {
		symbol := string(s.file.Text[whole.Start:span.Start]) + text + string(s.file.Text[span.End:whole.End])
		if kinds := s.kinds(symbol); text != "" && len(kinds) == 1 && s.is(kinds[0], symbol) && s.adopt(whole, kinds...) {
			return true
		}
	}
	return s.adopt(span, s.kinds(text)...)
}

// dash is a comment between statements, and a minus inside one.
func dash(s *scene, message string) bool {
	span := s.Found.Span()
	line := source.Span{Start: span.Start, End: s.lineEnd(span.Start)}
	if s.betweenStatements() && !slices.Contains(s.Expected, s.number) && s.hasComments() && s.adopt(line) {
		return s.report(span, "lookalike", message, s.replace(span, "--"))
	}
	if !bytes.Contains(s.file.Text[line.Start:line.End], []byte(";")) {
		s.doubtRestOfLine(span.Start)
	}
	fix := s.replace(span, "-")
	// Two dashes, or one beside a '-', may be a comment all the same.
	fix.Certain = utf8.RuneCountInString(s.text(s.Found)) == 1 && s.adopt(span, s.kinds("-")...) &&
		!bytes.Contains(s.file.Text[max(0, span.Start-1):min(span.End+1, len(s.file.Text))], []byte("-"))
	return s.report(span, "lookalike", message, fix)
}

// toASCII returns the character that r passes for, or -1 for nothing.
func toASCII(r rune) rune {
	switch {
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case r >= '！' && r <= '～': // the full-width forms
		return r - '！' + '!'
	case r == '\u037E': // the Greek question mark
		return ';'
	case unicode.Is(unicode.Cf, r):
		return -1
	}
	return r
}

// quotation is a string, or a stray quote.
func quotation(s *scene) bool {
	const quotes = "\"'`“”‘’„«»"
	start := int(s.Found.Start)
	quote, size := utf8.DecodeRune(s.from(start))
	if s.Found.Kind != lexer.Invalid || !strings.ContainsRune(quotes, quote) {
		return false
	}
	message := "there are no strings or quotes in this language, only integers"
	if quote >= utf8.RuneSelf {
		message = fmt.Sprintf("%s (%U) is a word processor's quote; %s", source.Quote(string(quote)), quote, message)
	}
	closers := quotes
	if quote == '"' || quote == '“' {
		closers = "\"”“" // an apostrophe may stand inside
	}
	line := s.file.Text[start+size : s.lineEnd(start)]
	if n := bytes.IndexAny(line, closers); n >= 0 {
		_, closerSize := utf8.DecodeRune(line[n:])
		span := spanOf(start, size+n+closerSize)
		if s.adopt(span, s.number) || s.adopt(span) {
			return s.report(span, "string", message, source.Fix{Message: "remove the quotes, or the whole text"})
		}
	}
	return s.report(s.Found.Span(), "string", message, *s.Diagnostic.Fix)
}

// fraction is 1.5 or .5.
func fraction(s *scene) bool {
	span := s.Found.Span()
	if s.text(s.Found) != "." {
		return false
	}
	rest := s.from(span.End)
	digits := len(rest) - len(bytes.TrimLeft(rest, "0123456789"))
	span.End += digits
	if s.Previous.Kind == s.number && s.Previous.End == s.Found.Start {
		span.Start = int(s.Previous.Start)
	}
	return digits > 0 && s.adopt(span, s.number) &&
		s.report(span, "fraction", source.Quote(s.file.Slice(span))+" is not an integer, and there are no other numbers",
			source.Fix{Message: "write a whole number"})
}

// badName is 2x, _x or año: one word to the eye, but not to the scanner.
func badName(s *scene) bool {
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r) || r == '_' }
	span := s.Found.Span()
	if s.Previous.End == s.Found.Start && (s.Previous.Kind == s.name || s.Previous.Kind == s.number) {
		span.Start = int(s.Previous.Start)
	}
	rest := s.from(span.Start)
	span.End = span.Start + len(rest) - len(bytes.TrimLeftFunc(rest, inWord))
	if span.End < int(s.Found.End) || span == s.Found.Span() && s.Found.Kind != lexer.Invalid || !s.adopt(span, s.name) {
		return false
	}
	word := s.file.Slice(span)
	if unicode.IsDigit(rune(word[0])) {
		return s.report(span, "bad-name", source.Quote(word)+" is neither a number nor a name: a name cannot start with a digit",
			source.Fix{Message: "start the name with a letter, or put an operator after the number"})
	}
	return s.report(span, "bad-name", source.Quote(word)+" is not a name: a name is an ASCII letter, then ASCII letters, digits and '_'",
		source.Fix{Message: "choose another name"})
}
