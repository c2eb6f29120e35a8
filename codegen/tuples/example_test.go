package tuples_test

import (
	"fmt"
	"os"

	"example.com/microc/codegen/tuples"
	"example.com/microc/lexer/source"
	"example.com/microc/semantic"
)

// The tuples of the book's own example.
func Example() {
	compiler, _ := semantic.Builtin("micro")
	file := source.FromString("book.micro", "begin A := BB - 314 + A; end")
	if _, err := compiler.Translate(file, tuples.New(os.Stdout), semantic.Options{}); err != nil {
		fmt.Println(err)
	}
	// Output:
	// Declare A,Integer
	// Declare BB,Integer
	// Declare Temp&1,Integer
	// Sub BB,314,Temp&1
	// Declare Temp&2,Integer
	// Add Temp&1,A,Temp&2
	// Store Temp&2,A
	// Halt
}
