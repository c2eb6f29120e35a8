package slips

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// Slips that are right in Pascal or C.

// heading is "program sum;" or "var a, b;" above the program.
func heading(s *scene) bool {
	if s.Previous.Kind != lexer.EOF || len(s.Expected) != 1 || s.Found.Kind != s.name {
		return false
	}
	tokens := s.parser.Scan(s.file).Next()
	begin := slices.IndexFunc(tokens, func(t lexer.Token) bool { return t.Kind == s.Expected[0] })
	if begin < 2 { // one stray word is explained well enough
		return false
	}
	span, keyword := source.Span{Start: int(s.Found.Start), End: int(tokens[begin-1].End)}, source.Quote(s.text(tokens[begin]))
	return s.adoptIfNoWorse(span) && s.reportMismatch(span, "before-begin", "a program starts at "+keyword+", with no heading or declarations",
		source.Fix{Message: "remove this, or move statements below " + keyword})
}

// declaration is "int a, b;" or "var a := 1;".
func declaration(s *scene) bool {
	word := s.Previous.Span()
	if !s.atAssignment() || s.Found.Kind != s.name || s.lineEnd(word.Start) < int(s.Found.Start) ||
		!slices.Contains([]string{"int", "integer", "var", "let", "declare"}, strings.ToLower(s.text(s.Previous))) {
		return false
	}
	const message = "there are no declarations: a variable exists from its first mention"
	rest, _, ends := bytes.Cut(s.file.Text[word.Start:s.lineEnd(word.Start)], []byte(";"))
	if !ends || bytes.Contains(rest, []byte("=")) {
		return s.adopt(word) && s.report(word, "declaration", message, source.Fix{Message: "remove " + source.Quote(s.text(s.Previous))})
	}
	// It stood for a statement, so one takes its place.
	span := spanOf(word.Start, len(rest))
	return s.adopt(span, slices.Concat([]lexer.Kind{s.name}, s.kinds(":="), []lexer.Kind{s.number})...) &&
		s.report(span, "declaration", message, source.Fix{Message: "remove this declaration"})
}

// comparison is == or != in a language that has = and <>, or the like.
func comparison(s *scene) bool {
	for _, spelling := range [][2]string{{"==", "="}, {"!=", "<>"}, {"=>", ">="}, {"=<", "<="}, {":=", "="}} {
		foreign, own := spelling[0], spelling[1]
		for _, token := range []lexer.Token{s.Previous, s.Found} {
			span := spanOf(int(token.Start), len(foreign))
			if bytes.HasPrefix(s.from(span.Start), []byte(foreign)) && (foreign != ":=" || s.inCondition(span)) && s.adoptIfNoWorse(span, s.kinds(own)...) {
				return s.report(span, "comparison-operator", fmt.Sprintf("this comparison is written '%s', not '%s'", own, foreign), s.replace(span, own))
			}
		}
	}
	return false
}

// inCondition reports whether a "then" or "do" soon follows, before any ';'.
func (s *scene) inCondition(span source.Span) bool {
	const near = 200 // bytes
	rest, _, _ := bytes.Cut(s.file.Text[span.End:min(span.End+near, len(s.file.Text))], []byte(";"))
	return slices.ContainsFunc(s.kinds(string(rest)), func(kind lexer.Kind) bool { return s.is(kind, "then") || s.is(kind, "do") })
}

// compoundAssignment is "a += 2" or "a++".
func compoundAssignment(s *scene) bool {
	span := spanOf(int(s.Found.Start), 2)
	typed, assign := string(s.file.Text[span.Start:min(span.End, len(s.file.Text))]), s.kinds(":=")
	if !s.atAssignment() || !slices.Contains([]string{"+=", "-=", "*=", "/=", "++"}, typed) {
		return false
	}
	operand := "…"
	if typed == "++" {
		operand, assign = "1", append(assign, s.number)
	}
	return s.adopt(span, assign...) && s.report(span, "assignment-operator", "there is no '"+typed+"'; only ':=' assigns",
		source.Fix{Message: fmt.Sprintf("write it out: %s := %[1]s %c %s", s.text(s.Previous), typed[0], operand)})
}

// atAssignment reports whether the parser is stuck behind the name with which a
// statement begins.
func (s *scene) atAssignment() bool {
	return s.Previous.Kind == s.name && slices.Equal(s.Expected, s.kinds(":="))
}

// foreignOperator is "a % 2".
func foreignOperator(s *scene) bool {
	span, typed := s.Found.Span(), s.text(s.Found)
	return s.Found.Kind == lexer.Invalid && slices.Contains([]string{"%", "^", "&&"}, typed) && s.adoptIfNoWorse(span, s.kinds("+")...) &&
		s.reportMismatch(span, "invalid-character", "there is no '"+typed+"' operator", source.Fix{Message: "compute it with the other operators"})
}
