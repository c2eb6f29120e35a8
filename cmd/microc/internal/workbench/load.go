package workbench

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/grammar"
	"example.com/microc/lexer/source"
)

// preferFlag gives a command the flag --prefer, which [loadGrammar] obeys.
func preferFlag(cmd *cobra.Command) {
	cmd.Flags().StringArray("prefer", nil, "let a `production` win its conflicts: its number, or 'E -> else S'")
}

// loadGrammar reads the argument G, which is a file, "-", or the name of a
// built-in grammar, and prints the reader's warnings.
func loadGrammar(cmd *cobra.Command, name string) (*grammar.Grammar, error) {
	g, builtin := grammar.Builtin(name)
	if !builtin {
		var err error
		if g, err = readGrammarFile(cmd, name, grammar.Read); err != nil {
			return nil, err
		}
	}
	preferences, _ := cmd.Flags().GetStringArray("prefer") // none if the command lacks the flag
	for _, production := range preferences {
		var err error
		if g, err = g.Prefer(production); err != nil {
			return nil, fmt.Errorf("--prefer: %w", err)
		}
	}
	return g, nil
}

func readGrammarFile[G any](cmd *cobra.Command, name string, read func(*source.File) (*G, source.Diagnostics)) (*G, error) {
	f, err := cli.ReadFile(name, cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	g, diagnostics := read(f)
	if g == nil {
		return nil, diagnostics
	}
	cli.Report(cmd.ErrOrStderr(), diagnostics)
	return g, nil
}
