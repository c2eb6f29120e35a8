package workbench

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/draw"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/automaton"
)

func automatonCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "automaton G",
		Short: "Show the finite automata of a right-linear grammar, or of a grammar's token rules",
		Example: `  microc grammar automaton regular.txt
  microc grammar automaton regular.txt --show nfa --format dot | dot -Tsvg > nfa.svg
  microc grammar automaton micro`,
		Args: cli.Args("G"),
	}
	format := formatFlag(cmd, "dot")
	show := cli.Choice(cmd, "show", "show only this (default: all but the scanner, or only that if the grammar is not right-linear)",
		"", "nfa", "dfa", "minimal", "grammar", "scanner")
	budget := budgetFlag(cmd, 1_000_000)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		nfa, err := automaton.NFA(g)
		if *show == "scanner" || *show == "" && err != nil && len(g.Tokens) > 0 {
			return printScanner(cmd, *format, g)
		}
		if err != nil {
			return err
		}
		if *show == "" && *format == "dot" {
			*show = "dfa" // a file for Graphviz holds one graph
		}
		if *show == "grammar" && *format == "dot" {
			return fmt.Errorf("--show grammar has no format %s", *format)
		}
		return adviseOnBudget(printAutomata(cmd, *format, *show, nfa, *budget))
	}
	return cmd
}

func printAutomata(cmd *cobra.Command, format, show string, nfa *automaton.Automaton, budget int) error {
	if show == "nfa" {
		return printAutomaton(cmd, format, nfa, budget)
	}
	dfa, err := nfa.DFA(budget)
	switch {
	case err != nil:
		return err
	case show == "dfa":
		return printAutomaton(cmd, format, dfa, budget)
	case show == "grammar":
		return printGrammar(cmd, format, dfa.Grammar())
	}
	minimal, err := dfa.Minimal(budget)
	switch {
	case err != nil:
		return err
	case show == "minimal":
		return printAutomaton(cmd, format, minimal, budget)
	}
	if err := cmp.Or(checkTableSize(format, nfa, budget), checkTableSize(format, dfa, budget)); err != nil {
		return err
	}
	return answer(cmd, format, struct {
		NFA     automatonJSON `json:"nfa"`
		DFA     automatonJSON `json:"dfa"`
		Minimal automatonJSON `json:"minimal"`
		Grammar grammarJSON   `json:"grammar"`
	}{newAutomatonJSON(nfa), newAutomatonJSON(dfa), newAutomatonJSON(minimal), newGrammarJSON(dfa.Grammar())}, func(page *render.Page) {
		page.Heading("NFA (→ start, * accepting)")
		page.Table(transitionTable(nfa))
		page.Heading("DFA, by the subset construction")
		page.Table(transitionTable(dfa))
		if len(minimal.States) < len(dfa.States) {
			page.Heading("Minimal DFA")
			page.Table(transitionTable(minimal))
		} else {
			page.Lines("This DFA is minimal.")
		}
		page.Heading("The DFA as a grammar")
		writeGrammar(page, dfa.Grammar())
	}, nil)
}

func printAutomaton(cmd *cobra.Command, format string, a *automaton.Automaton, budget int) error {
	if err := checkTableSize(format, a, budget); err != nil {
		return err
	}
	return answer(cmd, format, newAutomatonJSON(a), func(page *render.Page) {
		if format == "dot" {
			writeAutomatonDOT(page, a, stateLabel)
		} else {
			page.Table(transitionTable(a))
		}
	}, nil)
}

// checkTableSize is needed because a table has a cell even where there is no edge.
func checkTableSize(format string, a *automaton.Automaton, budget int) error {
	if cells := len(a.States) * len(a.Alphabet); cells > budget && format != formatJSON && format != "dot" {
		return fmt.Errorf("the table has %d cells, more than the budget of %d; use --format json or dot, or raise --budget", cells, budget)
	}
	return nil
}

func stateLabel(s automaton.State) string {
	if s.Members == nil {
		return s.Name
	}
	return s.Name + " = {" + strings.Join(s.Members, ", ") + "}"
}

func edgeLabel(symbol string) string {
	if symbol == "" {
		return "λ"
	}
	return grammar.Symbol{Name: symbol}.String()
}

func transitionTable(a *automaton.Automaton) render.Table {
	columns := a.Alphabet
	if slices.ContainsFunc(a.States, func(s automaton.State) bool {
		return slices.ContainsFunc(s.Edges, func(e automaton.Edge) bool { return e.Symbol == "" })
	}) {
		columns = slices.Concat([]string{""}, columns)
	}
	table := render.Table{Header: []string{"state"}, Grid: true}
	for _, symbol := range columns {
		table.Header = append(table.Header, edgeLabel(symbol))
	}
	for i, s := range a.States {
		marks := []rune("  ")
		if i == 0 {
			marks[0] = '→'
		}
		if s.Accepting {
			marks[1] = '*'
		}
		row := make([]string, len(table.Header))
		row[0] = string(marks) + " " + stateLabel(s)
		for _, e := range s.Edges {
			column, _ := slices.BinarySearch(columns, e.Symbol)
			if row[column+1] != "" {
				row[column+1] += ", "
			}
			row[column+1] += a.States[e.To].Name
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}

// writeAutomatonDOT draws the edges between two states as one arrow.
func writeAutomatonDOT(page *render.Page, a *automaton.Automaton, label func(automaton.State) string) {
	fmt.Fprint(page.W, "digraph automaton {\n  rankdir=LR;\n  start [shape=point];\n  start -> s0;\n")
	for i, s := range a.States {
		outlines := 1
		if s.Accepting {
			outlines = 2
		}
		fmt.Fprintf(page.W, "  s%d [label=%s, peripheries=%d];\n", i, draw.Quote(label(s)), outlines)
		var targets []int
		symbols := map[int][]string{}
		for _, e := range s.Edges {
			if symbols[e.To] == nil {
				targets = append(targets, e.To)
			}
			symbols[e.To] = append(symbols[e.To], edgeLabel(e.Symbol))
		}
		for _, to := range targets {
			fmt.Fprintf(page.W, "  s%d -> s%d [label=%s];\n", i, to, draw.Quote(strings.Join(symbols[to], ", ")))
		}
	}
	fmt.Fprintln(page.W, "}")
}

type automatonJSON struct {
	Start  string      `json:"start"`
	States []stateJSON `json:"states"`
}

type stateJSON struct {
	Name      string              `json:"name"`
	Accepting bool                `json:"accepting"`
	Members   []string            `json:"members,omitempty"`
	Token     string              `json:"token,omitempty"`
	Edges     map[string][]string `json:"edges"`
}

func newAutomatonJSON(a *automaton.Automaton) automatonJSON {
	result := automatonJSON{Start: a.States[0].Name}
	for _, s := range a.States {
		edges := map[string][]string{}
		for _, e := range s.Edges {
			edges[e.Symbol] = append(edges[e.Symbol], a.States[e.To].Name)
		}
		result.States = append(result.States, stateJSON{Name: s.Name, Accepting: s.Accepting, Members: s.Members, Edges: edges})
	}
	return result
}
