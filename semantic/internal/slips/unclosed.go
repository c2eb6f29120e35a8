package slips

import (
	"fmt"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// unclosedStatement is an if or a while that has taken the program's last "end"
// for its own.
func unclosedStatement(s *scene) bool {
	end := s.parser.Kind("end")
	if s.Found.Kind != lexer.EOF || s.Previous.Kind != end || len(s.Expected) != 1 || !s.isKeyword(s.Expected[0]) {
		return false
	}
	opener, ok := s.lastOpen(s.Expected[0], end)
	if !ok {
		return false
	}
	keyword, span := s.parser.Spelling(opener.Kind), opener.Span()
	closer := s.parser.Spelling(end) + " " + keyword + ";"
	s.reportMismatch(s.Previous.Span(), "unclosed-statement", fmt.Sprintf("missing '%s' somewhere before this %s", closer, source.Quote(s.text(s.Previous))),
		source.Fix{Message: fmt.Sprintf("add '%s' after the last statement that belongs to the '%s'", closer, keyword)})
	s.Diagnostic.Notes = append(s.Diagnostic.Notes, source.Note{Span: &span, Message: "this '" + keyword + "' is not closed"})
	return true
}

// lastOpen finds the last of a keyword that no "end keyword" answers.
func (s *scene) lastOpen(keyword, end lexer.Kind) (lexer.Token, bool) {
	var open []lexer.Token
	previous := lexer.Invalid
	for scanner := s.parser.Scan(s.file); previous != lexer.EOF; {
		for _, token := range scanner.Next() {
			if token.Kind == keyword && previous == end {
				open = open[:max(0, len(open)-1)]
			} else if token.Kind == keyword {
				open = append(open, token)
			}
			previous = token.Kind
		}
	}
	if len(open) == 0 {
		return lexer.Token{}, false
	}
	return open[len(open)-1], true
}
