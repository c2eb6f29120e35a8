package workbench

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/sentences"
	"example.com/microc/parser/general"
)

func sentencesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sentences G",
		Short: "List a grammar's sentences, look for ambiguity, or compare two grammars",
		Example: `  microc grammar sentences homework.txt --max-length 6
  microc grammar sentences homework.txt --ambiguous
  microc grammar sentences homework.txt --compare answer.txt --max-length 12`,
		Args: cli.Args("G"),
	}
	format := cli.Choice(cmd, "format", "how to print the result", render.Text, formatJSON)
	maxLength := cmd.Flags().Int("max-length", 8, "the most terminals in a sentence")
	ambiguous := cmd.Flags().Bool("ambiguous", false, "find a shortest sentence with two parse trees")
	other := cmd.Flags().String("compare", "", "find a shortest sentence that only G or only this `grammar` derives")
	budget := budgetFlag(cmd, 2_000_000)
	cmd.MarkFlagsMutuallyExclusive("ambiguous", "compare")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *maxLength < 0 {
			return errors.New("--max-length must be at least 0")
		}
		if args[0] == "-" && *other == "-" {
			return errors.New("only one of the two grammars can come from standard input")
		}
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		s := sentenceSearch{cmd, g, *format, *maxLength, *budget}
		switch {
		case *ambiguous:
			return s.ambiguous()
		case cmd.Flags().Changed("compare"):
			return s.compare(args[0], *other)
		}
		return s.list()
	}
	return cmd
}

type sentenceSearch struct {
	cmd               *cobra.Command
	g                 *grammar.Grammar
	format            string
	maxLength, budget int
}

// reach returns the length up to which a search saw every sentence.
func (s sentenceSearch) reach(err error) int {
	if stop := (*sentences.BudgetError)(nil); errors.As(err, &stop) {
		return stop.Length - 1
	}
	return s.maxLength
}

func (s sentenceSearch) list() error {
	list, err := sentences.List(s.g, s.maxLength, s.budget)
	result := struct {
		Sentences []string `json:"sentences"`
		MaxLength int      `json:"max_length"`
	}{make([]string, len(list)), s.reach(err)}
	for i, sentence := range list {
		result.Sentences[i] = sentence.String()
	}
	if len(list) == 0 && err == nil {
		fmt.Fprintf(s.cmd.ErrOrStderr(), "note: no sentence has at most %d terminals\n", s.maxLength)
	}
	return answer(s.cmd, s.format, result, func(page *render.Page) {
		for _, sentence := range list {
			fmt.Fprintln(page.W, render.Escape(render.Text, spellTerminals(sentence)))
		}
	}, err)
}

func (s sentenceSearch) ambiguous() error {
	sentence, found, err := sentences.Ambiguous(s.g, s.maxLength, s.budget)
	result := struct {
		Sentence  *string `json:"ambiguous"`
		Analyses  [][]int `json:"analyses,omitempty"`
		MaxLength int     `json:"max_length"`
	}{MaxLength: s.reach(err)}
	if !found {
		return answer(s.cmd, s.format, result, s.foundNothing("No sentence of length up to %d has two parse trees.", err), err)
	}
	p := &parsing{g: s.g, input: sentence, method: "earley", options: general.Options{MaxSteps: s.budget}}
	if err := p.run(); err != nil {
		return adviseOnBudget(err)
	}
	result.Sentence, result.Analyses = new(sentence.String()), [][]int{productionNumbers(p.Analysis), productionNumbers(p.second)}
	return answer(s.cmd, s.format, result, func(page *render.Page) {
		page.Lines("ambiguous: "+spellTerminals(sentence), "This is a shortest such sentence. "+p.countInWords())
		p.writeTrees(page)
	}, cli.No)
}

func (s sentenceSearch) compare(name, otherName string) error {
	other, err := cli.LoadGrammar(s.cmd, otherName)
	if err != nil {
		return err
	}
	difference, err := sentences.Compare(s.g, other, s.maxLength, s.budget)
	result := struct {
		Sentence  *string `json:"difference"`
		OnlyIn    string  `json:"only_in,omitempty"`
		MaxLength int     `json:"max_length"`
	}{MaxLength: s.reach(err)}
	if difference == nil {
		return answer(s.cmd, s.format, result, s.foundNothing("The grammars have the same sentences of length up to %d.", err), err)
	}
	if !difference.InFirst {
		name, otherName = otherName, name
	}
	result.Sentence, result.OnlyIn = new(difference.Sentence.String()), name
	return answer(s.cmd, s.format, result, func(page *render.Page) {
		page.Lines("different: "+spellTerminals(difference.Sentence), fmt.Sprintf("%s derives this sentence, and %s does not.", name, otherName))
	}, cli.No)
}

func (s sentenceSearch) foundNothing(finding string, err error) func(*render.Page) {
	return func(page *render.Page) {
		if length := s.reach(err); length >= 0 {
			page.Lines(fmt.Sprintf(finding, length), "That proves nothing about longer ones.")
		}
	}
}
