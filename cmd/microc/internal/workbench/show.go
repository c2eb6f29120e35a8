package workbench

import (
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
)

func showCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "show G",
		Short: "Print a grammar as it was read",
		Example: `  microc grammar show homework.txt --numbers
  microc grammar show micro > mine.grammar`,
		Args: cli.Args("G"),
	}
	format := formatFlag(cmd)
	numbers := cmd.Flags().BoolP("numbers", "n", false, "list the productions with their numbers")
	cli.PreferFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		if *numbers && *format == render.Text {
			return writePage(cmd, *format, func(page *render.Page) { fmt.Fprint(page.W, g.Numbered()) })
		}
		return printGrammar(cmd, *format, g)
	}
	return cmd
}

// printGrammar prints g on standard output in any format of [formatFlag].
func printGrammar(cmd *cobra.Command, format string, g *grammar.Grammar) error {
	if format == formatJSON {
		return cli.WriteJSON(cmd.OutOrStdout(), newGrammarJSON(g))
	}
	return writePage(cmd, format, func(page *render.Page) { writeGrammar(page, g) })
}

// writeGrammar writes a grammar file, or for a handout a table of productions.
func writeGrammar(page *render.Page, g *grammar.Grammar) {
	if page.Format == render.Text {
		fmt.Fprint(page.W, g)
		return
	}
	page.Lines("Start symbol: " + g.Start)
	page.Table(productionTable(g, grammar.Production.String))
}

func productionTable(g *grammar.Grammar, spell func(grammar.Production) string) render.Table {
	table := render.Table{Header: []string{"no.", "production"}}
	for i, p := range g.Productions {
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), spell(p)})
	}
	return table
}

type grammarJSON struct {
	Start       string           `json:"start"`
	Productions []productionJSON `json:"productions"`
}

type productionJSON struct {
	LHS       string   `json:"lhs"`
	RHS       []string `json:"rhs"`
	Preferred bool     `json:"preferred,omitempty"`
}

func newGrammarJSON(g *grammar.Grammar) grammarJSON {
	result := grammarJSON{Start: g.Start, Productions: []productionJSON{}}
	for _, p := range g.Productions {
		result.Productions = append(result.Productions, productionJSON{p.LHS, names(p.Symbols()), p.Preferred})
	}
	return result
}
