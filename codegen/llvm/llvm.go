// Package llvm is the back end that prints LLVM IR.
//
// The module needs only the C library. It uses typed pointers, which LLVM 14
// requires and later versions still read, and names no target. The variable x
// is the global @v.x, so it cannot clash with a function, and it has storage
// however late the one pass first meets it.
package llvm

import (
	"io"

	"example.com/microc/codegen"
	"example.com/microc/codegen/internal/text"
)

// A Writer is a [codegen.Backend] that prints one module.
type Writer struct {
	out           text.Buffer
	variables     []variable
	temps, values text.Series
	lastValue     int32
	line          int32                  // of the source
	used          [codegen.Halt + 1]bool // which operations need their run-time support
}

// New returns a back end that writes to w as it goes.
func New(w io.Writer) *Writer {
	return &Writer{
		out:    text.Buffer{W: w, Bytes: []byte("define i32 @main() {\nentry:\n")},
		temps:  text.Series{Prefix: "%t"},
		values: text.Series{Prefix: "%v"},
	}
}

// Declare notes a variable. Its definition comes after main.
func (w *Writer) Declare(v codegen.Name) { w.variables = append(w.variables, newVariable(v)) }

// Emit prints an instruction, after the loads that it needs.
func (w *Writer) Emit(in codegen.Instruction) {
	w.used[in.Op] = true
	b := w.out.Bytes
	if in.Left.Kind == codegen.Variable {
		b, in.Left = w.load(b, in.Left)
	}
	if in.Right.Kind == codegen.Variable {
		b, in.Right = w.load(b, in.Right)
	}
	switch in.Op {
	case codegen.Add:
		b = w.operands(append(w.define(b, in.Result), " = add i32 "...), in)
	case codegen.Sub:
		b = w.operands(append(w.define(b, in.Result), " = sub i32 "...), in)
	case codegen.Mul:
		b = w.operands(append(w.define(b, in.Result), " = mul i32 "...), in)
	case codegen.Div:
		b = w.divide(b, in)
	case codegen.Store:
		b = w.operand(append(b, "  store i32 "...), in.Left)
		b = append(append(b, ", i32* "...), w.variables[in.Result.N].global...)
	case codegen.Read:
		b = w.variables[in.Result.N].read(b)
	case codegen.Write:
		b = append(w.operand(append(b, "  call void @write_int(i32 "...), in.Left), ')')
	case codegen.EndLine:
		b = append(b, "  call void @end_line()"...)
	case codegen.Label: // a block must end in a branch, even to the next one
		b = append(w.jump(b, in.Result), "\nL"...)
		b = append(text.AppendInt(b, in.Result.N), ':')
	case codegen.Jump:
		b = newBlock(w.jump(b, in.Result), w.newValue())
	case codegen.JumpIfZero:
		b = w.jumpIfZero(b, in)
	case codegen.Line:
		w.line = in.Left.N
		return
	case codegen.Halt:
		b = append(b, "  ret i32 0"...)
	default:
		b = w.compare(b, in)
	}
	w.out.Set(append(b, '\n'))
}

// value is the kind of the operands that exist only in the IR. Temporaries
// keep their own numbers, so that the IR can be held against the tuples.
const value codegen.Kind = -1

func (w *Writer) newValue() codegen.Operand {
	w.lastValue++
	return codegen.Operand{Kind: value, N: w.lastValue}
}

func (w *Writer) load(b []byte, x codegen.Operand) ([]byte, codegen.Operand) {
	v := w.newValue()
	return append(w.define(b, v), w.variables[x.N].load...), v
}

// define starts a line that gives x its value.
func (w *Writer) define(b []byte, x codegen.Operand) []byte { return w.operand(append(b, "  "...), x) }

func (w *Writer) operand(b []byte, x codegen.Operand) []byte {
	switch x.Kind {
	case value:
		return w.values.Append(b, x.N)
	case codegen.Temp:
		return w.temps.Append(b, x.N)
	case codegen.Target:
		b = append(b, "%L"...)
	}
	return text.AppendInt(b, x.N)
}

func (w *Writer) operands(b []byte, in codegen.Instruction) []byte {
	return w.operand(append(w.operand(b, in.Left), ", "...), in.Right)
}

// divide calls a function, because sdiv leaves two cases undefined.
func (w *Writer) divide(b []byte, in codegen.Instruction) []byte {
	b = w.operand(append(w.define(b, in.Result), " = call i32 @divide(i32 "...), in.Left)
	b = w.operand(append(b, ", i32 "...), in.Right)
	return append(text.AppendInt(append(b, ", i32 "...), w.line), ')')
}

func (w *Writer) compare(b []byte, in codegen.Instruction) []byte {
	predicate := [...]string{
		codegen.Equal: "eq", codegen.NotEqual: "ne", codegen.Less: "slt",
		codegen.LessEqual: "sle", codegen.Greater: "sgt", codegen.GreaterEqual: "sge",
	}[in.Op]
	bit := w.newValue()
	b = append(append(w.define(b, bit), " = icmp "...), predicate...)
	b = append(w.operands(append(b, " i32 "...), in), '\n')
	b = w.operand(append(w.define(b, in.Result), " = zext i1 "...), bit)
	return append(b, " to i32"...)
}

func (w *Writer) jump(b []byte, label codegen.Operand) []byte {
	return w.operand(append(b, "  br label "...), label)
}

func (w *Writer) jumpIfZero(b []byte, in codegen.Instruction) []byte {
	bit := w.newValue()
	b = w.operand(append(w.define(b, bit), " = icmp eq i32 "...), in.Left)
	b = w.operand(append(b, ", 0\n  br i1 "...), bit)
	b = w.operand(append(b, ", label "...), in.Result)
	b = text.AppendInt(append(b, ", label %next"...), bit.N)
	return newBlock(b, bit)
}

// newBlock starts the block after a branch, numbered like a value to be unique.
func newBlock(b []byte, number codegen.Operand) []byte {
	return append(text.AppendInt(append(b, "\nnext"...), number.N), ':')
}

// Flush writes out the IR so far.
func (w *Writer) Flush() error { return w.out.Flush() }

// Finish closes main, and adds the variables and the run-time support.
func (w *Writer) Finish() error {
	w.out.Set(append(w.out.Bytes, "}\n\n"...))
	for i := range w.variables {
		w.out.Set(w.variables[i].define(w.out.Bytes))
	}
	w.out.Set(w.runtime(w.out.Bytes))
	return w.out.Flush()
}
