package text

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The halves of a number are split apart from each other, so trying every
// value in both covers the arithmetic.
func TestAppendInt(t *testing.T) {
	numbers := []int32{math.MinInt32, -1, 1e8, math.MaxInt32}
	for n := range int32(1e4) {
		numbers = append(numbers, n, n*1e4, n*1e4+n, n*1e4+9999)
	}
	for _, n := range numbers {
		assert.Equal(t, "x"+strconv.Itoa(int(n)), string(AppendInt([]byte("x"), n)))
	}
}
