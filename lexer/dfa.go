package lexer

import (
	"encoding/binary"
	"fmt"
	"slices"
)

// A DFA recognises the tokens of a list of rules. State 0 is its start. It is
// safe for concurrent use.
type DFA struct {
	rules   []Rule
	classes []rune    // the first character of each class
	next    [][]int32 // by state and class; dead where there is no move
	accepts []int     // by state, the rule that it accepts, or noRule
	sprint  *sprintState
}

const (
	dead   = -1
	noRule = -1

	// A short pattern can need exponentially many states, so there are bounds.
	maxStates = 10_000
	maxWork   = 20_000_000 // NFA states and table cells visited
)

// Compile builds the DFA for some rules. The error is a [*RuleError].
func Compile(rules []Rule) (*DFA, error) {
	n := &nfa{}
	for i, rule := range rules {
		if err := n.add(i, rule.Pattern); err != nil {
			return nil, &RuleError{i, err.Error()}
		}
		if len(n.states) > maxWork/100 {
			return nil, tooLarge(i)
		}
	}
	c := construction{DFA: &DFA{rules: slices.Clone(rules), classes: n.classes()}, nfa: n, numbers: map[string]int32{}}
	c.targets = make([][]int, len(c.classes))
	c.state(n.starts)
	if rule := c.accepts[0]; rule != noRule {
		return nil, &RuleError{rule, "this rule matches the empty string, so the scanner would never advance"}
	}
	for s := 0; s < len(c.sets); s++ {
		if len(c.sets) > maxStates || c.work > maxWork {
			return nil, tooLarge(c.blame())
		}
		c.addMoves(c.sets[s])
	}
	c.sprint = c.sprintStates()
	return c.DFA, nil
}

func tooLarge(rule int) error {
	return &RuleError{rule, fmt.Sprintf("this rule makes the scanner too large to build: the limit is %d states, fewer if they are complex", maxStates)}
}

// A construction is the subset construction under way: each state of the DFA
// stands for the set of states that the NFA could be in.
type construction struct {
	*DFA
	nfa     *nfa
	sets    [][]int
	numbers map[string]int32 // the state of each set, by its key
	targets [][]int          // by class, the NFA states that addMoves has reached
	work    int
}

// state returns the DFA state for the closure of some NFA states.
func (c *construction) state(from []int) int32 {
	set, visited := c.nfa.closure(from)
	c.work += len(from) + visited
	key := make([]byte, 0, 64)
	rule := noRule
	for _, s := range set {
		key = binary.AppendUvarint(key, uint64(s))
		if state := c.nfa.states[s]; state.accepts && rule == noRule {
			rule = state.rule // the set is in order, so this is the earliest rule
		}
	}
	number, known := c.numbers[string(key)]
	if !known {
		number = int32(len(c.sets))
		c.numbers[string(key)] = number
		c.sets, c.accepts = append(c.sets, set), append(c.accepts, rule)
	}
	return number
}

// addMoves adds the table's row for the state that stands for set.
func (c *construction) addMoves(set []int) {
	row := make([]int32, len(c.classes))
	targets := c.targets
	for class := range targets {
		targets[class] = targets[class][:0]
	}
	for _, s := range set {
		state := c.nfa.states[s]
		for pair := range slices.Chunk(state.ranges, 2) {
			for class, last := c.class(pair[0]), c.class(pair[1]); class <= last; class++ {
				targets[class] = append(targets[class], state.next[0])
			}
		}
	}
	var last []int // most classes lead where the one before them does
	lastState := int32(dead)
	for class, target := range targets {
		row[class] = dead
		if len(target) > 0 {
			if !slices.Equal(target, last) {
				last, lastState = target, c.state(target)
			}
			row[class], c.work = lastState, c.work+len(target)
		}
	}
	c.next, c.work = append(c.next, row), c.work+len(row)
}

// blame returns the rule with the largest share in the states so far.
func (c *construction) blame() int {
	share := make([]int, len(c.rules))
	for _, set := range c.sets {
		for _, s := range set {
			share[c.nfa.states[s].rule]++
		}
	}
	return slices.Index(share, slices.Max(share))
}

func (d *DFA) class(r rune) int {
	i, found := slices.BinarySearch(d.classes, r)
	if found {
		return i
	}
	return i - 1
}

// States returns the number of states.
func (d *DFA) States() int { return len(d.next) }

// Classes returns, in order, the first character of each range of characters
// that all states treat alike.
func (d *DFA) Classes() []rune { return slices.Clone(d.classes) }

// Next returns the state that a character leads to, if it leads anywhere.
func (d *DFA) Next(state int, r rune) (next int, ok bool) {
	next = int(d.next[state][d.class(r)])
	return next, next != dead
}

// Accepts returns the index of the rule that a state accepts, if it accepts.
func (d *DFA) Accepts(state int) (rule int, ok bool) {
	return d.accepts[state], d.accepts[state] != noRule
}
