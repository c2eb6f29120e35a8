package parser

import (
	"errors"
	"slices"

	"example.com/microc/lexer"
)

// Tokens is where the driver gets its input. A [lexer.Scanner] is one.
type Tokens interface {
	// Next returns one or more tokens, which are valid until the next call.
	// After the last token it returns an empty one of kind EOF, for ever.
	Next() []lexer.Token
}

// An Action runs when its symbol is popped, and sees the token matched last.
// An error ends the parse.
type Action func(last lexer.Token) error

// A Client is what a parse reports to. Either field may be nil.
type Client struct {
	// Bind is called before the parse for each action symbol in the grammar,
	// and returns what to do for it.
	Bind func(Site) Action
	// Observe is called before each step. An error ends the parse.
	Observe func(Step) error
}

// ErrSyntax says that the input is not in the language, or nests more deeply
// than [MaxNesting]. [Parser.Recover] tells where and why.
var ErrSyntax = errors.New("syntax error")

// A driver is one parse under way.
type driver struct {
	*Parser
	observer func(Step) error
	actions  []Action // by ^symbol
	depth    int      // of nesting
}

// Parse parses the tokens, running each action as its symbol comes to the top
// of the stack. It returns nil, [ErrSyntax], or the error of the client.
func (p *Parser) Parse(tokens Tokens, client Client) error {
	return p.newDriver(client).run(tokens)
}

// run is the LL(1) driver.
func (d *driver) run(tokens Tokens) error {
	table := d.chained
	if d.observer != nil {
		table = d.table // an observer must see every single step
	}
	stack := slices.Clone(d.start)
	input := tokens.Next() // input[0] is the lookahead
	var last lexer.Token

	for len(stack) > 0 {
		if d.observer != nil {
			if err := d.observe(stack, input[0]); err != nil {
				return err
			}
		}
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]

		if top < 0 { // an action symbol
			if err := d.actions[^top](last); err != nil {
				return err
			}
			continue
		}
		move := &table[d.cell(top, input[0].Kind)]
		if !move.legal {
			return ErrSyntax
		}
		for _, s := range move.push { //nolint:staticcheck // for a few symbols a loop beats a bulk copy
			stack = append(stack, s) // predict
		}
		if move.matches {
			last = input[0]
			if input = input[1:]; len(input) == 0 {
				input = tokens.Next()
			}
		}
	}
	if !isEnd(input[0]) { // a $ was typed, but the text goes on
		return ErrSyntax
	}
	return nil
}

// isEnd tells the real end of the text from a $ that was typed.
func isEnd(t lexer.Token) bool { return t.Kind == lexer.EOF && t.Start == t.End }

func (p *Parser) newDriver(client Client) *driver {
	d := &driver{Parser: p, observer: client.Observe}
	d.actions = []Action{^enter: d.enter, ^leave: d.leave}
	for _, site := range p.sites {
		var action Action
		if client.Bind != nil {
			action = client.Bind(site)
		}
		if action == nil {
			action = func(lexer.Token) error { return nil }
		}
		d.actions = append(d.actions, action)
	}
	return d
}

func (d *driver) enter(lexer.Token) error {
	if d.depth++; d.depth > MaxNesting {
		return ErrSyntax
	}
	return nil
}

func (d *driver) leave(lexer.Token) error {
	d.depth--
	return nil
}
