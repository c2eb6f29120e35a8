package workbench

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/grammar"
	"example.com/microc/internal/budget"
	"example.com/microc/lexer/source"
	"example.com/microc/parser/general"
)

func parseCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "parse G SENTENCE",
		Short: "Parse a list of terminals with any grammar",
		Example: `  microc grammar parse homework.txt 'a + a * a' --trace
  microc grammar parse homework.txt 'a b b' --method backtrack --trace
  microc grammar parse homework.txt 'a + a' --format svg > tree.svg`,
		Args: cli.Args("G", "SENTENCE"),
	}
	format := formatFlag(cmd, "dot", "svg")
	method := cli.Choice(cmd, "method", "the parser (default: ll where the grammar allows, else earley)", "", "ll", "backtrack", "earley", "cyk")
	trace := cmd.Flags().Bool("trace", false, "show the parser's working")
	derivation := cli.Choice(cmd, "derivation", "show a derivation", "", "leftmost", "rightmost")
	var lookahead lookaheadOptions
	lookahead.addFlags(cmd)
	cmd.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		if strings.Contains(err.Error(), "shorthand") {
			err = fmt.Errorf("%w\na sentence that begins with '-' must come last, after '--'", err)
		}
		return cmd.Parent().FlagErrorFunc()(cmd, err)
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := lookahead.validate("-k"); err != nil {
			return err
		}
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		input, _, guessed := readSentence(g, args[1])
		if guessed {
			cli.Report(cmd.ErrOrStderr(), source.Diagnostics{{Severity: source.Remark, Message: "the sentence is read as " + spellTerminals(input)}})
		}
		p := &parsing{g: g, input: input, method: *method, k: lookahead.k, order: *derivation,
			options: general.Options{MaxSteps: lookahead.budget, Trace: *trace || *method == "cyk"}}
		if err := p.run(); err != nil {
			return adviseOnBudget(err)
		}
		return p.print(cmd, *format)
	}
	return cmd
}

// A parsing is a call of a parser, with all that is shown about it.
type parsing struct {
	g       *grammar.Grammar
	input   []string
	method  string
	k       int
	order   string // of the derivation, or "" for none
	options general.Options

	*general.Result
	count      *big.Int         // of the trees in Forest; nil for infinitely many
	second     general.Analysis // of an ambiguous sentence
	derivation []sententialForm
	overruled  bool // the grammar derives the input, but a preference made ll reject it
}

type sententialForm struct {
	production int
	symbols    []grammar.Symbol
}

func (p *parsing) run() (err error) {
	if p.Result, err = p.parse(); err != nil {
		return err
	}
	if p.Rejection != nil {
		if p.method == "ll" && slices.ContainsFunc(p.g.Productions, func(q grammar.Production) bool { return q.Preferred }) {
			exact, err := general.Earley(p.g, p.input, general.Options{MaxSteps: p.options.MaxSteps})
			p.overruled = err == nil && exact.Rejection == nil
		}
		return nil
	}
	if p.Forest != nil {
		if p.count, err = p.Forest.Count(); err != nil {
			return err
		}
		if p.second, err = p.Forest.Second(); err != nil {
			return err
		}
	}
	return p.derive()
}

func (p *parsing) parse() (*general.Result, error) {
	switch p.method {
	case "backtrack":
		return general.Backtrack(p.g, p.input, p.options)
	case "earley":
		return general.Earley(p.g, p.input, p.options)
	case "cyk":
		return general.CYK(p.g, p.input, p.options)
	}
	result, err := general.LL(p.g, p.input, p.k, p.options)
	if p.method == "" && err != nil {
		p.method = "earley"
		return p.parse()
	}
	p.method = "ll"
	return result, err
}

// derive is budgeted too: a derivation grows with the square of the input.
func (p *parsing) derive() error {
	if p.order == "" {
		return nil
	}
	tree := p.Analysis.Tree(p.g)
	steps := tree.Leftmost()
	if p.order == "rightmost" {
		steps = tree.Rightmost()
	}
	meter := budget.New(p.options.MaxSteps)
	for production, symbols := range steps {
		if !meter.Spend(1 + len(symbols)) {
			return fmt.Errorf("the derivation: %w", meter.Err())
		}
		p.derivation = append(p.derivation, sententialForm{production, symbols})
	}
	return nil
}
