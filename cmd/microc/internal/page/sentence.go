package page

import (
	"fmt"
	"strings"

	"example.com/microc/cmd/microc/internal/draw"
	"example.com/microc/cmd/microc/internal/observe"
	"example.com/microc/cmd/microc/internal/workbench"
	"example.com/microc/grammar"
	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
	"example.com/microc/parser/general"
)

// parseSentence records the parse of a sentence of a plain grammar. If the
// table cannot drive a parser, the steps are those of a leftmost derivation
// that Earley's method finds: a class then sees which choice the table left open.
func (a *answer) parseSentence(g *grammar.Grammar, f *source.File) error {
	tooMuch := fmt.Errorf("parsing the sentence takes more than the page's limit of %d steps", maxAnalysisSteps)
	parsed, err := workbench.Parse(g, string(f.Text), maxAnalysisSteps)
	if err != nil {
		return tooMuch
	}
	s := sentence{parsed, f, observe.NewRecorder(g, f, maxFrames)}
	if parsed.Rejection == nil {
		s.replay(parsed.Analysis, len(parsed.Input)+1)
		a.Recording = s.end(observe.Accept, strings.Join(append([]string{"The grammar derives the sentence."}, parsed.Verdict...), " "), len(parsed.Input))
		return nil
	}

	_, at := s.terminal(parsed.Rejection.Position)
	d := f.Errorf(at, "rejected", "%s", strings.Join(parsed.Verdict[:2], ", but "))
	for _, line := range parsed.Verdict[2:] {
		d.Notes = append(d.Notes, source.Note{Message: line})
	}
	a.ProgramDiagnostics = forPage(source.Diagnostics{d})
	if !parsed.ByTable { // there is no derivation to follow, and no cell to blame
		a.Recording = s.recorder.End(observe.Reject, "The table cannot drive a parser, and Earley's method "+d.Message+".", "", at)
		return nil
	}
	// Only the parser's moves tell how far it came.
	result, err := general.LL(g, parsed.Input, 1, general.Options{MaxSteps: maxAnalysisSteps, Trace: true})
	if err != nil {
		return tooMuch
	}
	last := result.Moves[len(result.Moves)-1]
	s.replay(last.Output, last.Position)
	a.Recording = s.end(observe.Reject, "The parser "+d.Message+".", last.Position)
	return nil
}

type sentence struct {
	*workbench.Parsed
	file     *source.File
	recorder *observe.Recorder
}

// terminal returns the terminal at a position, and its place.
func (s sentence) terminal(position int) (string, source.Span) {
	if position < len(s.Input) {
		return s.Input[position], s.Spans[position]
	}
	end := len(strings.TrimRight(string(s.file.Text), " \t\n"))
	return grammar.End, source.Span{Start: end, End: end}
}

// replay shows the recorder the steps of a leftmost derivation, or of its
// beginning, in which at most some number of terminals are matched.
func (s sentence) replay(productions general.Analysis, matches int) {
	for position := 0; ; {
		lookahead, at := s.terminal(position)
		step := parser.Step{Next: lexer.Token{Start: int32(at.Start), End: int32(at.End)}}
		switch top, name := s.recorder.Top(); {
		case top == draw.Action:
			step.Kind = parser.Act
		case top == draw.Terminal && name == lookahead && position < matches:
			step.Kind, position = parser.Match, position+1
		case top == draw.Nonterminal && len(productions) > 0:
			step.Kind, step.Production, productions = parser.Predict, productions[0], productions[1:]
		default:
			return
		}
		s.recorder.Step(step, lookahead)
	}
}

func (s sentence) end(kind parser.StepKind, text string, position int) *observe.Recording {
	lookahead, at := s.terminal(position)
	return s.recorder.End(kind, text, lookahead, at)
}
