package workbench

import (
	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/grammar"
)

func preferFlag(cmd *cobra.Command) { cli.PreferFlag(cmd) }

// loadGrammar reads the argument G.
func loadGrammar(cmd *cobra.Command, name string) (*grammar.Grammar, error) {
	return cli.LoadGrammar(cmd, name)
}
