// Microc compiles Micro programs to LLVM IR, and is a workbench for top-down
// parsing. Run "microc help" for its commands.
package main

import (
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/workbench"
)

// version is stamped in by the release build.
var version string

func main() {
	os.Exit(int(cli.Conclude(os.Stderr, rootCommand().Execute())))
}

// rootCommand is the compile command under another name, with all others
// below it. That makes "microc FILE" short for "microc compile FILE".
func rootCommand() *cobra.Command {
	root := compileCommand()
	root.Use = "microc FILE"
	root.Short = "Compile Micro to LLVM IR, and study top-down parsing"
	root.Long = `microc compiles Micro, the language of "Crafting a Compiler", to LLVM IR, and is a
workbench for top-down parsing. "microc FILE" is short for "microc compile FILE".

Exit codes: 0 done, 1 the program or grammar has errors (or the answer is no),
2 wrong call, unusable file or missing tool, 3 run-time error in the program.`
	root.Example = `  microc run sum.micro            run a program; needs nothing installed
  microc sum.micro -o sum.ll      compile it to LLVM IR
  microc trace sum.micro          watch the translation step by step
  microc grammar check my.grammar is this grammar LL(1), and if not, why?`
	root.Version = versionText()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w\nsee '%s --help'", err, cmd.CommandPath())
	})
	root.AddCommand(
		compileCommand(), runCommand(), buildCommand(), checkCommand(),
		tokensCommand(), treeCommand(), traceCommand(), gradeCommand(), serveCommand(), workbench.Command(),
	)
	refuseUnknownCommands(root)
	return root
}

func versionText() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}
