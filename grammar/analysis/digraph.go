package analysis

import (
	"math"
	"math/bits"
)

// A relation lists for each node the nodes that it is related to.
type relation [][]int

func (r relation) add(x, y int) { r[x] = append(r[x], y) }

// digraph solves the equations
//
//	F(x) = initial(x) ∪ ⋃ { F(y) : x includes y }
//
// in place, by the algorithm of DeRemer and Pennello. Nodes on a cycle include
// each other and so have the same set. Each component is therefore solved at
// once, as the traversal leaves it, and an edge costs one union.
func digraph(sets []bitSet, includes relation) []bitSet {
	includes.components(func(component []int) {
		root := sets[component[0]]
		for _, x := range component {
			root.union(sets[x])
			for _, y := range includes[x] {
				root.union(sets[y]) // y is solved already, or in this component
			}
		}
		for _, x := range component[1:] {
			copy(sets[x], root)
		}
	})
	return sets
}

// components calls found with each strongly connected component, after all
// those that it reaches. This is Tarjan's depth-first traversal. The slice is
// valid only during the call.
func (r relation) components(found func(component []int)) {
	const unseen, finished = 0, math.MaxInt
	low := make([]int, len(r)) // the lowest place on the stack that a node reaches
	stack := make([]int, 0, len(r))
	var traverse func(x int)
	traverse = func(x int) {
		stack = append(stack, x)
		depth := len(stack)
		low[x] = depth
		for _, y := range r[x] {
			if low[y] == unseen {
				traverse(y)
			}
			low[x] = min(low[x], low[y])
		}
		if low[x] == depth { // nothing above x leads below it
			component := stack[depth-1:]
			for _, y := range component {
				low[y] = finished
			}
			found(component)
			stack = stack[:depth-1]
		}
	}
	for x := range r {
		if low[x] == unseen {
			traverse(x)
		}
	}
}

// A bitSet is a set of terminals, one bit for each.
type bitSet []uint64

func (s bitSet) add(t int)      { s[t/64] |= 1 << (t % 64) }
func (s bitSet) has(t int) bool { return s[t/64]&(1<<(t%64)) != 0 }

func (s bitSet) union(other bitSet) {
	for i, word := range other {
		s[i] |= word
	}
}

func (s bitSet) count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// all yields the members in rising order.
func (s bitSet) all(yield func(t int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}
