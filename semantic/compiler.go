// Package semantic gives Micro its meaning, and joins the phases.
//
// When the parser pops an action symbol such as #gen_infix, the [Routine] of
// that name runs. Routines talk to each other through records on the semantic
// stack, and emit instructions to a back end. There is one pass and no tree.
package semantic

import (
	"bytes"
	"errors"
	"io"
	"sync"

	"example.com/microc/codegen"
	"example.com/microc/codegen/llvm"
	"example.com/microc/grammar"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// Compile writes the LLVM IR of a Micro program to w, and returns its warnings.
// If the program has errors nothing is written, and the error is a
// [source.Diagnostics]. The name is for messages.
func Compile(w io.Writer, name string, text []byte) (source.Diagnostics, error) {
	f, err := source.Decode(name, text)
	if err != nil {
		return nil, err
	}
	c, _ := Builtin("micro")
	var ir bytes.Buffer
	diagnostics, err := c.Translate(f, llvm.New(&ir), Options{})
	if err == nil {
		_, err = ir.WriteTo(w)
	}
	return diagnostics, err
}

// A Compiler is a grammar with a routine for each of its action symbols. It is
// safe for concurrent use.
type Compiler struct {
	grammar  *grammar.Grammar
	parser   *parser.Parser
	routines map[string]Routine // by the action's name as the grammar spells it
	wider    string             // a built-in language that has more, to suggest
}

// New returns the compiler for a grammar. Its action symbols name the built-in
// routines and the extra ones, which may be nil; letter case and '_' do not
// count. The error is a [source.Diagnostics] that points into the grammar.
func New(g *grammar.Grammar, extra map[string]Routine) (*Compiler, error) {
	var problems source.Diagnostics
	p, err := parser.New(g)
	if err != nil && !errors.As(err, &problems) {
		return nil, err
	}
	routines, unbound := bind(g, extra)
	problems = append(problems, unbound...)
	problems.Sort()
	if err := problems.Err(); err != nil {
		return nil, err
	}
	return &Compiler{grammar: g, parser: p, routines: routines}, nil
}

// Builtin returns the compiler for "micro" or "extended".
func Builtin(name string) (*Compiler, bool) {
	if c, ok := builtinCompilers.Load(name); ok {
		return c.(*Compiler), true
	}
	g, ok := grammar.Builtin(name)
	if !ok {
		return nil, false
	}
	c, err := New(g, nil)
	if err != nil {
		panic(err) // a fault in an embedded file, which any test would show
	}
	if name == "micro" {
		c.wider = "extended"
	}
	builtinCompilers.Store(name, c)
	return c, true
}

var builtinCompilers sync.Map

// Grammar returns the grammar that the compiler was made from.
func (c *Compiler) Grammar() *grammar.Grammar { return c.grammar }

// Parser returns the compiler's scanner and parser.
func (c *Compiler) Parser() *parser.Parser { return c.parser }

// Options adjusts a translation. The zero value is the usual one.
type Options struct {
	// MaxErrors caps the errors, and apart from them the warnings. 0 means
	// DefaultMaxErrors, and a negative number means no cap.
	MaxErrors int
	// MaxRepairSteps is [parser.RecoverOptions.MaxSteps].
	MaxRepairSteps int
	// Observe is called before each step of the parser, also in a wrong
	// program. An error ends the translation.
	Observe func(parser.Step, *Translation) error
}

// DefaultMaxErrors is how many errors are reported unless [Options] says more.
const DefaultMaxErrors = 20

// Translate compiles a file for a back end, and returns all diagnostics. If
// there are errors among them they are also the error, the back end is not
// finished, and what it has received must be thrown away.
func (c *Compiler) Translate(f *source.File, backend codegen.Backend, options Options) (source.Diagnostics, error) {
	if options.Observe != nil {
		return c.translateWithRepairs(f, backend, options)
	}
	t := c.newTranslation(f, backend, options)
	err := t.runAtFullSpeed()
	if errors.Is(err, parser.ErrSyntax) {
		return c.translateWithRepairs(f, codegen.Discard{}, options)
	}
	return t.conclude(nil, err)
}
