package workbench

import (
	"cmp"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/automaton"
	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// printScanner shows the very DFA that the compiler scans with.
func printScanner(cmd *cobra.Command, format string, g *grammar.Grammar) error {
	if len(g.Tokens) == 0 {
		return source.Diagnostics{g.File.Errorf(g.Productions[0].Span, "no-token-rules", "the grammar has no %%token lines, so it has no scanner")}
	}
	dfa, err := parser.NewLexer(g)
	if err != nil {
		return err
	}
	a, tokens := &automaton.Automaton{}, map[string]string{}
	for state := range dfa.States() {
		s := automaton.State{Name: strconv.Itoa(state), Edges: scannerEdges(dfa, state)}
		if rule, ok := dfa.Accepts(state); ok {
			s.Accepting, tokens[s.Name] = true, cmp.Or(g.Tokens[rule].Terminal, "%skip")
		}
		a.States = append(a.States, s)
	}
	result := newAutomatonJSON(a)
	table := render.Table{Header: []string{"state", "accepts", "moves"}}
	for i, s := range a.States {
		var moves []string
		for _, e := range s.Edges {
			moves = append(moves, e.Symbol+"→"+a.States[e.To].Name)
		}
		result.States[i].Token = tokens[s.Name]
		table.Rows = append(table.Rows, []string{s.Name, tokens[s.Name], strings.Join(moves, " ")})
	}
	return answer(cmd, format, result, func(page *render.Page) {
		if format == "dot" {
			writeAutomatonDOT(page, a, func(s automaton.State) string { return strings.TrimSpace(s.Name + " " + tokens[s.Name]) })
		} else {
			page.Heading("The scanner's DFA, which starts in state 0")
			page.Table(table)
		}
	}, nil)
}

// scannerEdges returns an edge for each state that can come next, with the
// characters that lead there as a regular expression.
func scannerEdges(dfa *lexer.DFA, state int) []automaton.Edge {
	var edges []automaton.Edge
	ranges := map[int][]rune{} // pairs of first and last characters
	bounds := append(dfa.Classes(), unicode.MaxRune+1)
	for i, first := range bounds[:len(bounds)-1] {
		to, ok := dfa.Next(state, first)
		if !ok {
			continue
		}
		switch r := ranges[to]; {
		case r == nil:
			edges, ranges[to] = append(edges, automaton.Edge{To: to}), []rune{first, bounds[i+1] - 1}
		case r[len(r)-1] == first-1:
			r[len(r)-1] = bounds[i+1] - 1
		default:
			ranges[to] = append(r, first, bounds[i+1]-1)
		}
	}
	for i, e := range edges {
		class := syntax.Regexp{Op: syntax.OpCharClass, Rune: ranges[e.To]}
		edges[i].Symbol = strings.ReplaceAll(class.String(), " ", `\x20`)
	}
	return edges
}
