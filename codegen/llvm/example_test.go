package llvm_test

import (
	"fmt"
	"os"

	"example.com/microc/codegen"
	"example.com/microc/codegen/llvm"
)

func Example() {
	w := llvm.New(os.Stdout)
	w.Declare(codegen.Name{Text: "main"})
	w.Emit(codegen.Instruction{
		Op:     codegen.Store,
		Left:   codegen.Operand{Kind: codegen.Literal, N: 42},
		Result: codegen.Operand{Kind: codegen.Variable, N: 0},
	})
	w.Emit(codegen.Instruction{Op: codegen.Halt})
	if err := w.Finish(); err != nil {
		fmt.Println(err)
	}
	// Output:
	// define i32 @main() {
	// entry:
	//   store i32 42, i32* @v.main
	//   ret i32 0
	// }
	//
	// @v.main = internal global i32 0
}
