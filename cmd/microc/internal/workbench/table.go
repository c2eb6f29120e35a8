package workbench

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
)

func tableCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table G",
		Short: "Print the LL(1) or strong LL(k) table",
		Example: `  microc grammar table micro
  microc grammar table homework.txt -k 2 --format latex
  microc grammar table homework.txt --prefer 'E -> else S'`,
		Args: cli.Args("G"),
	}
	var options lookaheadOptions
	options.addFlags(cmd)
	format := formatFlag(cmd)
	layout := cli.Choice(cmd, "layout", "a grid, or a list of each row's cells; auto lists only a very wide table", "auto", "grid", "list")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		sets, err := options.loadSets(cmd, args[0])
		if err != nil {
			return err
		}
		if loops := analysis.NewTable(sets).Loops(); len(loops) > 0 {
			return loops
		}
		_, table, err := options.compute(sets)
		if err != nil {
			return err
		}
		view := newTableView(sets, table, options.k)
		if *format == formatJSON {
			return cli.WriteJSON(cmd.OutOrStdout(), view.json())
		}
		const widestGrid = 60 // columns
		grid := *layout == "grid" || *layout == "auto" && len(view.columns) <= widestGrid
		if cells := len(view.rows) * len(view.columns); grid && cells > options.budget {
			return fmt.Errorf("the grid has %d cells, more than the budget of %d; use --layout list or raise --budget", cells, options.budget)
		}
		return writePage(cmd, *format, func(page *render.Page) {
			if grid {
				page.Table(view.grid())
				page.Table(productionTable(sets.Grammar(), plainProduction))
			} else {
				page.Table(view.list())
			}
			page.Lines(view.summary()...)
		})
	}
	return cmd
}

type tableView struct {
	sets         *analysis.Sets
	k            int
	nonterminals []string
	rows         [][]analysis.Entry
	columns      []string // the lookaheads in use, spelled
}

func newTableView(sets *analysis.Sets, table lookaheadTable, k int) *tableView {
	v := &tableView{sets: sets, k: k, nonterminals: sets.Grammar().Nonterminals()}
	// Books put the terminals in order of appearance, and $ last.
	terminals := slices.DeleteFunc(sets.Grammar().Terminals(), func(t string) bool { return t == grammar.End })
	rank, used := map[string]int{}, map[string][]string{}
	for i, t := range append(terminals, grammar.End) {
		if rank[t] = i; k == 1 {
			used[spellTerminals([]string{t})] = []string{t}
		}
	}
	for _, a := range v.nonterminals {
		row := table.Row(a)
		for _, e := range row {
			used[spellTerminals(e.Lookahead)] = e.Lookahead
		}
		v.rows = append(v.rows, row)
	}
	v.columns = slices.SortedFunc(maps.Keys(used), func(x, y string) int {
		return slices.CompareFunc(used[x], used[y], func(s, t string) int { return rank[s] - rank[t] })
	})
	return v
}

// cellText returns "4", "4/5!" for a conflict, or "4*" for a settled one.
func cellText(e analysis.Entry) string {
	numbers := make([]string, len(e.Productions))
	for i, p := range e.Productions {
		numbers[i] = strconv.Itoa(p + 1)
	}
	switch {
	case len(numbers) > 1:
		return strings.Join(numbers, "/") + "!"
	case e.Settled:
		return numbers[0] + "*"
	}
	return numbers[0]
}

func (v *tableView) grid() render.Table {
	t := render.Table{Header: append([]string{""}, v.columns...), Grid: true}
	column := map[string]int{}
	for i, name := range v.columns {
		column[name] = i + 1
	}
	for i, row := range v.rows {
		cells := make([]string, len(t.Header))
		cells[0] = v.nonterminals[i]
		for _, e := range row {
			cells[column[spellTerminals(e.Lookahead)]] = cellText(e)
		}
		t.Rows = append(t.Rows, cells)
	}
	t.Marked = func(row, column int) bool { return column > 0 && strings.HasSuffix(t.Rows[row][column], "!") }
	return t
}

// list has a line for all the cells of a row that hold the same.
func (v *tableView) list() render.Table {
	t := render.Table{Header: []string{"nonterminal", "cell", "right side", "lookahead"}}
	for i, row := range v.rows {
		row = slices.Clone(row)
		slices.SortStableFunc(row, func(x, y analysis.Entry) int { return slices.Compare(x.Productions, y.Productions) })
		for len(row) > 0 {
			first, text := row[0], cellText(row[0])
			var lookaheads [][]string
			for ; len(row) > 0 && slices.Equal(row[0].Productions, first.Productions) && row[0].Settled == first.Settled; row = row[1:] {
				lookaheads = append(lookaheads, row[0].Lookahead)
			}
			rhs := "(conflict)"
			if len(first.Productions) == 1 {
				rhs = strings.TrimPrefix(plainProduction(v.sets.Grammar().Productions[first.Productions[0]]), v.nonterminals[i]+" -> ")
			}
			t.Rows = append(t.Rows, []string{v.nonterminals[i], strings.ReplaceAll(text, "/", " / "), rhs, spellMembers(lookaheads, v.k)})
		}
	}
	t.Marked = func(row, column int) bool { return column == 1 && strings.HasSuffix(t.Rows[row][column], "!") }
	return t
}

func (v *tableView) summary() []string {
	conflicts, settled := 0, 0
	for _, e := range slices.Concat(v.rows...) {
		if len(e.Productions) > 1 {
			conflicts++
		} else if e.Settled {
			settled++
		}
	}
	class := "LL(1)"
	if v.k > 1 {
		class = fmt.Sprintf("strong LL(%d)", v.k)
	}
	var lines []string
	if settled > 0 {
		lines = append(lines, spellConflicts(settled)+" settled by preference, marked *.")
	}
	switch {
	case conflicts > 0:
		return append(lines, fmt.Sprintf("%s, marked !: the grammar is not %s. 'microc grammar check' explains.", spellConflicts(conflicts), class))
	case v.sets.EmptyLanguage():
		return append(lines, "The grammar derives no sentence, so it is not "+class+".")
	case len(v.sets.LeftRecursive()) > 0:
		return append(lines, "The grammar is left-recursive, so it is not "+class+".")
	case settled > 0:
		return lines
	}
	return []string{"No conflicts: the grammar is " + class + "."}
}

type tableJSON struct {
	Table map[string]map[string][]int `json:"table"`
}

func (v *tableView) json() tableJSON {
	table := map[string]map[string][]int{}
	for i, row := range v.rows {
		cells := map[string][]int{}
		for _, e := range row {
			cells[strings.Join(e.Lookahead, " ")] = productionNumbers(e.Productions)
		}
		table[v.nonterminals[i]] = cells
	}
	return tableJSON{table}
}
