// Microc compiles Micro programs to LLVM IR, and is a workbench for top-down
// parsing. Run "microc help" for its commands.
package main

import (
	"os"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/workbench"
)

func main() {
	root := &cobra.Command{Use: "microc", SilenceErrors: true, SilenceUsage: true}
	root.AddCommand(workbench.Command())
	os.Exit(int(cli.Conclude(os.Stderr, root.Execute())))
}
