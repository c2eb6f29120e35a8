package slips

import (
	"bytes"

	"example.com/microc/lexer/source"
)

// A fix is certain only if it cannot change what the program was meant to
// compute. That is in doubt where the rest of a line may be code or a comment.

// doubtRestOfLine withholds certainty from this mistake, and from later ones
// on its line: with a ';' put in, the other reading would be lost.
func (s *scene) doubtRestOfLine(offset int) { *s.doubtful = s.lineEnd(offset) }

// applyDoubts runs after the slips.
func (s *scene) applyDoubts() {
	s.doubtComment()
	if s.Diagnostic.Fix != nil && s.Diagnostic.Span.Start <= *s.doubtful {
		s.Diagnostic.Fix.Certain = false
	}
}

// doubtComment is "a := 5--3;", where a comment has swallowed the statement's end.
func (s *scene) doubtComment() {
	gap := s.file.Text[s.Previous.End:s.Found.Start]
	line, _, _ := bytes.Cut(gap, []byte("\n"))
	comment := bytes.TrimLeft(line, " \t")
	if s.betweenStatements() || !bytes.HasPrefix(comment, []byte("--")) {
		return
	}
	touches := len(comment) == len(line) && len(bytes.TrimSpace(comment[2:min(3, len(comment))])) > 0
	if touches || bytes.Contains(comment, []byte(";")) {
		span := spanOf(int(s.Previous.End)+len(line)-len(comment), 2)
		s.Diagnostic.Notes = append(s.Diagnostic.Notes, source.Note{Span: &span, Message: "this '--' makes the rest of its line a comment"})
		s.doubtRestOfLine(span.Start)
	}
}
