package interp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"example.com/microc/codegen"
	"example.com/microc/codegen/internal/failure"
	"example.com/microc/codegen/internal/text"
)

// A RuntimeError is the fault of the program or its input.
type RuntimeError struct{ Message string }

func (e *RuntimeError) Error() string { return failure.Prefix + e.Message }

// ErrTooLong says that a run was ended by [Program.MaxJumps].
var ErrTooLong = errors.New("the program ran too long")

// A machine is one run of a program.
type machine struct {
	*Program
	memory    []int32
	in        *bufio.Reader
	out       *bufio.Writer
	lineBegun bool
	jumps     int // so far
}

// Run runs the program. The error is a [*RuntimeError], one from reading or
// writing, [ErrTooLong], or the cause of ctx's end. What was printed before it
// is kept.
func (p *Program) Run(ctx context.Context, stdin io.Reader, stdout io.Writer) error {
	m := &machine{Program: p, memory: slices.Concat(p.memory.pages...), out: bufio.NewWriter(stdout)}
	m.in = bufio.NewReader(prompter{stdin, m.out})
	var err error
	for pc := int32(0); pc < p.code.length && err == nil; {
		if pc, err = m.execute(pc); err == nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		} else if err == nil && p.MaxJumps > 0 && m.jumps > p.MaxJumps {
			err = ErrTooLong
		}
	}
	if flushErr := m.out.Flush(); flushErr != nil {
		return flushErr
	}
	return err
}

// execute runs from pc for a short while, and returns where to go on.
func (m *machine) execute(pc int32) (next int32, err error) {
	const turn = 10_000 // jumps, after which Run looks whether it should stop
	memory, code, jumps := m.memory, m.code.from(pc), 0
	for i := 0; i < len(code) && err == nil; i++ {
		s := &code[i]
		left, right := memory[s.left], memory[s.right]
		switch s.op {
		case codegen.Add:
			memory[s.result] = left + right
		case codegen.Sub:
			memory[s.result] = left - right
		case codegen.Mul:
			memory[s.result] = left * right
		case codegen.Div:
			if right == 0 {
				return 0, &RuntimeError{fmt.Sprintf(failure.ZeroDivide, m.lines[pc+int32(i)])}
			}
			memory[s.result] = left / right // Go, too, wraps -2147483648 / -1
		case codegen.Equal:
			memory[s.result] = truth(left == right)
		case codegen.NotEqual:
			memory[s.result] = truth(left != right)
		case codegen.Less:
			memory[s.result] = truth(left < right)
		case codegen.LessEqual:
			memory[s.result] = truth(left <= right)
		case codegen.Greater:
			memory[s.result] = truth(left > right)
		case codegen.GreaterEqual:
			memory[s.result] = truth(left >= right)
		case codegen.Store:
			memory[s.result] = left
		case codegen.Read:
			memory[s.result], err = m.read(s.result)
		case codegen.Write:
			err = m.write(left)
		case codegen.EndLine:
			m.lineBegun, err = false, m.out.WriteByte('\n')
		case codegen.Jump, codegen.JumpIfZero: // a plain Jump's left is the cell that holds 0
			if left != 0 {
				continue
			}
			if pc, jumps = m.labels[s.result], jumps+1; jumps == turn {
				m.jumps += jumps
				return pc, nil
			}
			code, i = m.code.from(pc), -1
		case codegen.Halt:
			return m.code.length, nil
		}
	}
	m.jumps += jumps
	return pc + int32(len(code)), err
}

func truth(b bool) int32 {
	if b {
		return 1
	}
	return 0
}

func (m *machine) write(value int32) error {
	b := m.out.AvailableBuffer()
	if m.lineBegun {
		b = append(b, ' ')
	}
	m.lineBegun = true
	_, err := m.out.Write(text.AppendInt(b, value))
	return err
}
