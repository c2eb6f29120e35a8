package workbench

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/parser/general"
)

// writeWorking writes what the parser kept of its working, if anything.
func (p *parsing) writeWorking(page *render.Page) {
	switch {
	case p.Moves != nil:
		page.Table(p.moveTable())
	case p.Items != nil:
		page.Table(p.itemTable())
	case len(p.Table) > 0:
		page.Table(p.triangle())
	}
}

// rest returns the input from a position on, with $ for its end.
func (p *parsing) rest(position int) []string {
	return slices.Concat(p.input, []string{grammar.End})[position:]
}

func (p *parsing) moveTable() render.Table {
	table := render.Table{Header: []string{"step", "input", "stack", "output", "move"}}
	reached := map[string]int{} // the step at which each output was first expanded
	for i, m := range p.Moves {
		output, move := spellAnalysis(m.Output), string(m.Kind)
		switch m.Kind {
		case general.Expand:
			reached[output], move = i+1, "expand "+numberedProduction(p.g, m.Production)
		case general.Retry:
			move = fmt.Sprintf("back to step %d, expand %s", reached[output], numberedProduction(p.g, m.Production))
		case general.Match:
			move = "match " + m.Stack[0].String()
		}
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), spellTerminals(p.rest(m.Position)), spellSymbols(m.Stack), output, move})
	}
	table.Marked = func(row, column int) bool { return column == 4 && p.Moves[row].Kind == general.DeadEnd }
	return table
}

// terminalAt counts from 0, and has $ after the input.
func (p *parsing) terminalAt(position int) string {
	if position < len(p.input) {
		return p.input[position]
	}
	return grammar.End
}

func (p *parsing) itemTable() render.Table {
	table := render.Table{Header: []string{"set", "after", "item", "from"}}
	for j, set := range p.Items {
		number, after := strconv.Itoa(j), ""
		if j > 0 {
			after = p.terminalAt(j - 1)
		}
		for _, it := range set {
			production := p.g.Productions[it.Production]
			dotted := slices.Insert(production.Symbols(), it.Dot, grammar.Symbol{Kind: grammar.Nonterminal, Name: "•"})
			table.Rows = append(table.Rows, []string{number, after, production.LHS + " -> " + spellSymbols(dotted), strconv.Itoa(it.Origin)})
			number, after = "", ""
		}
	}
	return table
}

// triangle has a column for each position and a row for each length.
func (p *parsing) triangle() render.Table {
	table := render.Table{Header: []string{"length"}, Grid: true}
	for i, cells := range p.Table {
		table.Header = append(table.Header, p.terminalAt(i))
		row := make([]string, len(p.Table)+1)
		row[0] = strconv.Itoa(i + 1)
		for from, cell := range cells {
			row[from+1] = "{" + strings.Join(cell, ", ") + "}"
		}
		table.Rows = append(table.Rows, row)
	}
	return table
}
