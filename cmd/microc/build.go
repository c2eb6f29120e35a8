package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/codegen/llvm"
	"example.com/microc/lexer/source"
)

func buildCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "build FILE",
		Short:   "Make a native executable, with clang or else llc and cc",
		Example: "  microc build sum.micro && ./sum",
		Args:    cli.Args("FILE"),
	}
	l := languageFlags(cmd)
	target := cmd.Flags().StringP("output", "o", "", "the executable `file` (default: the program's name without its extension)")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		if *target == "" {
			*target = executableName(args[0])
			if holdsOtherData(*target) {
				return fmt.Errorf("%s exists and is no executable; name the output with -o", *target)
			}
		}
		return build(l, args[0], *target)
	}
	return cmd
}

func executableName(program string) string {
	name := strings.TrimSuffix(filepath.Base(program), filepath.Ext(program))
	if runtime.GOOS == "windows" {
		return name + ".exe"
	}
	if name == "-" || name == "" || filepath.Ext(program) == "" {
		return "a.out"
	}
	return name
}

// holdsOtherData reports whether a file would be a loss. A name that the user
// did not give may replace an earlier build, and nothing else.
func holdsOtherData(name string) bool {
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return err == nil
	}
	f, err := os.Open(name)
	if err != nil {
		return true
	}
	defer f.Close()
	start := make([]byte, 4)
	_, _ = f.Read(start) // what cannot be read stays zero
	const elf, machO, windows = "\x7fELF", "\xcf\xfa\xed\xfe", "MZ"
	return !slices.ContainsFunc([]string{elf, machO, windows}, func(magic string) bool { return bytes.HasPrefix(start, []byte(magic)) })
}

func build(l *language, name, target string) error {
	return l.produce(name, target, func(f *source.File, out *cli.Output) error {
		var ir bytes.Buffer
		if err := l.translate(f, llvm.New(&ir)); err != nil {
			return err
		}
		executable, err := link(ir.Bytes())
		if err != nil {
			return err
		}
		out.Mode = 0o777
		_, err = out.Write(executable)
		return err
	})
}

// link turns IR into an executable. The tools work in a directory of their own,
// so they see no name of the user's and cannot leave half a file behind.
func link(ir []byte) ([]byte, error) {
	steps, err := toolchain(len(ir))
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "microc")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := os.WriteFile(filepath.Join(dir, "program.ll"), ir, 0o600); err != nil {
		return nil, err
	}
	for _, step := range steps {
		step.Dir = dir
		if output, err := step.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("%s failed: %w\n%s", step.Path, err, bytes.TrimSpace(output))
		}
	}
	return os.ReadFile(filepath.Join(dir, "program.exe"))
}

// toolchain returns the commands that make program.exe from program.ll.
func toolchain(irSize int) ([]*exec.Cmd, error) {
	level := "-O2"
	if irSize > 1<<20 { // LLVM's optimiser takes minutes on one huge function
		level = "-O0"
	}
	if clang := findLLVM("clang"); clang != "" {
		return []*exec.Cmd{exec.Command(clang, level, "-Wno-override-module", "program.ll", "-o", "program.exe")}, nil
	}
	if llc, cc := findLLVM("llc"), find("cc", "gcc"); llc != "" && cc != "" {
		return []*exec.Cmd{
			exec.Command(llc, level, "-relocation-model=pic", "-filetype=obj", "program.ll", "-o", "program.o"),
			exec.Command(cc, "program.o", "-o", "program.exe"),
		}, nil
	}
	return nil, errors.New(`build needs clang, or else llc and cc, and found neither on PATH
  Debian, Ubuntu:  sudo apt install clang
  Fedora:          sudo dnf install clang
  macOS:           xcode-select --install
  Windows:         winget install LLVM.LLVM
'microc run' needs nothing installed`)
}

// findLLVM also knows the names with a version, such as clang-19.
func findLLVM(tool string) string {
	names := []string{tool}
	for version := 30; version >= 14; version-- {
		names = append(names, fmt.Sprintf("%s-%d", tool, version))
	}
	return find(names...)
}

func find(names ...string) string {
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}
