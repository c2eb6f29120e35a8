package cli

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/microc/lexer/source"
)

func TestReadFileGivesTheTextOfDecode(t *testing.T) {
	pieces := []string{"\r", "\n", "\r\n", "a", "bc", "é", "\u00a0", "\ufeff", "\x00", "\xff\xfe", "\x1a"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 5000 {
		text := ""
		for range random.IntN(8) {
			text += pieces[random.IntN(len(pieces))]
		}
		f, err := ReadFile("-", strings.NewReader(text))
		require.NoError(t, err)
		require.Equal(t, string(source.FromString("", text).Text), string(f.Text), "%q", text)
	}
}
