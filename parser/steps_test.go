package parser_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// Wherever the steps run out, recovery says so or gives its usual answer.
func TestRecoverWithinSteps(t *testing.T) {
	g, _ := grammar.Builtin("micro")
	p, err := parser.New(g)
	require.NoError(t, err)
	f := source.FromString("wrong", "begin a := (1 + ; write(a end")
	want := p.Recover(f, parser.RecoverOptions{}).Diagnostics()

	steps := 1
	recovery := p.Recover(f, parser.RecoverOptions{MaxSteps: steps})
	for err = recovery.Parse(parser.Client{}); err != nil; err = recovery.Parse(parser.Client{}) {
		require.ErrorIs(t, err, analysis.ErrBudget)
		steps += 1 + steps/10
		recovery = p.Recover(f, parser.RecoverOptions{MaxSteps: steps})
	}
	assert.Greater(t, steps, 100)
	assert.Equal(t, want, recovery.Diagnostics())
}
