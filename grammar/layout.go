package grammar

import (
	"strings"

	"example.com/microc/lexer/source"
)

// findRules gives each line to the rule that it begins or continues.
func (r *reader) findRules() {
	lines := r.lines()
	if r.arrow = chooseArrow(lines); r.arrow == "" {
		r.refuseNoRules(lines)
		return
	}
	r.rules = make([]rule, 0, len(lines))
	var loose []looseLine
	indent := 0 // of the line that began the last rule
	for i := 0; i < len(lines); i++ {
		l := lines[i]
		if len(r.rules) == 0 && isWeak(l.arrow) && !isWeak(r.arrow) { // as in "Exercise: S -> a", which is no mere title
			l = r.seekArrow(l)
		}
		if i+1 < len(lines) && r.isLoneHead(l, lines[i+1]) {
			i++
			l.arrow, l.at, l.End = r.arrow, lines[i].at, lines[i].End
		}
		switch {
		case l.arrow == r.arrow && !r.onlySeemsRule(l, indent):
			r.beginRule(l)
			indent = l.indent
		case l.arrow != "" && !isWeak(l.arrow) && r.isOneSymbol(l.Start, l.at):
			r.refuseArrow(l)
		case len(r.rules) == 0:
			r.warnf(l.Span, "title-skipped", "this line has no %s, so it is skipped as a title", source.Quote(r.arrow)).
				help("begin it with '#' if it is one, or give it the arrow if it is a rule")
		default:
			last := &r.rules[len(r.rules)-1]
			loose = append(loose, looseLine{l, r.text[last.body.End-1], last.body.Start == last.body.End, l.indent > indent})
			last.body.End = l.End
		}
	}
	r.findStops()
	for _, l := range loose {
		r.checkContinuation(l)
	}
}

// seekArrow looks for the file's arrow after a line's first.
func (r *reader) seekArrow(l line) line {
	for at, arrow := l.at, l.arrow; arrow != ""; at, arrow = r.firstArrow(at+len(arrow), l.End) {
		if arrow == r.arrow {
			l.at, l.arrow = at, arrow
			break
		}
	}
	return l
}

// isLoneHead reports whether l is a left side whose arrow begins the next line.
func (r *reader) isLoneHead(l, next line) bool {
	return l.arrow == "" && next.arrow == r.arrow && next.at == next.Start &&
		(l.indent == 0 || l.indent < next.indent) && r.text[l.Start] != '|' && r.isOneSymbol(l.Start, l.End)
}

// onlySeemsRule reports whether l is an indented line such as "ID ID = value"
// in a file whose arrow is "=".
func (r *reader) onlySeemsRule(l line, indent int) bool {
	return isWeak(r.arrow) && len(r.rules) > 0 && l.indent > indent && l.at > l.Start && !r.isOneSymbol(l.Start, l.at)
}

func (r *reader) isOneSymbol(start, end int) bool {
	text := r.slice(r.trim(start, end))
	return text != "" && (bracketedLength(text) == len(text) || !strings.ContainsAny(text, " \t"))
}

func (r *reader) beginRule(l line) {
	next := rule{head: r.trim(l.Start, l.at), body: source.Span{Start: l.at + len(r.arrow), End: l.End}}
	if l.at == l.Start {
		if len(r.rules) == 0 {
			r.errorf(source.Span{Start: l.at, End: next.body.Start}, "missing-left-side", "this rule has no left side")
			return
		}
		next.head = r.rules[len(r.rules)-1].head // the arrow alone repeats the left side
	}
	r.rules = append(r.rules, next)
}

// findStops decides whether a '.' or ';' ends the rules, and if so removes it.
func (r *reader) findStops() {
	for _, stop := range r.possibleStops() {
		if n := r.countEnding(stop); n == len(r.rules) || r.yacc && stop == ';' {
			r.stop = stop
		}
	}
	if r.stop == 0 {
		return
	}
	var rules []rule
	for _, whole := range r.rules {
		if r.text[whole.body.End-1] == r.stop {
			whole.body.End--
		}
		rules = r.appendSplit(rules, whole)
	}
	r.rules = rules
}

func (r *reader) possibleStops() []byte {
	if r.arrow == ":" || r.ebnf {
		return []byte(".;")
	}
	return []byte(".")
}

func (r *reader) countEnding(stop byte) int {
	n := 0
	for _, rule := range r.rules {
		if r.text[rule.body.End-1] == stop {
			n++
		}
	}
	return n
}

// appendSplit parts rules that share a line, as in "A -> a B. B -> b."
func (r *reader) appendSplit(rules []rule, current rule) []rule {
	stop := -1
	for i := current.body.Start; i < current.body.End; i = r.step(i) {
		if r.text[i] == r.stop {
			stop = i
		} else if stop >= 0 && arrowAt(r.text[i:]) == r.arrow {
			if r.isOneSymbol(stop+1, i) {
				next := rule{head: r.trim(stop+1, i), body: source.Span{Start: i + len(r.arrow), End: current.body.End}}
				current.body.End = stop
				rules, current = append(rules, current), next
			}
			stop = -1
		}
	}
	return append(rules, current)
}

// A looseLine is a line that continues a rule.
type looseLine struct {
	line
	after      byte // the last character of the rule before it
	afterArrow bool // the rule has had nothing but its arrow
	indented   bool
}

func (r *reader) checkContinuation(l looseLine) {
	switch alternative := r.text[l.Start] == '|'; {
	case r.stop != 0 && l.after == r.stop:
		r.errorf(l.Span, "missing-arrow", "this line has no %s, but the '%c' above has ended the rule", source.Quote(r.arrow), r.stop).
			help("begin a new rule here, or remove the '%c'", r.stop)
	case alternative && l.afterArrow && r.stop == 0:
		r.warnf(source.Span{Start: l.Start, End: l.Start + 1}, "empty-alternative", "nothing stands before this '|', so the first alternative is λ").
			help("write the λ if you mean it, or else remove the '|'")
	case alternative, r.stop != 0, l.indented && (l.afterArrow || l.after == '|'):
	case l.indented:
		if !r.ebnf {
			r.warnf(l.Span, "continued-rule", "this line is read as more of the alternative above").
				help("begin it with '|' if it is another alternative, or else join the lines")
		}
	case l.arrow != "" && r.isOneSymbol(l.Start, l.at):
		r.refuseArrow(l.line)
	default:
		r.errorf(l.Span, "missing-arrow", "this line has no %s", source.Quote(r.arrow)).
			help("a line begins a rule, as in 'A %s b c', an alternative with '|', or a comment with '#'", r.arrow)
	}
}

func (r *reader) refuseArrow(l line) {
	r.errorf(source.Span{Start: l.at, End: l.at + len(l.arrow)}, "mixed-arrows", "this rule has the arrow %s, but the file uses %s", source.Quote(l.arrow), source.Quote(r.arrow)).
		help("use one arrow throughout")
}

func (r *reader) refuseNoRules(lines []line) {
	var span source.Span
	if len(lines) > 0 {
		span = lines[0].Span
	}
	r.errorf(span, "no-rules", "the file has no rules").help("a rule is a name, an arrow and alternatives, as in 'S -> a S b | λ'")
}
