package parser

import (
	"iter"
	"slices"

	"example.com/microc/grammar"
	"example.com/microc/lexer"
)

// A StepKind says what the driver does in a step.
type StepKind string

// The kinds of step.
const (
	Predict StepKind = "predict" // replace a nonterminal by a right side
	Match   StepKind = "match"   // pop a terminal and consume the token
	Act     StepKind = "action"  // pop an action symbol and run its action
	Mend    StepKind = "repair"  // change the input; only in [Recovery.Parse]
)

// A Step is what the driver is about to do.
type Step struct {
	Kind       StepKind
	Top        grammar.Symbol // the symbol on top of the stack
	Next       lexer.Token    // the lookahead; empty if a repair made it up
	Production int            // for Predict, an index into the grammar's productions
	Mistake    *Mistake       // for Mend

	parser *Parser
	stack  []symbol
}

// Stack yields the parse stack from the top down. It may be used only while
// the observer runs.
func (s Step) Stack() iter.Seq[grammar.Symbol] {
	return func(yield func(grammar.Symbol) bool) {
		for _, entry := range slices.Backward(s.stack) {
			if entry != enter && entry != leave && !yield(s.parser.symbolOf(entry)) {
				return
			}
		}
	}
}

func (p *Parser) symbolOf(s symbol) grammar.Symbol {
	if s <= firstAction {
		return p.sites[firstAction-s].Action
	}
	return p.symbols[s]
}

// observe tells the observer about the coming step, if it is one of the
// textbook's.
func (d *driver) observe(stack []symbol, next lexer.Token) error {
	top := stack[len(stack)-1]
	if top == enter || top == leave {
		return nil
	}
	step := Step{Kind: Act, Top: d.symbolOf(top), Next: next, parser: d.Parser, stack: stack}
	if top >= 0 {
		move := d.table[d.cell(top, next.Kind)]
		switch {
		case !move.legal:
			return nil
		case move.matches:
			step.Kind = Match
		default:
			step.Kind, step.Production = Predict, int(move.production)
		}
	}
	return d.observer(step)
}
