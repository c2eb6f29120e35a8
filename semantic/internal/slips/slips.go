// Package slips names the mistakes that people usually make in Micro. The
// parser finds and repairs every syntax error without it; a slip only has a
// better explanation, and often a repair that is certain.
package slips

import (
	"fmt"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// A Language is Micro or a relative of it.
type Language struct {
	Parser       *parser.Parser
	Name, Number string // the terminals for names and numbers
}

// A scene is one mistake with what surrounds it.
type scene struct {
	*parser.Mistake
	parser       *parser.Parser
	file         *source.File
	name, number lexer.Kind
	doubtful     *int // no fix up to this offset is certain
}

// Reviewer returns the function that looks at each mistake in a file.
func (l Language) Reviewer(f *source.File) func(*parser.Mistake) {
	// A slip reports whether it recognised the mistake. The first one wins.
	slips := []func(*scene) bool{
		emptyFile, lineComment, blockComment, lookalike, bareList, quotation, fraction, badName,
		heading, declaration, comparison, compoundAssignment, foreignOperator, unclosedStatement,
		equalsSign, afterEnd, emptyBody, keywordAsName, unknownStatement, missingSemicolon, readOfValue,
	}
	doubtful := -1
	return func(m *parser.Mistake) {
		s := &scene{m, l.Parser, f, l.Parser.Kind(l.Name), l.Parser.Kind(l.Number), &doubtful}
		for _, slip := range slips {
			if slip(s) {
				break
			}
		}
		s.applyDoubts()
	}
}

func (s *scene) text(token lexer.Token) string { return s.file.Slice(token.Span()) }

// from returns the rest of the file.
func (s *scene) from(offset int) []byte { return s.file.Text[offset:] }

// is reports whether a kind of token is spelled in a certain way.
func (s *scene) is(kind lexer.Kind, spelling string) bool { return s.parser.Spelling(kind) == spelling }

// kinds scans a short text, in the language at hand.
func (s *scene) kinds(text string) (kinds []lexer.Kind) {
	for _, token := range s.parser.Scan(source.FromString("", text)).Next() {
		if token.Kind != lexer.EOF {
			kinds = append(kinds, token.Kind)
		}
	}
	return kinds
}

// startsWith reports whether a keyword stands at an offset.
func (s *scene) startsWith(offset int, keyword string) bool {
	end := min(offset+len(keyword)+1, len(s.file.Text))
	kinds := s.kinds(string(s.file.Text[min(offset, end):end]))
	return len(kinds) > 0 && s.is(kinds[0], keyword)
}

// betweenStatements reports whether the token matched last has ended a phrase.
func (s *scene) betweenStatements() bool {
	return s.Previous.Kind == lexer.EOF || s.is(s.Previous.Kind, ";") || s.isKeyword(s.Previous.Kind)
}

// adopt takes a repair, if it gets the parser past the mistake.
func (s *scene) adopt(span source.Span, insert ...lexer.Kind) bool {
	repair := parser.Repair{Span: span, Insert: insert}
	if s.Reach(repair) < 0 {
		return false
	}
	s.Repair = repair
	return true
}

// adoptIfNoWorse takes a repair that gets as far as the parser's own.
func (s *scene) adoptIfNoWorse(span source.Span, insert ...lexer.Kind) bool {
	return s.Reach(parser.Repair{Span: span, Insert: insert}) >= s.Reach(s.Repair) && s.adopt(span, insert...)
}

// report rewords the mistake, and returns true.
func (s *scene) report(span source.Span, code, message string, fix source.Fix) bool {
	s.Diagnostic = s.file.Errorf(span, code, "%s", message)
	s.Diagnostic.Fix = &fix
	return true
}

// reportMismatch is report, and also says what could have stood there.
func (s *scene) reportMismatch(span source.Span, code, message string, fix source.Fix) bool {
	s.report(span, code, message, fix)
	s.Diagnostic.Notes = []source.Note{{Message: s.Mismatch}}
	return true
}

// replace returns the certain fix that puts text in place of a span.
func (s *scene) replace(span source.Span, text string) source.Fix {
	message := fmt.Sprintf("replace %s with %s", source.Quote(s.file.Slice(span)), source.Quote(text))
	if text == "" {
		message = "remove " + source.Quote(s.file.Slice(span))
	} else if span.Start == span.End {
		message = "insert " + source.Quote(text)
	}
	return source.Fix{Message: message, Edits: []source.Edit{{Span: span, Text: text}}, Certain: true}
}

func spanOf(start, length int) source.Span { return source.Span{Start: start, End: start + length} }
