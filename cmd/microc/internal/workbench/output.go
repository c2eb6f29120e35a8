package workbench

import (
	"bufio"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
)

const formatJSON = "json"

// formatFlag gives a command --format with text, json, markdown, latex and more.
func formatFlag(cmd *cobra.Command, more ...string) *string {
	return cli.Choice(cmd, "format", "how to print the result", append([]string{render.Text, formatJSON, render.Markdown, render.LaTeX}, more...)...)
}

// writePage lets write fill a page on standard output, and reports a failure
// to write it.
func writePage(cmd *cobra.Command, format string, write func(*render.Page)) error {
	out := cmd.OutOrStdout()
	w := bufio.NewWriter(out)
	write(&render.Page{W: w, Format: format, Width: cli.Width(out), Color: cli.Colorful(out)})
	return w.Flush()
}

// answer prints a result in the chosen format, and then ends with outcome.
func answer[T any](cmd *cobra.Command, format string, result T, write func(*render.Page), outcome error) error {
	var err error
	if format == formatJSON {
		err = cli.WriteJSON(cmd.OutOrStdout(), result)
	} else {
		err = writePage(cmd, format, write)
	}
	if err != nil {
		return err
	}
	return adviseOnBudget(outcome)
}
