package semantic

import (
	"errors"
	"fmt"
	"strings"

	"example.com/microc/lexer/source"
)

// What the routines can find wrong with a grammar: an action symbol in the
// wrong place.

// An abort is a panic that ends a translation from inside a routine, so that
// routines need not check each pop. It never leaves the package.
type abort struct{ err error }

var errTooMany = errors.New("too many errors")

// catch, when deferred, turns an abort into an error.
func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abort:
		*err = cause.err
	default:
		panic(cause)
	}
}

func (t *Translation) wrongRecord(first, last RecordKind) {
	wanted := first.String()
	if first != last {
		wanted = "a value"
	}
	if len(t.stack) == 0 {
		t.misplaced(fmt.Sprintf("pops %s, but no record is left", wanted))
	}
	top := t.stack[len(t.stack)-1]
	t.misplaced(fmt.Sprintf("pops %s, but finds %s, %s", wanted, top.Kind, source.Quote(t.Describe(top))))
}

// leftOver blames the action whose record nothing has popped.
func (t *Translation) leftOver() {
	r := t.stack[0]
	t.site, t.last.Start, t.height = r.site, r.offset, len(t.stack)
	t.blame(fmt.Sprintf("pushes %s, %s, that no action pops", r.Kind, source.Quote(t.Describe(r))), "at the end of the program")
}

// misplaced ends the translation with an error about the running action.
func (t *Translation) misplaced(complaint string) { t.blame(complaint, "before the action") }

func (t *Translation) blame(complaint, when string) {
	g, site := t.compiler.grammar, t.sites[t.site]
	production := g.Productions[site.Production]
	d := g.File.Errorf(production.Span, "misplaced-action", "#%s in production %d %s", site.Action.Name, site.Production+1, complaint)
	d.Notes = []source.Note{
		{Message: fmt.Sprintf("the production is %s", production)},
		{Message: fmt.Sprintf("the semantic stack %s, bottom first: %s", when, t.describeStack(t.stack[:t.height]))},
		{Message: fmt.Sprintf("the parser was at %s:%s", t.file.Name, t.file.Position(int(t.last.Start)))},
	}
	panic(abort{source.Diagnostics{d}})
}

func (t *Translation) describeStack(stack []Record) string {
	const most = 12
	var words []string
	if len(stack) == 0 {
		return "(empty)"
	} else if len(stack) > most {
		words, stack = []string{fmt.Sprintf("(%d more)", len(stack)-most)}, stack[len(stack)-most:]
	}
	for _, r := range stack {
		words = append(words, t.Describe(r))
	}
	return strings.Join(words, " ")
}
