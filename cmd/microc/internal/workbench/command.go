// Package workbench is "microc grammar": the commands that analyse, rewrite
// and try out grammars. It only presents; the algorithms are in the packages
// below grammar and parser.
package workbench

import "github.com/spf13/cobra"

// Command returns "microc grammar" with its subcommands.
func Command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grammar",
		Short: "Analyse, rewrite and try out grammars",
	}
	cmd.AddCommand(showCommand(), setsCommand(), tableCommand(), checkCommand(), classifyCommand())
	cmd.AddCommand(transformCommand(), parseCommand(), sentencesCommand(), generateCommand(), automatonCommand(), quizCommand())
	return cmd
}
