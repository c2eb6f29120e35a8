// Package text is the output buffer of the back ends that print. They append
// to it directly, because package fmt would take most of a compilation's time.
package text

import (
	"encoding/binary"
	"io"
	"math/bits"
	"slices"
	"strconv"
)

// A Buffer collects text for a writer. After a failed write it drops the rest.
type Buffer struct {
	Bytes []byte
	W     io.Writer
	err   error
}

// Set stores the extended Bytes, and writes them out once there are enough.
func (b *Buffer) Set(bytes []byte) {
	const enough = 256 << 10
	if b.Bytes = bytes; len(bytes) >= enough {
		_ = b.Flush() // the last Flush returns the error again
	}
}

// Flush writes out what there is, and returns the first error of any write.
func (b *Buffer) Flush() error {
	if b.err == nil && len(b.Bytes) > 0 {
		_, b.err = b.W.Write(b.Bytes)
	}
	b.Bytes = b.Bytes[:0]
	return b.err
}

// AppendInt is strconv.AppendInt, but quicker for up to eight digits. It
// splits the number in halves, quarters and eighths inside one 64-bit word,
// with no loop whose length the processor would have to guess.
func AppendInt(b []byte, n int32) []byte {
	if n <= 0 || n >= 1e8 {
		return strconv.AppendInt(b, int64(n), 10)
	}
	halves := uint64(n/1e4) | uint64(n%1e4)<<32
	high := halves * 10486 >> 20 & 0x7F_0000007F // each half / 100
	quarters := high | (halves-100*high)<<16
	high = quarters * 103 >> 10 & 0xF_000F_000F_000F // each quarter / 10
	digits := high | (quarters-10*high)<<8
	zeros := bits.TrailingZeros64(digits) / 8 // the leading ones, in print
	b = slices.Grow(b, 8)
	binary.LittleEndian.PutUint64(b[len(b):len(b)+8], (digits|0x30303030_30303030)>>(8*zeros))
	return b[:len(b)+8-zeros]
}
