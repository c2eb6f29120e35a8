package general

import (
	"iter"
	"slices"

	"example.com/microc/grammar"
)

// A Tree is a parse tree.
type Tree struct {
	Symbol     grammar.Symbol
	Production int     // the index of the one applied to a nonterminal
	Children   []*Tree // its right side, with the action symbols
}

// Tree builds the parse tree of an analysis that a parser found for g.
func (a Analysis) Tree(g *grammar.Grammar) *Tree {
	root := &Tree{Symbol: nonterminal(g.Start)}
	open := []*Tree{root} // the nonterminals still to expand, the leftmost last
	for _, production := range a {
		t := open[len(open)-1]
		open = open[:len(open)-1]
		t.Production = production
		for _, s := range g.Productions[production].RHS {
			t.Children = append(t.Children, &Tree{Symbol: s})
		}
		for _, child := range slices.Backward(t.Children) {
			if child.isNonterminal() {
				open = append(open, child)
			}
		}
	}
	return root
}

func (t *Tree) isNonterminal() bool { return t.Symbol.Kind == grammar.Nonterminal }
func (t *Tree) isAction() bool      { return t.Symbol.Kind == grammar.Action }

// Leftmost yields each step of the leftmost derivation: the index of the
// production, and the sentential form that it leads to.
func (t *Tree) Leftmost() iter.Seq2[int, []grammar.Symbol] { return t.derive(slices.All) }

// Rightmost is like [Tree.Leftmost] for the rightmost derivation.
func (t *Tree) Rightmost() iter.Seq2[int, []grammar.Symbol] { return t.derive(slices.Backward) }

func (t *Tree) derive(order func([]*Tree) iter.Seq2[int, *Tree]) iter.Seq2[int, []grammar.Symbol] {
	next := func(form []*Tree) int {
		for i, t := range order(form) {
			if t.isNonterminal() {
				return i
			}
		}
		return -1
	}
	return func(yield func(int, []grammar.Symbol) bool) {
		form := []*Tree{t}
		for i := 0; i >= 0; i = next(form) {
			expanded := form[i]
			form = slices.DeleteFunc(slices.Replace(form, i, i+1, expanded.Children...), (*Tree).isAction)
			symbols := make([]grammar.Symbol, len(form))
			for j, t := range form {
				symbols[j] = t.Symbol
			}
			if !yield(expanded.Production, symbols) {
				return
			}
		}
	}
}
