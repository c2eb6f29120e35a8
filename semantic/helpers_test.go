package semantic_test

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/microc/codegen"
	"example.com/microc/codegen/interp"
	"example.com/microc/codegen/llvm"
	"example.com/microc/lexer/source"
	"example.com/microc/semantic"
)

func builtin(name string) *semantic.Compiler {
	c, _ := semantic.Builtin(name)
	return c
}

func check(c *semantic.Compiler, text string) source.Diagnostics {
	diagnostics, _ := c.Translate(source.FromString("p", text), codegen.Discard{}, semantic.Options{})
	return diagnostics
}

func errorsOf(c *semantic.Compiler, text string) (list source.Diagnostics) {
	for _, d := range check(c, text) {
		if d.Severity == source.Error {
			list = append(list, d)
		}
	}
	return list
}

type outcome struct {
	Stdout, Stderr string
	Exit           int
}

func interpret(t testing.TB, c *semantic.Compiler, text, input string) outcome {
	t.Helper()
	program := interp.New()
	_, err := c.Translate(source.FromString("p", text), program, semantic.Options{})
	require.NoError(t, err, text)
	var out strings.Builder
	if err := program.Run(context.Background(), strings.NewReader(input), &out); err != nil {
		require.IsType(t, &interp.RuntimeError{}, err)
		return outcome{out.String(), err.Error() + "\n", 3}
	}
	return outcome{Stdout: out.String()}
}

func compileIR(t testing.TB, c *semantic.Compiler, text string) string {
	t.Helper()
	var ir strings.Builder
	_, err := c.Translate(source.FromString("p", text), llvm.New(&ir), semantic.Options{})
	require.NoError(t, err, text)
	return ir.String()
}

func execute(t testing.TB, input, program string, args ...string) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	var exit *exec.ExitError
	if err := cmd.Run(); !errors.As(err, &exit) {
		require.NoError(t, err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

func verify(t testing.TB, opt, ir string) {
	t.Helper()
	require.Equal(t, outcome{}, execute(t, ir, opt, "-passes=verify", "-disable-output"), ir)
}
