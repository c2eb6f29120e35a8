package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/codegen/llvm"
	"example.com/microc/codegen/tuples"
	"example.com/microc/lexer/source"
)

func compileCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compile FILE",
		Short: "Translate a program to LLVM IR, or to the book's tuples",
		Example: `  microc compile sum.micro -o sum.ll && lli sum.ll
  microc compile sum.micro --emit tuples
  echo 'begin write(6 * 7); end' | microc compile -g extended -`,
		Args: cli.Args("FILE"),
	}
	l := languageFlags(cmd)
	target := cmd.Flags().StringP("output", "o", "-", "write to this `file`")
	emit := cli.Choice(cmd, "emit", "the kind of code", "llvm", "tuples")
	cmd.RunE = func(_ *cobra.Command, args []string) error { return compile(l, args[0], *target, *emit) }
	return cmd
}

func compile(l *language, name, target, emit string) error {
	return l.produce(name, target, func(f *source.File, out *cli.Output) error {
		if emit == "tuples" {
			return l.translate(f, tuples.New(out))
		}
		return l.translate(f, llvm.New(out))
	})
}

// produce reads a program and lets write fill the target, which changes only if
// all goes well.
func (l *language) produce(name, target string, write func(*source.File, *cli.Output) error) error {
	f, err := l.open(name)
	if err != nil {
		return err
	}
	out, err := l.create(target, name)
	if err != nil {
		return err
	}
	defer out.Discard()
	if err := write(f, out); err != nil {
		return err
	}
	return out.Commit()
}

// create prepares the output, unless it would destroy the program or its grammar.
func (l *language) create(target, program string) (*cli.Output, error) {
	if target == "" {
		return nil, errors.New("-o needs a file name")
	}
	if info, err := os.Stat(target); err == nil && target != "-" && info.Mode().IsRegular() {
		if isFile(program, info) {
			return nil, fmt.Errorf("the output %s is the source file; choose another name with -o", target)
		}
		if l.grammar != "micro" && l.grammar != "extended" && isFile(l.grammar, info) {
			return nil, fmt.Errorf("the output %s is the grammar file; choose another name with -o", target)
		}
	}
	return cli.NewOutput(target, l.cmd.OutOrStdout())
}

// isFile reports whether an input, under whatever name, is a certain file.
func isFile(input string, file os.FileInfo) bool {
	info, err := os.Stat(input)
	if input == "-" {
		info, err = os.Stdin.Stat()
	}
	return err == nil && os.SameFile(info, file)
}
