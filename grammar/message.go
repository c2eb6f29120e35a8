package grammar

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/microc/lexer/source"
)

// A message is a diagnostic that can still be given a hint.
type message struct{ *source.Diagnostic }

func (m message) help(format string, args ...any) {
	m.Fix = &source.Fix{Message: fmt.Sprintf(format, args...)}
}

func (r *reader) errorf(span source.Span, code, format string, args ...any) message {
	first := !r.failed
	r.failed = true
	return r.add(r.file.Errorf(span, code, format, args...), first)
}

func (r *reader) warnf(span source.Span, code, format string, args ...any) message {
	return r.add(r.file.Warnf(span, code, format, args...), false)
}

func (r *reader) add(d source.Diagnostic, always bool) message {
	if r.flooded() && !always {
		return message{&d}
	}
	r.diagnostics = append(r.diagnostics, d)
	return message{&r.diagnostics[len(r.diagnostics)-1]}
}

// flooded reports whether there are far more messages than will be shown.
func (r *reader) flooded() bool { return len(r.diagnostics) > 5*maxMessages }

func (r *reader) slice(span source.Span) string { return r.text[span.Start:span.End] }

func (r *reader) refuseContext(rule rule) {
	m := r.errorf(rule.head, "not-context-free", "the left side %s has %d symbols, but a context-free rule has one", source.Quote(r.slice(rule.head)), len(rule.lhs))
	m.Notes = []source.Note{{Message: "FIRST, FOLLOW and LL parsing replace one nonterminal at a time; only 'microc grammar classify' takes such a rule"}}
	m.help("write a name of several words as <two words>, and begin a title with '#'")
}

func (r *reader) refuseUndefined(w word) {
	m := r.errorf(w.span, "undefined-nonterminal", "%s has no rule", source.Quote(w.text))
	inner := unbracket(w.text)
	switch near := r.nearestNonterminal(w.text); {
	case r.nonterminals[inner]:
		m.help("did you mean %s?", source.Quote(inner))
	case near != "":
		m.help("did you mean %s?", source.Quote(near))
	case spellsEmpty(inner) || strings.EqualFold(inner, "empty"):
		m.help("write the empty string as λ")
	default:
		m.help("give it a rule, or if it is a terminal, write it in quotes or without the brackets")
	}
}

func (r *reader) nearestNonterminal(name string) string {
	if r.flooded() {
		return ""
	}
	return source.Nearest(name, slices.Sorted(maps.Keys(r.nonterminals)))
}
