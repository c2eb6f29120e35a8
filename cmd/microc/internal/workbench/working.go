package workbench

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"example.com/microc/cmd/microc/internal/draw"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar/analysis"
)

// writeWorking shows how the digraph algorithm arrives at the sets.
func writeWorking(page *render.Page, sets *analysis.Sets) {
	g := sets.Grammar()
	page.Heading("Step 1: nullable")
	nullable := render.Table{Header: []string{"nonterminal", "derives λ by"}}
	for _, r := range sets.NullableWorking() {
		nullable.Rows = append(nullable.Rows, []string{g.Productions[r].LHS, numberedProduction(g, r)})
	}
	if len(nullable.Rows) == 0 {
		page.Lines("No nonterminal derives λ.")
	} else {
		page.Table(nullable)
	}

	page.Heading("Step 2: FIRST")
	page.Lines("In A -> α X β with α nullable, a terminal X is in the initial set of A,",
		"and for a nonterminal X, FIRST(A) includes FIRST(X), λ aside.")
	writeRelation(page, g.Nonterminals(), "FIRST", sets.FirstWorking(), sets.First)

	page.Heading("Step 3: FOLLOW")
	page.Lines("In A -> α B β, the initial set of B holds FIRST(β), λ aside, and if β is",
		"nullable, FOLLOW(B) includes FOLLOW(A). $ follows the start symbol, unless",
		"its rules end in $ themselves.")
	writeRelation(page, g.Nonterminals(), "FOLLOW", sets.FollowWorking(), sets.Follow)

	page.Heading("Step 4: the sets")
	page.Lines("FIRST(A) gains λ if A is nullable. PREDICT(A -> α) is FIRST(α), λ aside,",
		"and also FOLLOW(A) if α is nullable.")
}

func writeRelation(page *render.Page, nonterminals []string, set string, w analysis.Working, result func(string) []string) {
	table := render.Table{Header: []string{"nonterminal", "initial set", "includes " + set + " of"}}
	for _, a := range nonterminals {
		table.Rows = append(table.Rows, []string{a, spellSet(asStrings(w.Initial[a]), 1), strings.Join(w.Includes[a], " ")})
	}
	page.Table(table)

	page.Lines("Nonterminals that include each other form a component and share one set.",
		"A component is solved after those that it includes.")
	table = render.Table{Header: []string{"order", "component", "set"}}
	for i, component := range w.Components {
		terminals := result(component[0])
		if len(terminals) > 0 && terminals[0] == "" {
			terminals = terminals[1:]
		}
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), strings.Join(component, " "), spellSet(asStrings(terminals), 1)})
	}
	page.Table(table)
}

// writeRelationsDOT draws both relations for Graphviz. A node shows its initial
// set, and a dashed box holds a component of several nodes.
func writeRelationsDOT(out io.Writer, sets *analysis.Sets) {
	nonterminals := sets.Grammar().Nonterminals()
	number := map[string]int{}
	for i, a := range nonterminals {
		number[a] = i
	}
	cluster := func(set string, w analysis.Working) {
		fmt.Fprintf(out, "  subgraph cluster_%s {\n    label=\"%[1]s: an arrow means includes\";\n", set)
		for i, component := range w.Components {
			if len(component) > 1 {
				fmt.Fprintf(out, "    subgraph cluster_%s_%d { label=\"\"; style=dashed;\n", set, i)
			}
			for _, a := range component {
				label := append([]string{a}, render.Wrap(spellSet(asStrings(w.Initial[a]), 1), 40)...)
				fmt.Fprintf(out, "    %s%d [label=%s];\n", set, number[a], dotLines(label))
			}
			if len(component) > 1 {
				fmt.Fprintln(out, "    }")
			}
		}
		for _, a := range nonterminals {
			for _, b := range w.Includes[a] {
				fmt.Fprintf(out, "    %s%d -> %[1]s%[3]d;\n", set, number[a], number[b])
			}
		}
		fmt.Fprintln(out, "  }")
	}
	fmt.Fprintln(out, "digraph relations {\n  node [shape=box];")
	cluster("FIRST", sets.FirstWorking())
	cluster("FOLLOW", sets.FollowWorking())
	fmt.Fprintln(out, "}")
}

// dotLines returns a label of several lines, as strings that DOT joins.
func dotLines(lines []string) string {
	for i, line := range lines {
		lines[i] = draw.Quote(line)
	}
	return strings.Join(lines, ` + "\n" + `)
}
