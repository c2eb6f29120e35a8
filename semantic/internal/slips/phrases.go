package slips

import (
	"bytes"
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// Slips in which the tokens are as meant, but the language wants others.

func emptyFile(s *scene) bool {
	if s.Previous.Kind != lexer.EOF || s.Found.Kind != lexer.EOF {
		return false
	}
	message := "the file is empty"
	if len(bytes.TrimSpace(s.file.Text)) > 0 {
		message = "the file is empty but for comments"
	}
	fix := source.Fix{Message: "write a program"}
	if example := "begin write(1); end"; s.adopt(s.Repair.Span, s.kinds(example)...) {
		fix.Message += ", such as: " + example
	}
	return s.reportMismatch(source.Span{}, "empty-file", message, fix)
}

// equalsSign is =, == or : = for :=.
func equalsSign(s *scene) bool {
	span, message := s.Found.Span(), "assignment is written ':=', not '='"
	rest := s.from(span.End)
	if gap := len(rest) - len(bytes.TrimLeft(rest, " \t")); s.text(s.Found) == ":" && bytes.HasPrefix(rest[gap:], []byte("=")) {
		span.End, message = span.End+gap+1, "':=' is one symbol, with no space in it"
	} else if bytes.HasPrefix(s.from(span.Start), []byte("==")) {
		span.End, message = span.Start+2, "assignment is written ':=', not '=='"
	} else if s.text(s.Found) != "=" {
		return false
	}
	// In "a = 1 then", what is wrong is the lack of an "if".
	assign := s.kinds(":=")
	reach := s.Reach(parser.Repair{Span: span, Insert: assign})
	if reach < 0 || s.startsWith(reach, "then") || s.startsWith(reach, "do") {
		return false
	}
	return s.adopt(span, assign...) &&
		s.reportMismatch(span, "assignment-operator", message, s.replace(span, ":="))
}

// afterEnd is "end." or "end;", or any text after the program.
func afterEnd(s *scene) bool {
	span, found, end := s.Found.Span(), s.text(s.Found), source.Quote(s.text(s.Previous))
	whole := slices.Equal(s.Expected, []lexer.Kind{lexer.EOF})
	if (found == "." || found == ";") && s.Previous.Kind == s.parser.Kind("end") && s.Repair.Start == span.Start && s.Repair.End > span.Start &&
		(whole || len(s.Repair.Insert) == 0) && s.adopt(span) {
		return s.reportMismatch(span, "after-end", fmt.Sprintf("no '%s' follows this %s", found, end), s.replace(span, ""))
	}
	if whole && s.Repair.Start == span.Start {
		return s.reportMismatch(span, "after-end", "the program is over at "+end+", but the text goes on",
			source.Fix{Message: "remove the rest, or move it above " + end})
	}
	return false
}

// emptyBody is "begin end", or "then else".
func emptyBody(s *scene) bool {
	closes := s.Found.Kind == s.parser.Kind("end") || s.Found.Kind == s.parser.Kind("else")
	if !closes || !s.isKeyword(s.Previous.Kind) || !s.isKeyword(s.Found.Kind) {
		return false
	}
	statement := slices.Concat([]lexer.Kind{s.name}, s.kinds(":="), []lexer.Kind{s.number}, s.kinds(";"))
	message := fmt.Sprintf("there must be at least one statement between %s and %s", source.Quote(s.text(s.Previous)), source.Quote(s.text(s.Found)))
	return s.adoptIfNoWorse(spanOf(int(s.Previous.End), 0), statement...) &&
		s.reportMismatch(s.Found.Span(), "empty-body", message, source.Fix{Message: "add a statement, such as: x := 0;"})
}

func (s *scene) isKeyword(kind lexer.Kind) bool {
	first, _ := utf8.DecodeRuneInString(s.parser.Spelling(kind))
	return unicode.IsLetter(first)
}

// keywordAsName is "end := 1" or "write(begin)".
func keywordAsName(s *scene) bool {
	word := s.Found
	if s.is(s.Found.Kind, ":=") {
		word = s.Previous
	}
	return s.isKeyword(word.Kind) && s.Diagnostic.Code != "missing-token" && s.adoptIfNoWorse(word.Span(), s.name) &&
		s.report(word.Span(), "keyword-as-name", source.Quote(s.text(word))+" is a reserved word, so it cannot name a variable",
			source.Fix{Message: "choose another name, such as " + source.Quote(s.text(word)+"_1")})
}

// unknownStatement is "print(a);", which could be an assignment that lacks its
// ":=" but seldom is.
func unknownStatement(s *scene) bool {
	write, read := s.parser.Kind("write"), s.parser.Kind("read")
	name := s.Previous.Span()
	if s.Previous.Kind != s.name || !s.is(s.Found.Kind, "(") || s.Diagnostic.Code == "misspelt-keyword" || !s.adoptIfNoWorse(name, write) {
		return false
	}
	return s.reportMismatch(name, "unknown-statement", "there is no "+source.Quote(s.text(s.Previous))+" statement", source.Fix{
		Message: fmt.Sprintf("use '%s' for output and '%s' for input, or insert ':=' to assign", s.parser.Spelling(write), s.parser.Spelling(read)),
	})
}

// bareList is "write a, b;".
func bareList(s *scene) bool {
	start := int(s.Found.Start)
	list, _, ends := bytes.Cut(s.file.Text[start:s.lineEnd(start)], []byte(";"))
	span := spanOf(start, len(bytes.TrimRight(list, " \t")))
	if !ends || len(list) == 0 || len(s.Expected) != 1 || !s.is(s.Expected[0], "(") || bytes.ContainsAny(list, "():") ||
		!s.adopt(span, slices.Concat(s.kinds("("), []lexer.Kind{s.name}, s.kinds(")"))...) {
		return false
	}
	return s.reportMismatch(span, "missing-parentheses", "the list after "+source.Quote(s.text(s.Previous))+" must be in parentheses", source.Fix{
		Message: "put '(' before it and ')' after it",
		Edits:   []source.Edit{{Span: spanOf(span.Start, 0), Text: "("}, {Span: spanOf(span.End, 0), Text: ")"}},
	})
}

// missingSemicolon is certain when the next statement clearly begins, even if
// it does so on a new line with a slip of its own, as "b = 2" or "wirte(b)".
func missingSemicolon(s *scene) bool {
	repair := parser.Repair{Span: spanOf(int(s.Previous.End), 0), Insert: s.kinds(";")}
	if s.Repair.Span != repair.Span || !slices.Equal(s.Repair.Insert, repair.Insert) {
		reach, newLine := s.Reach(repair), s.lineEnd(repair.Start) < int(s.Found.Start)
		if reach < 0 || reach >= len(s.file.Text) || !newLine || s.file.Text[reach] != '=' && s.file.Text[reach] != '(' {
			return false
		}
		s.Repair = repair
	}
	return s.reportMismatch(repair.Span, "missing-semicolon", "missing ';' at the end of this statement", s.replace(repair.Span, ";"))
}

// readOfValue is "read(a + 1)" or "read(5)". The cheapest repair makes it a
// write, but the fault is more likely in the list.
func readOfValue(s *scene) bool {
	read, write := s.parser.Kind("read"), s.parser.Kind("write")
	if !slices.Equal(s.Repair.Insert, []lexer.Kind{write}) || !slices.Equal(s.kinds(s.file.Slice(s.Repair.Span)), []lexer.Kind{read}) {
		return false
	}
	keyword := source.Quote(s.file.Slice(s.Repair.Span))
	return s.reportMismatch(s.Found.Span(), "read-of-value", keyword+" takes only variables, since it gives each a value",
		source.Fix{Message: fmt.Sprintf("list only names, or use '%s' if you meant to print", s.parser.Spelling(write))})
}
