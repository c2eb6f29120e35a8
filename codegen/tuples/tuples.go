// Package tuples is the back end that prints the three-address code of
// "Crafting a Compiler".
package tuples

import (
	"io"

	"example.com/microc/codegen"
	"example.com/microc/codegen/internal/text"
)

// A Writer is a [codegen.Backend] that prints a tuple to a line.
type Writer struct {
	out   text.Buffer
	names []string
	temps text.Series
}

// New returns a back end that writes to w as it goes.
func New(w io.Writer) *Writer {
	return &Writer{out: text.Buffer{W: w}, temps: text.Series{Prefix: "Temp&"}}
}

// Declare prints a declaration.
func (w *Writer) Declare(v codegen.Name) {
	w.names = append(w.names, v.String())
	w.declare(codegen.Operand{Kind: codegen.Variable, N: int32(len(w.names) - 1)})
}

func (w *Writer) declare(x codegen.Operand) {
	b := w.operand(append(w.out.Bytes, "Declare "...), x)
	w.out.Set(append(b, ",Integer\n"...))
}

// Emit prints an instruction.
func (w *Writer) Emit(in codegen.Instruction) {
	if in.Op == codegen.EndLine || in.Op == codegen.Line {
		return // the book's machine leaves the layout of output and errors open
	}
	if in.Op.IsBinary() {
		w.declare(in.Result)
	}
	b := w.out.Bytes
	b = append(b, in.Op.String()...)
	separator := byte(' ')
	for _, x := range [...]codegen.Operand{in.Left, in.Right, in.Result} {
		if x != (codegen.Operand{}) {
			b, separator = w.operand(append(b, separator), x), ','
		}
	}
	if in.Op == codegen.Read || in.Op == codegen.Write {
		b = append(b, ",Integer"...)
	}
	w.out.Set(append(b, '\n'))
}

func (w *Writer) operand(b []byte, x codegen.Operand) []byte {
	switch x.Kind {
	case codegen.Variable:
		return append(b, w.names[x.N]...)
	case codegen.Temp:
		return w.temps.Append(b, x.N)
	case codegen.Target:
		b = append(b, "Label&"...)
	}
	return text.AppendInt(b, x.N)
}

// Flush writes out the tuples so far.
func (w *Writer) Flush() error { return w.out.Flush() }

// Finish writes out the rest.
func (w *Writer) Finish() error { return w.out.Flush() }
