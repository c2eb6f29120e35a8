package grammar

import (
	_ "embed"
	"sync"

	"example.com/microc/lexer/source"
)

var (
	//go:embed micro.grammar
	microText string
	//go:embed extended.grammar
	extendedText string

	micro, extended lazyGrammar
)

// Builtin returns the grammar called "micro" or "extended". Every call returns
// the same Grammar, which must not be changed.
func Builtin(name string) (*Grammar, bool) {
	switch name {
	case "micro":
		return micro.get("micro.grammar", microText), true
	case "extended":
		return extended.get("extended.grammar", extendedText), true
	}
	return nil, false
}

type lazyGrammar struct {
	once    sync.Once
	grammar *Grammar
}

func (l *lazyGrammar) get(name, text string) *Grammar {
	l.once.Do(func() { l.grammar = mustRead(name, text) })
	return l.grammar
}

// MustRead is [Read] for a text in a Go program. It panics on an error.
func MustRead(text string) *Grammar { return mustRead("grammar", text) }

// mustRead does not look for doubtful spellings: nobody would see the warnings.
func mustRead(name, text string) *Grammar {
	r := newReader(source.FromString(name, text))
	g := r.grammar()
	if g == nil {
		panic(r.report())
	}
	return g
}
