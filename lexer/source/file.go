// Package source holds a text being read and what is said about it.
//
// A [File] is decoded once, so that no later phase meets a byte-order mark or
// a carriage return. Places in it are byte offsets, which become a line and a
// column only when somebody asks. A [Diagnostic] is data; how it looks on a
// screen is for the caller to decide.
package source

import (
	"bytes"
	"fmt"
	"sync"
	"unicode/utf8"
)

// MaxSize is the size in bytes of the largest text that can be read.
const MaxSize = 256 << 20

// A File is a decoded text with its name. It is safe for concurrent use.
type File struct {
	Name string
	Text []byte // valid UTF-8 in which every line ends with '\n'; read-only

	raw      []byte // the file as it was saved
	encoding *encoding

	indexOnce sync.Once
	index     []Position // the position of every indexStep-th byte
}

// A Span is the part Text[Start:End] of a file.
type Span struct{ Start, End int }

// A Position is a place as people give it. Both numbers start at 1, and
// columns count characters.
type Position struct{ Line, Column int }

// String returns "line:column".
func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

// indexStep bounds the bytes that one call of Position looks at. An index of
// line starts would not: a program may be a single line of a million terms.
const indexStep = 256

// Position returns the line and column of a byte offset.
func (f *File) Position(offset int) Position {
	f.indexOnce.Do(f.buildIndex)
	offset = max(0, min(offset, len(f.Text)))
	step := offset / indexStep
	return f.index[step].after(f.Text[step*indexStep : offset])
}

func (f *File) buildIndex() {
	f.index = make([]Position, len(f.Text)/indexStep+1)
	f.index[0] = Position{Line: 1, Column: 1}
	for i := 1; i < len(f.index); i++ {
		f.index[i] = f.index[i-1].after(f.Text[(i-1)*indexStep : i*indexStep])
	}
}

// after returns the position reached by reading text from p.
func (p Position) after(text []byte) Position {
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		p = Position{Line: p.Line + bytes.Count(text, []byte{'\n'}), Column: 1}
		text = text[last+1:]
	}
	for _, b := range text {
		if utf8.RuneStart(b) {
			p.Column++
		}
	}
	return p
}

// Line returns the line that holds a byte offset, without its '\n'.
func (f *File) Line(offset int) Span {
	line := Span{Start: bytes.LastIndexByte(f.Text[:offset], '\n') + 1, End: len(f.Text)}
	if n := bytes.IndexByte(f.Text[offset:], '\n'); n >= 0 {
		line.End = offset + n
	}
	return line
}

// Slice returns the text of a span.
func (f *File) Slice(s Span) string { return string(f.Text[s.Start:s.End]) }
