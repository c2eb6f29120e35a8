package slips

import (
	"bytes"

	"example.com/microc/lexer/source"
	"example.com/microc/parser"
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

// readsAsOperator reports whether a comment's mark may as well be an operator:
// "a // b" if there is a b, but not "a // the sum".
func (s *scene) readsAsOperator(mark, line source.Span) bool {
	const farthest = 64 << 10 // bytes that are searched for the name; beyond them, doubt remains
	if s.Reach(parser.Repair{Span: mark, Insert: s.kinds("+")}) < line.End {
		return false
	}
	rest := source.FromString("", s.file.Slice(source.Span{Start: mark.End, End: line.End}))
	operand := s.parser.Scan(rest).Next()[0]
	return operand.Kind != s.name || mark.Start > farthest || bytes.Contains(s.file.Text[:mark.Start], []byte(rest.Slice(operand.Span())))
}
