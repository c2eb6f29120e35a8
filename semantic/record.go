package semantic

import (
	"fmt"
	"strconv"

	"example.com/microc/codegen"
)

// A Record is an entry of the semantic stack: what one routine leaves for a
// later one.
type Record struct {
	Kind RecordKind
	N    int32

	offset int32 // of the token matched last when it was pushed
	site   int32 // the action that pushed it, to blame if nothing pops it
}

// A RecordKind says what a record's number is.
type RecordKind int32

// The kinds of record. The first three are the book's expression records.
const (
	Literal    RecordKind = iota + 1 // the value
	Identifier                       // the number of a variable
	Temporary                        // the number of a temporary
	Operator                         // a [codegen.Op]
	Forward                          // the number of a label that is still to be placed
	Backward                         // the number of a label that has been placed
	Scope                            // how many names were visible when a block began
)

// String names the kind, as in "an operator".
func (k RecordKind) String() string {
	if k < Literal || k > Scope {
		return "no record"
	}
	return [...]string{
		Literal: "a literal", Identifier: "an identifier", Temporary: "a temporary", Operator: "an operator",
		Forward: "a forward label", Backward: "a backward label", Scope: "a scope",
	}[k]
}

// Operand returns what an expression or label record stands for in an
// instruction.
func (r Record) Operand() codegen.Operand {
	return codegen.Operand{Kind: operandKinds[r.Kind], N: r.N}
}

var operandKinds = [Scope + 1]codegen.Kind{
	Literal: codegen.Literal, Identifier: codegen.Variable, Temporary: codegen.Temp,
	Forward: codegen.Target, Backward: codegen.Target,
}

// operator returns the operation that a text stands for, or 0.
func operator(text []byte) codegen.Op {
	switch string(text) {
	case "+":
		return codegen.Add
	case "-":
		return codegen.Sub
	case "*":
		return codegen.Mul
	case "/":
		return codegen.Div
	case "=", "==":
		return codegen.Equal
	case "<>", "!=":
		return codegen.NotEqual
	case "<":
		return codegen.Less
	case "<=":
		return codegen.LessEqual
	case ">":
		return codegen.Greater
	case ">=":
		return codegen.GreaterEqual
	}
	return 0
}

// Describe returns a record as a textbook shows it: A, 314, + or Temp&1.
func (t *Translation) Describe(r Record) string {
	switch r.Kind {
	case Identifier:
		return t.symbols.variables[r.N].name.String()
	case Temporary:
		return fmt.Sprintf("Temp&%d", r.N)
	case Forward, Backward:
		return fmt.Sprintf("Label&%d", r.N)
	case Scope:
		return "scope"
	case Operator:
		for _, text := range [...]string{"+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">="} {
			if operator([]byte(text)) == codegen.Op(r.N) {
				return text
			}
		}
	}
	return strconv.Itoa(int(r.N))
}
