package semantic

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// The names differ only in their length or last byte, have random bytes behind
// them, and keep leaving their scope.
func TestNameCacheAnswersAsTheSymbolTable(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cache, table := new(nameCache), &symbolTable{latest: map[string]int32{}}
	for range 50_000 {
		name := strings.Repeat("a", random.IntN(18)) + []string{"a", "b", "\x00", "\x0f"}[random.IntN(4)]
		text := []byte(name + strings.Repeat(string(rune(random.IntN(128))), random.IntN(20)))[:len(name)]
		want, known := table.lookUp(text)
		got, ok := cache.lookUp(table, text)
		require.Equal(t, known, ok, "%q", name)
		if known {
			require.Equal(t, want, got, "%q", name)
		} else {
			table.enter(name)
		}
		if random.IntN(100) == 0 {
			table.forgetSince(random.Int32N(table.mark() + 1))
		}
	}
}
