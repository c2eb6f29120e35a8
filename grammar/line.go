package grammar

import (
	"strings"

	"example.com/microc/lexer/source"
)

// arrowAt returns the arrow with which text begins, or "".
func arrowAt(text string) string {
	if c := text[0]; c != '-' && c != ':' && c != '=' && c < 0x80 {
		return ""
	}
	for _, arrow := range [...]string{"->", "-->", "→", "⟶", "–>", "—>", "::=", ":=", "=>", "⇒", "=", ":"} {
		if strings.HasPrefix(text, arrow) {
			return arrow
		}
	}
	return ""
}

// isWeak reports whether an arrow is also common in titles and as a terminal.
func isWeak(arrow string) bool {
	return arrow == ":" || arrow == "=" || arrow == ":=" || arrow == "=>" || arrow == "⇒"
}

// A line is a line that is not blank.
type line struct {
	source.Span        // without spaces around it
	indent      int    // in bytes
	arrow       string // its first arrow, or ""
	at          int    // the place of that arrow
}

func (r *reader) lines() []line {
	lines := make([]line, 0, 32)
	var numbers []source.Span
	inRules := false
	for start := 0; start < len(r.text); {
		end := r.lineEnd(start)
		if l := (line{Span: r.trim(start, end)}); l.Start < l.End {
			l.indent = l.Start - start
			// In a file without numbers, the 1 of "1 A -> A 1" is a symbol.
			n, marked := numberLength(r.slice(l.Span))
			if n > 0 && (marked || numbers != nil || !inRules) && r.isNumbered(l.Start+n, l.End) {
				numbers = append(numbers, source.Span{Start: l.Start, End: l.Start + n})
				l.Start += n
			}
			if r.text[l.Start] != '|' {
				l.at, l.arrow = r.firstArrow(l.Start, l.End)
			}
			inRules = inRules || l.arrow != "" && !isWeak(l.arrow)
			lines = append(lines, l)
		}
		start = end + 1
	}
	r.erase(numbers, nil) // that of an alternative lies inside its rule
	return lines
}

// numberLength measures the "1 ", "1." or "(1)" with which text begins.
func numberLength(text string) (n int, marked bool) {
	digits := strings.TrimPrefix(text, "(")
	rest := strings.TrimLeft(digits, "0123456789")
	if len(rest) == len(digits) || rest == "" {
		return 0, false
	}
	if marked = rest[0] == '.' || rest[0] == ')' || rest[0] == ':'; marked {
		rest = rest[1:]
	} else if !isSpace(rest[0]) || len(digits) < len(text) {
		return 0, false
	}
	return len(text) - len(strings.TrimLeft(rest, " \t")), marked
}

// isNumbered reports whether the text after a number is a rule or an alternative.
func (r *reader) isNumbered(start, end int) bool {
	at, arrow := r.firstArrow(start, end)
	return arrow != "" && at > start || start < end && r.text[start] == '|' && !r.ebnf
}

func (r *reader) firstArrow(start, end int) (at int, arrow string) {
	for i := start; i < end; i = r.step(i) {
		if arrow := arrowAt(r.text[i:end]); arrow != "" {
			return i, arrow
		}
	}
	return end, ""
}

// chooseArrow returns the arrow that most lines have. A weak one counts only
// if there is no other, and loses a tie to a later one, as titles come first.
func chooseArrow(lines []line) string {
	best, count := "", map[string]int{}
	for _, l := range lines {
		if l.arrow == "" {
			continue
		}
		count[l.arrow]++
		switch lead := count[l.arrow] - count[best]; {
		case best == "", isWeak(best) && (!isWeak(l.arrow) || lead >= 0), !isWeak(l.arrow) && lead > 0:
			best = l.arrow
		}
	}
	return best
}
