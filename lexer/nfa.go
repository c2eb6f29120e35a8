package lexer

import (
	"errors"
	"fmt"
	"regexp/syntax"
	"slices"
	"unicode"
)

// An nfa is the nondeterministic automata of all rules, side by side.
type nfa struct {
	states []nfaState
	starts []int

	closures int // how many have been computed
}

type nfaState struct {
	rule    int
	accepts bool
	ranges  []rune // pairs low, high: the characters on which to go to next[0]
	next    []int  // λ-moves, if there are no ranges
	seen    int    // the last closure that has reached it
}

// add appends the automaton that package regexp/syntax builds for a pattern.
func (n *nfa) add(rule int, pattern string) error {
	program, err := compilePattern(pattern)
	if err != nil {
		return err
	}
	base := len(n.states)
	for _, inst := range program.Inst {
		state := nfaState{rule: rule, next: []int{base + int(inst.Out)}}
		switch inst.Op {
		case syntax.InstMatch, syntax.InstFail:
			state.accepts, state.next = inst.Op == syntax.InstMatch, nil
		case syntax.InstAlt, syntax.InstAltMatch:
			state.next = append(state.next, base+int(inst.Arg))
		case syntax.InstEmptyWidth:
			return errors.New(`a token rule cannot use ^, $ or \b; for the character itself, write \^ or \$`)
		case syntax.InstRune, syntax.InstRune1, syntax.InstRuneAny, syntax.InstRuneAnyNotNL:
			if state.ranges = ranges(inst); len(state.ranges) == 0 {
				state.next = nil // an empty class matches nothing
			}
		}
		n.states = append(n.states, state)
	}
	n.starts = append(n.starts, base+program.Start)
	return nil
}

func compilePattern(pattern string) (*syntax.Prog, error) {
	re, err := syntax.Parse(pattern, syntax.Perl)
	var bad *syntax.Error
	if errors.As(err, &bad) {
		return nil, fmt.Errorf(`bad regular expression: %s; a character such as + * ( [ stands for itself only after a \`, bad.Code)
	} else if err != nil {
		return nil, err
	}
	if isLazy(re) {
		return nil, errors.New("a token rule cannot use *?, +? or ??, because the scanner always takes the longest match")
	}
	return syntax.Compile(re.Simplify())
}

func isLazy(re *syntax.Regexp) bool {
	return re.Flags&syntax.NonGreedy != 0 || slices.ContainsFunc(re.Sub, isLazy)
}

// ranges returns the characters that an instruction matches.
func ranges(inst syntax.Inst) []rune {
	if len(inst.Rune) != 1 {
		return inst.Rune
	}
	r := inst.Rune[0]
	pairs := []rune{r, r}
	if syntax.Flags(inst.Arg)&syntax.FoldCase != 0 {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			pairs = append(pairs, other, other)
		}
	}
	return pairs
}

// classes cuts the alphabet wherever a range begins or ends, and returns the
// first character of each piece. No rule can tell a piece's characters apart.
func (n *nfa) classes() []rune {
	cuts := []rune{0}
	for _, state := range n.states {
		for pair := range slices.Chunk(state.ranges, 2) {
			cuts = append(cuts, pair[0], pair[1]+1)
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}

// closure returns the states that λ-moves reach from some states, in order.
// It keeps only those that read a character or accept, as no other matters.
func (n *nfa) closure(from []int) (set []int, visited int) {
	n.closures++
	for work := slices.Clone(from); len(work) > 0; {
		s := work[len(work)-1]
		work = work[:len(work)-1]
		if n.states[s].seen == n.closures {
			continue
		}
		n.states[s].seen, visited = n.closures, visited+1
		if state := n.states[s]; state.accepts || len(state.ranges) > 0 {
			set = append(set, s)
		} else {
			work = append(work, state.next...)
		}
	}
	slices.Sort(set)
	return set, visited
}
