package lexer

import "unicode/utf8"

// This file only adds speed: without it, Scanner.token finds the same tokens.
//
// What slows a scanner down is the branch at the end of each token, which the
// processor cannot predict. So the DFA is laid out to run on without one: where
// an accepting state has no move, it gets the start state's move, and a mark
// that a token ends here.

type sprintState struct {
	next  [utf8.RuneSelf]*sprintState // nil where the DFA would have to back up
	marks [utf8.RuneSelf]uint8
	kind  Kind
}

// The marks on a move.
const (
	keepsToken = 1 << iota // the token that ends is not skipped
	endsToken
)

// sprintStates lays out the DFA and returns its start state.
func (d *DFA) sprintStates() *sprintState {
	states := make([]sprintState, d.States())
	for b := range rune(utf8.RuneSelf) {
		class := d.class(b)
		for s := range states {
			state, next := &states[s], d.next[s][class]
			if rule, ok := d.Accepts(s); ok && next == dead {
				next, state.kind, state.marks[b] = d.next[0][class], d.rules[rule].Kind, endsToken
				if state.kind != Skip {
					state.marks[b] |= keepsToken
				}
			}
			if next != dead {
				state.next[b] = &states[next]
			}
		}
	}
	return &states[0]
}

// sprint scans until the batch is full or a token needs care: one that is
// invalid, last, beyond ASCII or in need of backing up. It returns the number
// of tokens found.
func (s *Scanner) sprint(batch []Token) (n int) {
	text, start, state := s.text, s.pos, s.dfa.sprint
	for i := start; uint(i) < uint(len(text)) && uint(n) < uint(len(batch)); i++ {
		b := text[i]
		if b >= utf8.RuneSelf || state.next[b] == nil {
			break
		}
		// Every byte writes a token, but only a marked move keeps it.
		batch[n] = Token{state.kind, int32(start), int32(i)}
		marks := state.marks[b]
		n += int(marks & keepsToken)
		if marks != 0 {
			start = i
		}
		state = state.next[b]
	}
	s.pos = start
	return n
}
