package parser

import (
	"slices"

	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
	"example.com/microc/lexer"
)

// A move is a cell of the driver's table: what to do with the symbol on top of
// the stack, given the next token. Terminals have rows too, whose only move is
// to match.
type move struct {
	push       []symbol // what replaces the top
	production int32    // the one predicted, if the top is a nonterminal
	matches    bool     // the token is consumed
	legal      bool
}

// cell returns an index into Parser.table.
func (p *Parser) cell(top symbol, next lexer.Kind) int { return int(top)*p.terminals + int(next) }

// encodeProductions turns each right side into the symbols to push.
func (p *Parser) encodeProductions(sets *analysis.Sets) {
	nests := p.nestingProductions(sets)
	p.start = []symbol{p.nonterminal(p.grammar.Start)}
	for i, production := range p.grammar.Productions {
		rhs := make([]symbol, 0, len(production.RHS)+2)
		for _, s := range production.RHS {
			if s.Kind == grammar.Action {
				rhs = append(rhs, firstAction-symbol(len(p.sites)))
				p.sites = append(p.sites, Site{Action: s, Production: i})
			} else {
				rhs = append(rhs, p.numbers[s])
			}
		}
		if nests[i] {
			rhs = append(slices.Insert(rhs, 1, enter), leave)
		}
		slices.Reverse(rhs)
		p.rhs = append(p.rhs, rhs)
		if production.LHS == p.grammar.Start && !slices.Contains(rhs, symbol(lexer.EOF)) {
			p.start = []symbol{symbol(lexer.EOF), p.nonterminal(p.grammar.Start)}
		}
	}
}

// fillTable copies the LL(1) table into one flat array.
func (p *Parser) fillTable(sets *analysis.Sets, table *analysis.Table) {
	p.table = make([]move, len(p.symbols)*p.terminals)
	for kind := range lexer.Kind(p.terminals) {
		p.table[p.cell(symbol(kind), kind)] = move{matches: true, legal: true}
	}
	for i, production := range p.grammar.Productions {
		for _, terminal := range sets.Predict(i) {
			if slices.Contains(table.Cell(production.LHS, terminal), i) { // unless another is preferred
				at := p.cell(p.nonterminal(production.LHS), p.Kind(terminal))
				p.table[at] = move{push: p.rhs[i], production: int32(i), legal: true}
			}
		}
	}
}

// chainMoves takes in advance the steps that must follow each move. With ID
// next, Micro's <expression> always becomes <primary> <primary tail>, then
// ID #process_id <primary tail>, and then ID is matched: three steps in a cell.
func (p *Parser) chainMoves() {
	const longest = 8 // steps; the rest is left to the driver
	p.chained = slices.Clone(p.table)
	for at := range p.chained {
		m, next := &p.chained[at], lexer.Kind(at%p.terminals)
		for range longest {
			top := len(m.push) - 1
			if m.matches || top < 0 || m.push[top] < 0 {
				break
			}
			following := p.table[p.cell(m.push[top], next)]
			if !following.legal {
				break
			}
			m.push, m.matches = slices.Concat(m.push[:top], following.push), following.matches
		}
	}
}
