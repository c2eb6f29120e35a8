package programs_test

import (
	"fmt"

	"example.com/microc/programs"
)

func Example() {
	text, _ := programs.Files.ReadFile("sum.micro")
	fmt.Print(string(text))
	// Output:
	// -- Adds two numbers.
	// -- input: 20 22
	// -- output: 42
	// begin
	//   read(a, b);
	//   write(a + b);
	// end
}
