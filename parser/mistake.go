package parser

import (
	"slices"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// A Repair replaces the tokens in a span, which may be empty, by others.
type Repair struct {
	source.Span
	Insert []lexer.Kind
}

// tokens returns the inserted tokens. They have no text.
func (r Repair) tokens() []lexer.Token {
	tokens := make([]lexer.Token, len(r.Insert))
	for i, kind := range r.Insert {
		tokens[i] = lexer.Token{Kind: kind, Start: int32(r.Start), End: int32(r.Start)}
	}
	return tokens
}

// A Mistake is a syntax error with its repair.
type Mistake struct {
	Previous   lexer.Token  // the token matched last; of kind EOF if there is none
	Found      lexer.Token  // the token that could not be matched
	Expected   []lexer.Kind // all that could have stood in its place
	Mismatch   string       // Expected and Found, in words
	Repair     Repair       // it may start a few tokens before Found
	Diagnostic source.Diagnostic
	// Echo says that the parser is stuck again right after a guessed repair. It
	// is most likely lost in one and the same piece of nonsense.
	Echo bool

	fatal     bool       // there is no repair
	recoverer *recoverer // while the mistake is under review
}

// Reach tries out a repair, and returns the offset at which the parser would
// be stuck again, looking some dozens of tokens ahead. It returns -1 for a
// repair that does not get past m.Found. Only RecoverOptions.Review may call it.
func (m *Mistake) Reach(repair Repair) int {
	r := m.recoverer
	if repair.Start > int(m.Found.Start) || !r.allows(repair) {
		return -1
	}
	c, ok := r.configAt(r.before(repair.Start)).after(repair.Insert...)
	if !ok {
		return -1
	}
	rest := window{scanner: r.dfa.Scan(r.file.Text, max(r.mended, repair.End))}
	tokens := rest.slice(0, lookBack+horizon)
	seen := r.input.slice(0, horizon)
	reach := int(seen[len(seen)-1].End) + 1 // the same for all that get this far
	if matched := c.shiftAll(tokens); matched < len(tokens) {
		reach = min(reach, int(tokens[matched].Start))
	}
	if reach <= int(m.Found.Start) {
		return -1
	}
	return reach
}

// allows reports whether a repair starts between two tokens that may still be
// changed, and inserts only real terminals.
func (r *recoverer) allows(repair Repair) bool {
	earliest := int(r.previous(r.before(repair.Start)).End)
	if repair.End != repair.Start {
		earliest = max(earliest, r.mended)
	}
	unreal := func(kind lexer.Kind) bool { return kind < lexer.FirstKind || int(kind) >= r.terminals }
	return earliest <= repair.Start && repair.Start <= repair.End && repair.End <= len(r.file.Text) &&
		!slices.ContainsFunc(repair.Insert, unreal)
}

// review lets the language have its say, but recovery must always advance. Then
// it decides whether the mistake is worth a message.
func (r *recoverer) review(m *Mistake, review func(*Mistake)) {
	original := *m
	if review != nil {
		m.recoverer = r
		if review(m); m.Reach(m.Repair) < 0 {
			*m = original
		}
		m.recoverer = nil
	}
	const mostEchoes = 10 // so that a limit on the messages limits the work too
	near := r.before(int(m.Found.Start)) <= proof && int(r.behind.End) <= r.mended &&
		!slices.Contains(r.file.Text[r.mended:m.Found.Start], '\n')
	if m.Echo = near && r.guesses > 0 && r.guesses <= mostEchoes; !m.Echo {
		r.guesses = 0
	}
	if m.Echo || m.Diagnostic.Code == original.Diagnostic.Code && m.Diagnostic.Code != "misspelt-keyword" {
		r.guesses++
	}
}

// diagnose finds the repair for an error at token number stuck.
func (r *recoverer) diagnose(stuck int) *Mistake {
	c := r.configAt(stuck)
	m := &Mistake{Previous: r.previous(stuck), Found: r.input.at(stuck), Expected: c.expected()}
	if slices.Contains(m.Expected, m.Found.Kind) {
		m.fatal = true
		m.Diagnostic = r.file.Errorf(m.Found.Span(), "nesting-too-deep", "this is nested more deeply than the limit of %d levels", MaxNesting)
		return m
	}
	m.Mismatch = r.mismatch(m)
	best, found := r.search(stuck)
	if found {
		m.Repair = r.repairOf(best)
	} else {
		m.Repair, found = r.panicMode(stuck)
	}
	m.fatal = !found
	m.Diagnostic = r.describe(m)
	return m
}

// previous returns the token before token i.
func (r *recoverer) previous(i int) lexer.Token {
	if i == 0 {
		return r.behind
	}
	return r.input.at(i - 1)
}

// repairOf turns an edit of tokens into one of text. What is only inserted
// goes right after the token before it, where a missing ';' belongs.
func (r *recoverer) repairOf(e edit) Repair {
	start := int(r.previous(e.at).End)
	if e.deleted == 0 {
		return Repair{source.Span{Start: start, End: start}, e.inserted}
	}
	return Repair{source.Span{Start: int(r.input.at(e.at).Start), End: int(r.input.at(e.at + e.deleted - 1).End)}, e.inserted}
}
