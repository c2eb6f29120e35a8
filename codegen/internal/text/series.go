package text

import (
	"slices"
	"strconv"
)

// A Series spells numbered names, such as %t1, %t2 and so on. Neighbours differ
// only in their last two digits, so it keeps the text before those.
type Series struct {
	Prefix string // at most 8 bytes

	hundreds int32
	stem     [16]byte // the prefix and the hundreds
	length   int
}

// Append appends the name with a number that is not negative.
func (s *Series) Append(b []byte, n int32) []byte {
	hundreds, rest := n/100, uint8(uint32(n)%100)
	if hundreds == 0 {
		return AppendInt(append(b, s.Prefix...), n)
	}
	if hundreds != s.hundreds {
		s.hundreds, s.length = hundreds, len(AppendInt(append(s.stem[:0], s.Prefix...), hundreds))
	}
	end := len(b) + s.length
	b = slices.Grow(b, len(s.stem))
	*(*[16]byte)(b[len(b):cap(b)]) = s.stem // one move, where a loop would have to guess the length
	return append(b[:end], '0'+rest/10, '0'+rest%10)
}

// AppendInt appends a number in decimal.
func AppendInt(b []byte, n int32) []byte { return strconv.AppendInt(b, int64(n), 10) }
