package text

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestSeries(t *testing.T) {
	s := Series{Prefix: "12345678"}
	for _, n := range []int32{0, 9, 10, 99, 100, 101, 199, 200, 7, 205, 1000, 999, math.MaxInt32, 110} {
		assert.Equal(t, fmt.Sprint("x12345678", n), string(s.Append([]byte("x"), n)))
	}
}
