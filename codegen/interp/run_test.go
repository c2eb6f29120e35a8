package interp_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/microc/codegen/interp"
	"example.com/microc/lexer/source"
	"example.com/microc/semantic"
)

func TestMaxJumps(t *testing.T) {
	const longBody = 9000 // statements, so that the loop spans two pages of code
	for _, c := range []struct {
		condition  string
		statements int
		want       error
	}{
		{"1", 1, interp.ErrTooLong},
		{"1", longBody, interp.ErrTooLong},
		{"n < 90", 1, nil},
		{"n < 90 * 9000", longBody, nil},
	} {
		text := "begin while " + c.condition + " do " + strings.Repeat("n := n + 1;", c.statements) + " end while; end"
		compiler, _ := semantic.Builtin("extended")
		program := interp.New()
		_, err := compiler.Translate(source.FromString("loop", text), program, semantic.Options{})
		require.NoError(t, err)
		program.MaxJumps = 100
		assert.Equal(t, c.want, program.Run(t.Context(), strings.NewReader(""), io.Discard), "%+v", c)
	}
}
