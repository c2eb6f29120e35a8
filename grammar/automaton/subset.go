package automaton

import (
	"fmt"
	"maps"
	"slices"

	"example.com/microc/internal/budget"
)

// DFA is the subset construction. Its states D0, D1, ... are the sets of states
// that a can be in. There can be exponentially many, so after maxSteps steps,
// each of which follows about one edge, it fails with analysis.ErrBudget.
func (a *Automaton) DFA(maxSteps int) (*Automaton, error) {
	meter := budget.New(maxSteps)
	dfa := &Automaton{Alphabet: a.Alphabet}
	var sets [][]int
	numbers := map[string]int{}
	state := func(targets []int) int {
		set := a.closure(targets, meter)
		key := fmt.Sprint(set)
		if _, known := numbers[key]; !known {
			numbers[key], sets = len(sets), append(sets, set)
			dfa.States = append(dfa.States, a.merge(fmt.Sprint("D", numbers[key]), set))
		}
		return numbers[key]
	}
	state([]int{0})
	for i := 0; i < len(sets) && meter.OK(); i++ {
		targets := map[string][]int{}
		for _, member := range sets[i] {
			for _, e := range a.States[member].Edges {
				targets[e.Symbol] = append(targets[e.Symbol], e.To)
			}
		}
		delete(targets, "")
		for _, symbol := range slices.Sorted(maps.Keys(targets)) {
			to := state(targets[symbol])
			dfa.States[i].Edges = append(dfa.States[i].Edges, Edge{symbol, to})
		}
	}
	if err := meter.Err(); err != nil {
		return nil, fmt.Errorf("subset construction: %w, at %d states", err, len(sets))
	}
	return dfa, nil
}

// closure returns, sorted, some states and all that their λ-edges lead to.
func (a *Automaton) closure(queue []int, meter *budget.Meter) []int {
	set := map[int]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		if s := queue[0]; !set[s] && meter.Spend(1+len(a.States[s].Edges)) {
			set[s] = true
			for _, e := range a.States[s].Edges {
				if e.Symbol == "" {
					queue = append(queue, e.To)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(set))
}
