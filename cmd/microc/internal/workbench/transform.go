package workbench

import (
	"errors"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
	"example.com/microc/grammar/transform"
	"example.com/microc/lexer/source"
)

func transformCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "transform G STEP...",
		Short: "Rewrite a grammar without changing its language",
		Long: `Rewrite a grammar without changing its language. The steps are taken in order:

  useless         remove unproductive and unreachable nonterminals
  epsilon         remove λ-productions
  unit            remove productions A -> B
  substitute=A    replace the nonterminal A by its right sides
  factor          factor out common prefixes
  left-recursion  remove direct, indirect and hidden left recursion
  cnf             Chomsky normal form
  gnf             Greibach normal form
  ll1             search for steps that make the grammar LL(1)`,
		Example: `  microc grammar transform homework.txt left-recursion factor --steps
  microc grammar transform homework.txt ll1 > better.grammar`,
		Args: cli.Args("G", "STEP..."),
	}
	format := formatFlag(cmd)
	explain := cmd.Flags().Bool("steps", false, "show and explain each rewrite")
	budget := budgetFlag(cmd, 1_000_000)
	cli.PreferFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		h, err := applySteps(g, args[1:], *budget)
		if err != nil {
			return err
		}
		return h.print(cmd, *format, *explain)
	}
	return cmd
}

// A history is the steps that were taken, each with its result.
type history []stage

type stage struct {
	step string
	*transform.Result
}

func applySteps(g *grammar.Grammar, steps []string, budget int) (history, error) {
	var h history
	for _, step := range steps {
		result, err := transform.Apply(g, transform.Step(step), budget)
		if errors.Is(err, transform.ErrEmptyLanguage) {
			return nil, source.Diagnostics{g.File.Errorf(g.Productions[0].Span, "empty-language", "%v", err)}
		} else if err != nil {
			return nil, adviseOnBudget(err)
		}
		if g, h = result.Grammar, append(h, stage{step, result}); result.GaveUp {
			break
		}
	}
	return h, nil
}

func (h history) print(cmd *cobra.Command, format string, explain bool) error {
	last := h[len(h)-1]
	var err error
	if format == formatJSON {
		err = cli.WriteJSON(cmd.OutOrStdout(), h.json(explain))
	} else {
		err = writePage(cmd, format, func(page *render.Page) {
			if explain {
				h.explain(page)
			}
			writeGrammar(page, last.Grammar)
		})
	}
	if err != nil {
		return err
	}
	var messages source.Diagnostics
	for _, text := range h.warnings() {
		messages = append(messages, source.Diagnostic{Severity: source.Warning, Code: "not-kept", Message: text})
	}
	if cli.Report(cmd.ErrOrStderr(), messages); last.GaveUp {
		return remainingConflicts(last.Grammar)
	}
	return nil
}

func (h history) warnings() []string {
	var list []string
	for _, s := range h {
		for _, w := range s.Warnings {
			list = append(list, s.step+": "+w)
		}
	}
	return list
}

// remainingConflicts spells out the productions, since the grammar is in no file
// that a message could point into.
func remainingConflicts(g *grammar.Grammar) source.Diagnostics {
	const most = 5
	list := source.Diagnostics{{Severity: source.Error, Code: "gave-up", Message: "ll1 gave up; the grammar it printed is the nearest to LL(1) that it found",
		Notes: []source.Note{{Message: "the language may have no LL(1) grammar, or the search may have missed it"}}}}
	more := 0
	for c := range analysis.NewTable(analysis.NewSets(g)).Conflicts {
		if c.Settled {
			continue
		}
		if len(list) > most {
			more++
			continue
		}
		d := source.Diagnostic{Severity: source.Error, Code: "conflict",
			Message: fmt.Sprintf("a %s conflict remains in %s with %s next", c.Kind, c.Nonterminal, source.Quote(c.Terminal))}
		for _, p := range c.Productions {
			d.Notes = append(d.Notes, source.Note{Message: numberedProduction(g, p)})
		}
		list = append(list, d)
	}
	if more > 0 {
		list = append(list, source.Diagnostic{Severity: source.Remark, Code: "too-many-messages", Message: fmt.Sprintf("further conflicts left out: %d", more)})
	}
	return list
}

// explain writes plain text as comments, so that the output is still a grammar file.
func (h history) explain(page *render.Page) {
	margin, width := "", math.MaxInt // a handout breaks its own lines
	if page.Format == render.Text {
		margin, width = "# ", page.Width-2
		defer fmt.Fprintln(page.W)
	}
	for _, s := range h {
		page.Heading(margin + "Step " + s.step)
		if len(s.Rewrites) == 0 {
			page.Lines(margin + "Nothing changes.")
		}
		for _, r := range s.Rewrites {
			var lines []string
			for _, line := range render.Wrap(r.Why, width) {
				lines = append(lines, margin+line)
			}
			for _, p := range r.Removed {
				lines = append(lines, margin+"  - "+p.String())
			}
			for _, p := range r.Added {
				lines = append(lines, margin+"  + "+p.String())
			}
			page.Lines(lines...)
		}
	}
}

type transformJSON struct {
	grammarJSON
	Steps    []rewriteJSON `json:"steps,omitempty"`
	Warnings []string      `json:"warnings,omitempty"`
	GaveUp   bool          `json:"gave_up,omitempty"`
}

type rewriteJSON struct {
	Step    string           `json:"step"`
	Why     string           `json:"why"`
	Removed []productionJSON `json:"removed"`
	Added   []productionJSON `json:"added"`
}

func (h history) json(explain bool) transformJSON {
	last := h[len(h)-1]
	result := transformJSON{grammarJSON: newGrammarJSON(last.Grammar), Warnings: h.warnings(), GaveUp: last.GaveUp}
	if !explain {
		return result
	}
	productions := func(list []grammar.Production) []productionJSON {
		return newGrammarJSON(&grammar.Grammar{Productions: list}).Productions
	}
	for _, s := range h {
		for _, r := range s.Rewrites {
			result.Steps = append(result.Steps, rewriteJSON{s.step, r.Why, productions(r.Removed), productions(r.Added)})
		}
	}
	return result
}
