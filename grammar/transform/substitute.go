package transform

import (
	"slices"

	"example.com/microc/grammar"
)

// substitute replaces a nonterminal by each of its right sides, wherever another
// rule uses it. Its own rule stays as it is, for as long as it is needed.
func (e *editor) substitute(name string) {
	for _, user := range e.names() {
		if user != name && slices.ContainsFunc(e.rules[user], uses(name)) {
			e.replaceEach(user, func(p grammar.Production) rule { return e.expandAll(p, name) })
			e.explain("In the rule for %s, %s is replaced by each of its right sides.", user, name)
		}
	}
}

// expandAll works from the right, so that it does not meet what it has put in.
func (e *editor) expandAll(p grammar.Production, name string) rule {
	variants := rule{p}
	for i, s := range slices.Backward(p.RHS) {
		if s == one(name)[0] {
			var next rule
			for _, v := range variants {
				next = append(next, e.expand(v, i)...)
			}
			variants = next
		}
	}
	return variants
}

// expand returns p with each right side of its nonterminal at index i.
func (e *editor) expand(p grammar.Production, i int) rule {
	var variants rule
	for _, q := range e.rules[p.RHS[i].Name] {
		if !e.meter.OK() {
			break
		}
		e.warnIfPreferred(q)
		variants = append(variants, e.join(p, p.RHS[:i], q.RHS, p.RHS[i+1:]))
	}
	return variants
}

// expandLeader substitutes first where it begins a production of name.
func (e *editor) expandLeader(name, first string) {
	if !slices.ContainsFunc(e.rules[name], func(p grammar.Production) bool { return leader(p.RHS) == first }) {
		return
	}
	e.replaceEach(name, func(p grammar.Production) rule {
		if leader(p.RHS) == first {
			return e.expand(p, lead(p.RHS))
		}
		return rule{p}
	})
}
