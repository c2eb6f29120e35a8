package general

import (
	"math/big"

	"example.com/microc/internal/budget"
)

// A Forest holds all the parse trees of one input, sharing what they have in
// common. Its size is at most cubic in the input, however many trees there are.
type Forest struct {
	root  *node
	meter *budget.Meter
}

// A node says that a nonterminal, or the part of a right side before a dot,
// derives a piece of the input. A terminal or an empty part needs no node.
type node struct {
	production int // of an item whose dot is at the end; else -1
	ways       []way
}

// A way is one reason for a node. For an item it is the item with the dot one
// symbol earlier, and that symbol. For a nonterminal it is a complete item.
//
// A node's first way is made of older nodes, so first ways alone lead to a
// finite tree, even in a forest with cycles.
type way [2]*node

// Count returns the number of trees, or nil if there are infinitely many.
func (f *Forest) Count() (*big.Int, error) {
	counts := map[*node]*big.Int{nil: big.NewInt(1)} // a nil count: the node is being visited
	for stack := []*node{f.root}; len(stack) > 0 && f.meter.OK(); {
		n := stack[len(stack)-1]
		if count, seen := counts[n]; seen {
			if count == nil {
				counts[n] = f.sum(n, counts)
			}
			stack = stack[:len(stack)-1]
			continue
		}
		counts[n] = nil
		for _, w := range n.ways {
			for _, child := range w {
				if count, seen := counts[child]; !seen {
					stack = append(stack, child)
				} else if count == nil {
					return nil, nil // the child is its own descendant
				}
			}
		}
	}
	return counts[f.root], f.meter.Err()
}

func (f *Forest) sum(n *node, counts map[*node]*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for _, w := range n.ways {
		left, right := counts[w[0]], counts[w[1]]
		// Nullable symbols can square the count with each rule, and the time
		// to multiply grows faster than the factors do.
		l, r := left.BitLen()/512, right.BitLen()/512
		if !f.meter.Spend(l + r + l*r/16) {
			break
		}
		sum.Add(sum, product.Mul(left, right))
	}
	return sum
}

// Second returns a tree other than the result's, or nil if there is none.
func (f *Forest) Second() (Analysis, error) {
	analysis, turned := f.walk(true)
	if !turned {
		return nil, f.meter.Err()
	}
	return analysis, f.meter.Err()
}

// walk reads off a tree in preorder. It takes first ways, except that with turn
// set it takes the second way at its first chance.
func (f *Forest) walk(turn bool) (analysis Analysis, turned bool) {
	for stack := []*node{f.root}; len(stack) > 0 && f.meter.Spend(1); {
		n := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if n == nil {
			continue
		}
		if n.production >= 0 {
			analysis = append(analysis, n.production)
		}
		w := n.ways[0]
		if turn && !turned && len(n.ways) > 1 {
			w, turned = n.ways[1], true
		}
		stack = append(stack, w[1], w[0])
	}
	return analysis, turned
}

// harvest sets the forest and the analysis if the start symbol derives the
// input, with or without its $, and reports whether it does.
func (r *Result) harvest(t *task, columns []*column, meter *budget.Meter) bool {
	root := &node{production: -1}
	for _, c := range columns[min(t.length, len(columns)):] {
		if whole := c.phrases[phrase{t.Start, 0}]; whole != nil {
			root.ways = append(root.ways, way{whole})
		}
	}
	if root.ways != nil {
		r.Forest = &Forest{root, meter}
		r.Analysis, _ = r.Forest.walk(false)
	}
	return root.ways != nil
}

// An Item is a production with a dot in it. The symbols before the dot, not
// counting action symbols, derive the input from Origin on.
type Item struct{ Production, Dot, Origin int }

// A phrase is a nonterminal that derives the input from origin on.
type phrase struct {
	name   string
	origin int
}

// A column holds the forest's nodes that end at one position.
type column struct {
	order   []Item
	items   map[Item]*node
	phrases map[phrase]*node
	waiting map[string][]Item // for Earley: by the nonterminal after the dot, once that is predicted
}

func newColumn() *column {
	return &column{items: map[Item]*node{}, phrases: map[phrase]*node{}, waiting: map[string][]Item{}}
}

// nodeCost is what a node costs beyond the step for its way: it takes as much
// memory as several ways.
const nodeCost = 3

// addItem records one more way to an item.
func (c *column) addItem(t *task, it Item, w way, meter *budget.Meter) {
	n := c.items[it]
	if n == nil {
		n = &node{production: -1}
		if it.Dot == len(t.rhs[it.Production]) {
			n.production = it.Production
		}
		c.items[it], c.order = n, append(c.order, it)
		meter.Spend(nodeCost)
	}
	n.ways = append(n.ways, w)
	meter.Spend(1)
}

// addPhrase records a complete item as a way to its left side.
func (c *column) addPhrase(t *task, it Item) (n *node, isNew bool) {
	p := phrase{t.Productions[it.Production].LHS, it.Origin}
	if isNew = c.phrases[p] == nil; isNew {
		c.phrases[p] = &node{production: -1}
	}
	n = c.phrases[p]
	n.ways = append(n.ways, way{c.items[it]})
	return n, isNew
}

func (it Item) advanced() Item { return Item{it.Production, it.Dot + 1, it.Origin} }
