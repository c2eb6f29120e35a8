package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"example.com/microc/grammar"
)

// PreferFlag gives a command the flag --prefer, which [LoadGrammar] obeys.
func PreferFlag(cmd *cobra.Command) {
	cmd.Flags().StringArray("prefer", nil, "let a `production` win its conflicts: its number, or 'E -> else S'")
}

// LoadGrammar reads a grammar given as a file, as "-", or by the name of a
// built-in one, and prints the reader's warnings.
func LoadGrammar(cmd *cobra.Command, name string) (*grammar.Grammar, error) {
	g, builtin := grammar.Builtin(name)
	if !builtin {
		f, err := ReadFile(name, cmd.InOrStdin())
		if errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w (the built-in grammars are micro and extended)", err)
		} else if err != nil {
			return nil, err
		}
		read, diagnostics := grammar.Read(f)
		if read == nil {
			return nil, diagnostics
		}
		Report(cmd.ErrOrStderr(), diagnostics)
		g = read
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
