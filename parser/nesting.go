package parser

import (
	"slices"

	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
)

// MaxNesting is how many levels deep phrases may nest.
const MaxNesting = 10_000

// nestingProductions marks the productions that open a level of nesting, such
// as <primary> -> ( <expression> ): a terminal opens them, and in their middle
// the left side can come again. Optional parts and list tails, which can be
// empty, only go on with a level that is open already.
func (p *Parser) nestingProductions(sets *analysis.Sets) []bool {
	uses := make([][]symbol, len(p.symbols))
	for _, production := range p.grammar.Productions {
		lhs := p.nonterminal(production.LHS)
		uses[lhs] = append(uses[lhs], p.nonterminalsOf(production.RHS)...)
	}
	nests := make([]bool, len(p.grammar.Productions))
	for i, production := range p.grammar.Productions {
		if rhs := production.RHS; len(rhs) > 2 && rhs[0].Kind == grammar.Terminal && !sets.Nullable(production.LHS) {
			nests[i] = reaches(uses, p.nonterminalsOf(rhs[:len(rhs)-1]), p.nonterminal(production.LHS))
		}
	}
	return nests
}

func (p *Parser) nonterminalsOf(rhs []grammar.Symbol) (list []symbol) {
	for _, s := range rhs {
		if s.Kind == grammar.Nonterminal {
			list = append(list, p.numbers[s])
		}
	}
	return list
}

// reaches reports whether a path of edges leads from some symbols to a goal.
func reaches(edges [][]symbol, from []symbol, goal symbol) bool {
	seen := map[symbol]bool{}
	for queue := slices.Clone(from); len(queue) > 0 && !seen[goal]; queue = queue[1:] {
		if s := queue[0]; !seen[s] {
			seen[s] = true
			queue = append(queue, edges[s]...)
		}
	}
	return seen[goal]
}
