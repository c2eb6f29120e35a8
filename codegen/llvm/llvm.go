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
	out       text.Buffer
	variables []variable
	values    int32                  // how many %v names are taken
	used      [codegen.Halt + 1]bool // which operations need their run-time support
}

// New returns a back end that writes to w as it goes.
func New(w io.Writer) *Writer {
	return &Writer{out: text.Buffer{W: w, Bytes: []byte("define i32 @main() {\nentry:\n")}}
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
		b = operands(append(define(b, in.Result), " = add i32 "...), &in)
	case codegen.Sub:
		b = operands(append(define(b, in.Result), " = sub i32 "...), &in)
	case codegen.Mul:
		b = operands(append(define(b, in.Result), " = mul i32 "...), &in)
	case codegen.Div:
		b = divide(b, &in)
	case codegen.Store:
		b = operand(append(b, "  store i32 "...), in.Left)
		b = append(append(b, ", i32* "...), w.variables[in.Result.N].global...)
	case codegen.Read:
		b = w.variables[in.Result.N].read(b)
	case codegen.Write:
		b = append(operand(append(b, "  call void @write_int(i32 "...), in.Left), ')')
	case codegen.EndLine:
		b = append(b, "  call void @end_line()"...)
	case codegen.Label: // a block must end in a branch, even to the next one
		b = append(jump(b, in.Result), "\nL"...)
		b = append(text.AppendInt(b, in.Result.N), ':')
	case codegen.Jump:
		b = newBlock(jump(b, in.Result), w.newValue())
	case codegen.JumpIfZero:
		b = w.jumpIfZero(b, &in)
	case codegen.Halt:
		b = append(b, "  ret i32 0"...)
	default:
		b = w.compare(b, &in)
	}
	w.out.Set(append(b, '\n'))
}

// value is the kind of the operands that exist only in the IR. Temporaries
// keep their own numbers, so that the IR can be held against the tuples.
const value codegen.Kind = -1

func (w *Writer) newValue() codegen.Operand {
	w.values++
	return codegen.Operand{Kind: value, N: w.values}
}

func (w *Writer) load(b []byte, x codegen.Operand) ([]byte, codegen.Operand) {
	v := w.newValue()
	return append(define(b, v), w.variables[x.N].load...), v
}

// define starts a line that gives x its value.
func define(b []byte, x codegen.Operand) []byte { return operand(append(b, "  "...), x) }

func operand(b []byte, x codegen.Operand) []byte {
	switch x.Kind {
	case value:
		b = append(b, "%v"...)
	case codegen.Temp:
		b = append(b, "%t"...)
	case codegen.Target:
		b = append(b, "%L"...)
	}
	return text.AppendInt(b, x.N)
}

func operands(b []byte, in *codegen.Instruction) []byte {
	return operand(append(operand(b, in.Left), ", "...), in.Right)
}

// divide calls a function, because sdiv leaves two cases undefined.
func divide(b []byte, in *codegen.Instruction) []byte {
	b = operand(append(define(b, in.Result), " = call i32 @divide(i32 "...), in.Left)
	b = operand(append(b, ", i32 "...), in.Right)
	return append(text.AppendInt(append(b, ", i32 "...), in.Line), ')')
}

func (w *Writer) compare(b []byte, in *codegen.Instruction) []byte {
	predicate := [...]string{
		codegen.Equal: "eq", codegen.NotEqual: "ne", codegen.Less: "slt",
		codegen.LessEqual: "sle", codegen.Greater: "sgt", codegen.GreaterEqual: "sge",
	}[in.Op]
	bit := w.newValue()
	b = append(append(define(b, bit), " = icmp "...), predicate...)
	b = append(operands(append(b, " i32 "...), in), '\n')
	b = operand(append(define(b, in.Result), " = zext i1 "...), bit)
	return append(b, " to i32"...)
}

func jump(b []byte, label codegen.Operand) []byte {
	return operand(append(b, "  br label "...), label)
}

func (w *Writer) jumpIfZero(b []byte, in *codegen.Instruction) []byte {
	bit := w.newValue()
	b = operand(append(define(b, bit), " = icmp eq i32 "...), in.Left)
	b = operand(append(b, ", 0\n  br i1 "...), bit)
	b = operand(append(b, ", label "...), in.Result)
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
