// Remainder runs a program of extended Micro with one more operator, %. It
// takes the program's text as its argument.
package main

import (
	"context"
	"log"
	"os"

	"example.com/microc/codegen"
	"example.com/microc/codegen/interp"
	"example.com/microc/grammar"
	"example.com/microc/lexer/source"
	"example.com/microc/semantic"
)

const additions = `
%token '%' %
<primary tail> -> '%' <primary> #gen_remainder <primary tail>
`

// genRemainder: left right -- temporary. a % b is a - a / b * b.
func genRemainder(t *semantic.Translation) {
	b, a := t.PopValue(), t.PopValue()
	quotient, product, rest := t.NewTemp(), t.NewTemp(), t.NewTemp()
	t.Emit(codegen.Instruction{Op: codegen.Div, Left: a, Right: b, Result: quotient})
	t.Emit(codegen.Instruction{Op: codegen.Mul, Left: quotient, Right: b, Result: product})
	t.Emit(codegen.Instruction{Op: codegen.Sub, Left: a, Right: product, Result: rest})
	t.Push(semantic.Temporary, rest.N)
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: remainder 'begin write(17 % 5); end'")
	}
	extended, _ := grammar.Builtin("extended")
	compiler, err := semantic.New(grammar.MustRead(extended.String()+additions), map[string]semantic.Routine{"gen_remainder": genRemainder})
	if err != nil {
		log.Fatal(err)
	}
	program := interp.New()
	if _, err := compiler.Translate(source.FromString("program", os.Args[1]), program, semantic.Options{}); err != nil {
		log.Fatal(err)
	}
	if err := program.Run(context.Background(), os.Stdin, os.Stdout); err != nil {
		log.Fatal(err)
	}
}
