package parser

import "example.com/microc/lexer"

// A window holds the tokens that recovery may still look at, and scans more on
// demand.
type window struct {
	scanner *lexer.Scanner
	tokens  []lexer.Token
	ended   bool // the last of the tokens is the end of the text
}

// slice returns tokens[from:to], or fewer if the text ends before that.
func (w *window) slice(from, to int) []lexer.Token {
	for len(w.tokens) <= to && !w.ended { // one more, to judge a typed $
		for _, token := range w.scanner.Next() {
			w.add(token)
		}
	}
	return w.tokens[min(from, len(w.tokens)):min(to, len(w.tokens))]
}

// add lets a typed $ stand for the end only if nothing follows it.
func (w *window) add(token lexer.Token) {
	w.ended = isEnd(token)
	if n := len(w.tokens); n > 0 && w.tokens[n-1].Kind == lexer.EOF {
		if w.ended {
			return
		}
		w.tokens[n-1].Kind = lexer.Invalid
	}
	w.tokens = append(w.tokens, token)
}

// at returns token i, which must not lie beyond the end.
func (w *window) at(i int) lexer.Token { return w.slice(i, i+1)[0] }

// drop forgets the first n tokens.
func (w *window) drop(n int) { w.tokens = w.tokens[n:] }
