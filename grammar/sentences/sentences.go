// Package sentences lists the language of a grammar up to a length, and with
// that list looks for ambiguity and for differences between grammars.
//
// Both questions are undecidable. A sentence that is found is a proof; finding
// none says nothing about longer sentences.
//
// Every function stops after maxSteps steps, of which each builds one short
// string, and then returns a [BudgetError]. The end marker $ is not part of a
// sentence.
package sentences

import (
	"fmt"
	"slices"
	"strings"

	"example.com/microc/grammar"
	"example.com/microc/internal/budget"
)

// A Sentence is a list of terminals.
type Sentence []string

// String joins the terminals with spaces.
func (s Sentence) String() string { return strings.Join(s, " ") }

// A BudgetError says how far a search came. It wraps analysis.ErrBudget.
type BudgetError struct {
	Length int // all shorter sentences were seen
	cause  error
}

func (e *BudgetError) Error() string {
	return fmt.Sprintf("%v, at the sentences of length %d", e.cause, e.Length)
}

func (e *BudgetError) Unwrap() error { return e.cause }

// List returns the sentences of at most maxLength terminals: the shorter first,
// and those of one length in alphabetical order. With an error it still returns
// those of the lengths that it finished.
func List(g *grammar.Grammar, maxLength, maxSteps int) ([]Sentence, error) {
	var list []Sentence
	e := newEnumerator(g, budget.New(maxSteps))
	for e.length <= maxLength && !e.exhausted() {
		level, err := e.next()
		if err != nil {
			return list, err
		}
		list = append(list, slices.CompactFunc(level, slices.Equal)...)
	}
	return list, nil
}

// Ambiguous looks for a shortest sentence with more than one parse tree.
func Ambiguous(g *grammar.Grammar, maxLength, maxSteps int) (s Sentence, found bool, err error) {
	e := newEnumerator(g, budget.New(maxSteps))
	for e.length <= maxLength && !e.exhausted() {
		level, err := e.next()
		if err != nil {
			return nil, false, err
		}
		for i := 1; i < len(level); i++ {
			if slices.Equal(level[i-1], level[i]) {
				return level[i], true, nil
			}
		}
	}
	return nil, false, nil
}

// A Difference is a sentence that only one of two grammars derives.
type Difference struct {
	Sentence Sentence
	InFirst  bool
}

// Compare returns a shortest difference between two languages, or nil if they
// have the same sentences of at most maxLength terminals.
func Compare(first, second *grammar.Grammar, maxLength, maxSteps int) (*Difference, error) {
	meter := budget.New(maxSteps)
	a, b := newEnumerator(first, meter), newEnumerator(second, meter)
	for a.length <= maxLength && (!a.exhausted() || !b.exhausted()) {
		inA, err := a.next()
		if err != nil {
			return nil, err
		}
		inB, err := b.next()
		if err != nil {
			return nil, err
		}
		if s, found := missing(inA, inB); found {
			return &Difference{s, true}, nil
		}
		if s, found := missing(inB, inA); found {
			return &Difference{s, false}, nil
		}
	}
	return nil, nil
}

// missing returns the first of some sentences that a sorted list lacks.
func missing(some, sorted []Sentence) (Sentence, bool) {
	for _, s := range some {
		if _, found := slices.BinarySearchFunc(sorted, s, slices.Compare); !found {
			return s, true
		}
	}
	return nil, false
}
