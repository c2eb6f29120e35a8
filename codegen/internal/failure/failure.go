// Package failure words the run-time errors, once, because the interpreter and
// a compiled program must print the same bytes.
package failure

// The messages, as formats that both C's printf and package fmt understand.
const (
	Prefix     = "run-time error: "
	EndOfInput = "cannot read %s: the input has ended"
	NotInteger = "cannot read %s: the next word of input is not an integer"
	OutOfRange = "cannot read %s: the next number of input is not between -2147483648 and 2147483647"
	ZeroDivide = "division by zero on line %d"
)
