package interp_test

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"example.com/microc/codegen/interp"
	"example.com/microc/lexer/source"
	"example.com/microc/semantic"
)

func Example() {
	compiler, _ := semantic.Builtin("extended")
	program := interp.New()
	file := source.FromString("p.micro", "begin read(n); while n do write(n); end while; write(1 / n); end")
	if _, err := compiler.Translate(file, program, semantic.Options{}); err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(program.Run(context.Background(), strings.NewReader("0"), os.Stdout))

	ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond)
	defer cancel()
	fmt.Println(program.Run(ctx, strings.NewReader("1"), io.Discard))
	// Output:
	// run-time error: division by zero on line 1
	// context deadline exceeded
}
