package semantic

import (
	"example.com/microc/codegen"
	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
	"example.com/microc/parser"
)

// A Translation is the state of one compilation: all that a routine can see.
type Translation struct {
	compiler *Compiler
	file     *source.File
	options  Options
	backend  codegen.Backend

	last          lexer.Token // the token matched last
	stack         []Record
	symbols       symbolTable
	cache         *nameCache // nil for a small program
	temps, labels int32
	halted        bool

	sites  []parser.Site
	site   int32 // the action that is running
	height int   // of the stack when it began

	errors, warnings source.Diagnostics
	goodName         lexer.Kind // the kind of token known to hold names
}

func (c *Compiler) newTranslation(f *source.File, backend codegen.Backend, options Options) *Translation {
	return &Translation{compiler: c, file: f, options: options, backend: backend, symbols: symbolTable{latest: map[string]int32{}}}
}

// bind returns what the parser is to call for an action symbol.
func (t *Translation) bind(site parser.Site) parser.Action {
	routine, number := t.compiler.routines[site.Action.Name], int32(len(t.sites))
	t.sites = append(t.sites, site)
	return func(last lexer.Token) error {
		t.last, t.site, t.height = last, number, len(t.stack)
		routine(t)
		return nil
	}
}

// run makes a parse call the routines.
func (t *Translation) run(parse func(parser.Client) error) (err error) {
	defer catch(&err)
	client := parser.Client{Bind: t.bind}
	if observe := t.options.Observe; observe != nil {
		client.Observe = func(step parser.Step) error { return observe(step, t) }
	}
	if err := parse(client); err != nil {
		return err
	}
	if len(t.stack) > 0 {
		t.leftOver()
	}
	if !t.halted { // the grammar has no #finish
		finish(t)
	}
	return nil
}

func (t *Translation) lexeme() []byte { return t.file.Text[t.last.Start:t.last.End] }

// madeUp reports whether a repair inserted the token matched last.
func (t *Translation) madeUp() bool { return t.last.Kind != lexer.EOF && t.last.Start == t.last.End }

// Text returns the text of the token matched last. It is empty for a token that
// a repair made up, in a program that has an error anyway.
func (t *Translation) Text() string { return string(t.lexeme()) }

// Emit hands an instruction to the back end.
func (t *Translation) Emit(in codegen.Instruction) {
	if t.halted {
		t.misplaced("emits code after #finish has ended the program")
	}
	t.halted = in.Op == codegen.Halt
	if in.Op == codegen.Div {
		t.emitLine()
	}
	t.backend.Emit(in)
}

// emitLine tells the back end which line to name if a division fails: the one
// on which its divisor ends.
func (t *Translation) emitLine() {
	line := int32(t.file.Position(int(t.last.Start)).Line)
	t.backend.Emit(codegen.Instruction{Op: codegen.Line, Left: codegen.Operand{Kind: codegen.Literal, N: line}})
}

// NewTemp returns a temporary that is not yet in use.
func (t *Translation) NewTemp() codegen.Operand {
	t.temps++
	return codegen.Operand{Kind: codegen.Temp, N: t.temps}
}

// NewLabel returns a label that is not yet in use.
func (t *Translation) NewLabel() codegen.Operand {
	t.labels++
	return codegen.Operand{Kind: codegen.Target, N: t.labels}
}

// declare makes a variable for the name matched last.
func (t *Translation) declare() int32 {
	if !t.madeUp() {
		t.checkName()
	}
	return t.newVariable(t.Text())
}

func (t *Translation) newVariable(name string) int32 {
	n := t.symbols.enter(name)
	t.backend.Declare(t.symbols.variables[n].name)
	return n
}
