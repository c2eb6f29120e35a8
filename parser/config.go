package parser

import (
	"slices"

	"example.com/microc/lexer"
)

// A config is the parse stack as it stands just after a match, for trying out
// repairs. It follows the driver's table and runs no actions.
//
// Trials share the bottom of the stack, so that starting one costs the same
// at any depth.
type config struct {
	parser *Parser
	shared []symbol // the bottom; never written
	own    []symbol // the top
	depth  int      // of nesting
	steps  *int     // that all trials together have left
}

func (c config) clone() config {
	c.spend(len(c.own))
	c.own = append(make([]symbol, 0, len(c.own)+8), c.own...)
	return c
}

// reset makes c a copy of another config, in the memory that c has.
func (c *config) reset(to config) {
	to.spend(len(to.own))
	to.own = append(c.own[:0], to.own...)
	*c = to
}

// spend leaves all trials at once, by a panic that [Parser.Recover] catches,
// when their steps are used up.
func (c *config) spend(steps int) {
	if *c.steps -= steps; *c.steps < 0 {
		panic(outOfSteps{})
	}
}

type outOfSteps struct{}

// settle makes the whole stack shared. It spoils all other configs.
func (c *config) settle() {
	c.shared, c.own = append(c.shared, c.own...), nil
}

func (c *config) pop() symbol {
	part := &c.own
	if len(c.own) == 0 {
		part = &c.shared
	}
	top := (*part)[len(*part)-1]
	*part = (*part)[:len(*part)-1]
	return top
}

func (c *config) empty() bool { return len(c.own)+len(c.shared) == 0 }

// shift takes steps until a token is matched, and reports whether it is. If
// not, the config is spoilt: λ-productions may have been taken on the way.
func (c *config) shift(next lexer.Kind) bool {
	for !c.empty() {
		c.spend(1)
		switch top := c.pop(); {
		case top == leave:
			c.depth--
		case top >= 0:
			move := &c.parser.chained[c.parser.cell(top, next)]
			if !move.legal {
				return false
			}
			c.spend(len(move.push))
			if c.own = append(c.own, move.push...); move.matches {
				c.enterLevel()
				return true
			}
		}
	}
	return false
}

// enterLevel counts the level of nesting that the matched token may open.
func (c *config) enterLevel() {
	if c.empty() {
		return
	}
	if top := c.pop(); top == enter {
		c.depth++
	} else {
		c.own = append(c.own, top)
	}
}

// shiftAll returns how many of the tokens can be matched.
func (c *config) shiftAll(tokens []lexer.Token) int {
	for i, token := range tokens {
		if !c.shift(token.Kind) || c.depth > MaxNesting {
			return i
		}
	}
	return len(tokens)
}

// after returns the config that matching some terminals leads to.
func (c config) after(kinds ...lexer.Kind) (config, bool) {
	c = c.clone()
	ok := !slices.ContainsFunc(kinds, func(kind lexer.Kind) bool { return !c.shift(kind) })
	return c, ok
}

// expected returns exactly the terminals that could come next. A row of the
// table would not do: its λ-cells serve every context at once.
func (c config) expected() (kinds []lexer.Kind) {
	trial := c.clone()
	for kind := range lexer.Kind(c.parser.terminals) {
		if trial.reset(c); trial.shift(kind) {
			kinds = append(kinds, kind)
		}
	}
	return kinds
}
