package workbench

// What the classroom page shows of the commands check and parse, so that it
// cannot disagree with them.

import (
	"strings"

	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
	"example.com/microc/lexer/source"
	"example.com/microc/parser/general"
)

// Check returns the report of "microc grammar check" within a number of steps.
func Check(sets *analysis.Sets, steps int) string {
	var text strings.Builder
	newCheckReport(sets, lookaheadOptions{k: 3, budget: steps}, false).write(&render.Page{W: &text, Format: render.Text})
	return text.String()
}

// A Parsed is a sentence, and what "microc grammar parse" finds out about it.
type Parsed struct {
	*general.Result
	Input   []string      // its terminals
	Spans   []source.Span // where they are in the text
	ByTable bool          // the LL(1) table has parsed it, and not Earley's method
	Verdict []string      // why it is rejected, or that it is ambiguous
}

// Parse reads and parses a sentence within a number of steps.
func Parse(g *grammar.Grammar, text string, steps int) (*Parsed, error) {
	input, spans, _ := readSentence(g, text)
	p := &parsing{g: g, input: input, k: 1, options: general.Options{MaxSteps: steps}}
	if err := p.run(); err != nil {
		return nil, err
	}
	parsed := &Parsed{Result: p.Result, Input: input, Spans: spans, ByTable: p.method == "ll"}
	if p.Rejection != nil {
		parsed.Verdict = p.rejectionLines()[1:] // the first gives the place, as Rejection does
	} else if p.second != nil {
		parsed.Verdict = []string{strings.TrimSuffix(p.countInWords(), " Here are two.")}
	}
	return parsed, nil
}
