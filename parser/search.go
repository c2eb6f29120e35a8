package parser

import (
	"slices"

	"example.com/microc/lexer"
)

// The search for a repair tries every edit of cost 1 at the error and at each
// of the few tokens before it, then every edit of cost 2, and so on. Inserting,
// deleting or replacing one token costs 1. Among the cheapest edits that let
// parsing go on, the one after which it goes furthest wins. The ranking is that
// of Diekmann and Tratt's CPCT+, and looking back is Burke and Fisher's idea.

const (
	maxCost     = 4
	maxBackCost = 2 // of an edit before the error
	proof       = 3 // tokens that must parse after an edit

	// For one error. The steps matter where one token takes thousands.
	maxTrials, maxSearchSteps = 50_000, 20_000_000
)

// An edit deletes some tokens of recoverer.input and inserts others.
type edit struct {
	at, deleted int
	inserted    []lexer.Kind
}

type searcher struct {
	*recoverer
	stuck  int
	trials int
	floor  int // of the steps left, at which the search ends

	best    edit
	reach   int // the index of the token at which best is stuck again; 0 for no best
	penalty int
}

// search returns the best edit for an error at token number stuck.
func (r *recoverer) search(stuck int) (edit, bool) {
	s := &searcher{recoverer: r, stuck: stuck, floor: *r.saved.steps - maxSearchSteps}
	for total := 1; total <= maxCost && s.reach == 0; total++ {
		for at := stuck; at >= 0; at-- {
			c := r.configAt(at)
			if at == stuck || total <= maxBackCost {
				s.edits(c, at, total, func(e edit, after config) { s.consider(e, after, 0) })
			}
			if total > 1 { // or several small mistakes in a row
				s.edits(c, at, 1, func(e edit, after config) { s.consider(e, after, total-1) })
			}
		}
	}
	// After a whole program, anything short of a clear success means that the
	// rest is just text that does not belong.
	if _, whole := r.configAt(stuck).after(lexer.EOF); whole && s.reach < stuck+horizon {
		return edit{}, false
	}
	return s.best, s.reach > 0
}

// edits visits each edit of some cost at a token, with the stack it leads to.
func (s *searcher) edits(c config, at, cost int, visit func(edit, config)) {
	for deleted := range cost + 1 {
		if len(s.input.slice(at, at+deleted+1)) <= deleted {
			return // the end of the text cannot be deleted
		}
		s.insertions(c, edit{at: at, deleted: deleted}, min(cost, cost+1-deleted), visit)
		if deleted == cost {
			visit(edit{at: at, deleted: deleted}, c.clone())
		}
	}
}

// insertions extends an edit by n terminals in each way that the grammar allows.
func (s *searcher) insertions(c config, e edit, n int, visit func(edit, config)) {
	if n == 0 {
		visit(e, c)
		return
	}
	next := c.clone()
	for kind := lexer.FirstKind; int(kind) < s.terminals && s.trials < maxTrials && *c.steps > s.floor; kind++ {
		s.trials++
		if next.reset(c); next.shift(kind) {
			s.insertions(next, edit{e.at, e.deleted, append(slices.Clip(e.inserted), kind)}, n-1, visit)
		}
	}
}

func (s *searcher) consider(e edit, after config, spare int) {
	from, penalty := e.at+e.deleted, s.oddness(e)
	if spare > 0 && e.at < s.stuck && penalty > 0 {
		return // changing what did parse needs clearer proof than a row of guesses
	}
	reach := s.parseOn(after, from, proof+max(0, s.stuck-from), spare)
	if reach > 0 && (reach > s.reach || reach == s.reach && penalty < s.penalty) {
		s.best, s.reach, s.penalty = e, reach, penalty
	}
}

// parseOn returns how far c gets from a token on, or 0 if it does not match the
// tokens needed as proof. Spare cost may go to further mistakes close by, as in
// "a = 1 b = 2"; each will get its own message when its turn comes.
func (s *searcher) parseOn(c config, from, needed, spare int) (reach int) {
	tokens := s.input.slice(from, s.stuck+horizon)
	trial := c.clone()
	matched := trial.shiftAll(tokens)
	switch {
	case matched == len(tokens):
		return s.stuck + horizon
	case matched == 0 || from+matched <= s.stuck:
		return 0
	case matched >= needed:
		return from + matched
	case spare > 0:
		c.shiftAll(tokens[:matched])
		s.edits(c, from+matched, 1, func(e edit, after config) {
			reach = max(reach, s.parseOn(after, e.at+e.deleted, needed-matched, spare-1))
		})
	}
	return reach
}

// oddness settles ties by what people do: they misspell keywords and forget
// punctuation more often than they leave out a name, and a mistake more often
// shows at once than later.
func (s *searcher) oddness(e edit) int {
	if e.deleted == 1 && len(e.inserted) == 1 && s.misspells(s.file, s.input.at(e.at), e.inserted[0]) {
		return 0
	}
	penalty := 2*e.deleted + 2*(s.stuck-e.at)
	for _, kind := range e.inserted {
		if penalty++; s.spellings[kind] == "" {
			penalty += 2
		}
	}
	return penalty
}
