package lexer

import "unicode/utf8"

// A Scanner cuts a text into tokens. It hands them over in batches, so that
// its loop and the parser's each run undisturbed for a while.
type Scanner struct {
	dfa   *DFA
	text  []byte
	pos   int // where the next token starts
	batch []Token

	// A match may read far ahead in vain, as for a comment that is never
	// closed. Remembering where keeps the scan linear (Reps, 1998).
	hopeless map[place]bool
	explored int // no hopeless place lies beyond this offset
}

// A place is a state of the DFA at an offset in the text.
type place struct{ state, offset int }

// Batches start small, for the sake of small programs.
const firstBatch, largestBatch = 32, 8192

// Scan returns a scanner for UTF-8 text that starts at a byte offset.
func (d *DFA) Scan(text []byte, offset int) *Scanner {
	return &Scanner{dfa: d, text: text, pos: offset}
}

// Next returns one or more tokens, which are valid until the next call. After
// the text's last token comes an empty one of kind [EOF], again and again.
func (s *Scanner) Next() []Token {
	if cap(s.batch) < largestBatch {
		s.batch = make([]Token, max(firstBatch, 2*cap(s.batch)))
	}
	return s.fill(s.batch)
}

// fill scans into batch and returns the part of it that is used.
func (s *Scanner) fill(batch []Token) []Token {
	n := 0
	for n < len(batch) {
		if s.pos >= s.explored {
			if n += s.sprint(batch[n:]); n == len(batch) {
				break
			}
		}
		token := s.token()
		if token.Kind != Skip {
			batch[n] = token
			n++
		}
		if token.Start == token.End {
			break
		}
	}
	return batch[:n]
}

// token scans one token. A run of characters that start none is one token of
// kind Invalid, and so one mistake.
func (s *Scanner) token() Token {
	start := s.pos
	if start == len(s.text) {
		return Token{EOF, int32(start), int32(start)}
	}
	kind, end := s.longestMatch(start)
	for next := kind; next == Invalid && end < len(s.text); {
		_, size := utf8.DecodeRune(s.text[end:])
		end += size
		next, _ = s.longestMatch(end)
	}
	s.pos = end
	return Token{kind, int32(start), int32(end)}
}

// longestMatch runs the DFA until it is stuck, and backs up to the last point
// at which it accepted.
func (s *Scanner) longestMatch(start int) (kind Kind, end int) {
	const spacing = 64 // bytes between the places worth remembering
	kind, end = Invalid, start
	var passed []place // since the DFA last accepted
	for at := (place{0, start}); at.offset < len(s.text); {
		r, size := utf8.DecodeRune(s.text[at.offset:])
		state, ok := s.dfa.Next(at.state, r)
		if !ok {
			break
		}
		at = place{state, at.offset + size}
		if rule, ok := s.dfa.Accepts(state); ok {
			kind, end, passed = s.dfa.rules[rule].Kind, at.offset, passed[:0]
		} else if at.offset%spacing < size {
			if s.hopeless[at] {
				break
			}
			passed = append(passed, at)
		}
	}
	s.remember(passed)
	return kind, end
}

func (s *Scanner) remember(places []place) {
	for _, p := range places {
		if s.hopeless == nil {
			s.hopeless = map[place]bool{}
		}
		s.hopeless[p], s.explored = true, max(s.explored, p.offset)
	}
}
