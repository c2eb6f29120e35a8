package parser

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/microc/lexer"
	"example.com/microc/lexer/source"
)

// mismatch says what was expected and what was found.
func (r *recoverer) mismatch(m *Mistake) string {
	found := r.names[lexer.EOF]
	if m.Found.Kind != lexer.EOF {
		found = r.quote(m.Found.Span())
	}
	expected := slices.Clone(m.Expected)
	slices.SortStableFunc(expected, func(a, b lexer.Kind) int { return r.rank(a) - r.rank(b) })
	return fmt.Sprintf("expected %s, but found %s", r.list(expected, " or "), found)
}

// quote quotes a span of the file, adding the number of a character that might
// be invisible or pass for another.
func (r *recoverer) quote(span source.Span) string {
	const enough = 200 // bytes; Quote cuts the text well before that
	text := r.file.Slice(source.Span{Start: span.Start, End: min(span.End, span.Start+enough)})
	if char, size := utf8.DecodeRuneInString(text); size == len(text) && char >= utf8.RuneSelf {
		return fmt.Sprintf("%s (%U)", source.Quote(text), char)
	}
	return source.Quote(text)
}

// describe words a mistake, at the place where the user must change something.
func (r *recoverer) describe(m *Mistake) source.Diagnostic {
	d := r.file.Errorf(m.Found.Span(), "unexpected-token", "%s", m.Mismatch)
	if m.Found.Kind == lexer.EOF {
		d.Span = source.Span{Start: int(m.Previous.End), End: int(m.Previous.End)}
	}
	if m.fatal {
		return d
	}
	repair := m.Repair
	at := r.before(repair.Start)
	first := r.input.at(at)
	d.Fix = r.suggest(repair)
	switch {
	case first.Span() == repair.Span && len(repair.Insert) == 1 && r.misspells(r.file, first, repair.Insert[0]):
		d.Span, d.Code = repair.Span, "misspelt-keyword"
		d.Message = fmt.Sprintf("%s is not a keyword; did you mean %s?", r.quote(repair.Span), r.names[repair.Insert[0]])
		return d
	case repair.Start == repair.End:
		d.Code = "missing-token"
		if r.isPunctuation(repair.Insert[0]) || first.Kind == lexer.EOF {
			d.Span = repair.Span
		} else {
			d.Span = first.Span()
		}
		if first != m.Found {
			d.Message = "something seems to be missing here, probably " + r.phrase(repair.Insert)
		}
	case first != m.Found:
		d.Span, d.Message = repair.Span, r.quote(repair.Span)+" does not seem to belong here"
	case first.Kind == lexer.Invalid:
		d.Code = "invalid-character"
	}
	if first != m.Found {
		found := m.Found.Span()
		d.Notes = append(d.Notes, source.Note{Span: &found, Message: "the mistake showed here: " + m.Mismatch})
	}
	r.noteOpener(&d, repair, at)
	return d
}

// noteOpener points at the bracket that a repair at token number at closes.
func (r *recoverer) noteOpener(d *source.Diagnostic, repair Repair, at int) {
	closes := slices.IndexFunc(repair.Insert, func(kind lexer.Kind) bool { return r.brackets[kind] != 0 })
	if closes < 0 || r.brackets[repair.Insert[closes]] > 0 {
		return
	}
	openers := slices.Clone(r.openers[max(0, len(r.openers)-lookBack-1):])
	for _, token := range r.input.slice(0, at) {
		openers = r.track(openers, token)
	}
	if len(openers) > 0 {
		opener := openers[len(openers)-1]
		span := opener.Span()
		d.Code = "unclosed-bracket"
		d.Notes = append(d.Notes, source.Note{Span: &span, Message: "this " + r.names[opener.Kind] + " is not closed"})
	}
}

// suggest words a repair. It gives an edit only if it knows what to write.
func (r *recoverer) suggest(repair Repair) *source.Fix {
	old, inserted := r.quote(repair.Span), r.phrase(repair.Insert)
	if slices.Contains(r.file.Text[repair.Start:repair.End], '\n') {
		old = fmt.Sprintf("the text from here to line %d", r.file.Position(repair.End).Line)
	}
	fix := &source.Fix{Message: "replace " + old + " with " + inserted}
	if repair.Start == repair.End {
		fix.Message = "insert " + inserted
	} else if len(repair.Insert) == 0 {
		fix.Message = "remove " + old
	}
	if text, ok := r.spell(repair.Insert); ok {
		fix.Edits = []source.Edit{{Span: repair.Span, Text: r.pad(repair.Span, text)}}
	}
	return fix
}

// phrase names a string of terminals, as in "')' and ';'".
func (r *recoverer) phrase(kinds []lexer.Kind) string {
	const most = 6
	if len(kinds) > most {
		return fmt.Sprintf("%s, and %d more tokens", r.list(kinds[:most-1], ", "), len(kinds)-most+1)
	}
	return r.list(kinds, " and ")
}

func (r *recoverer) spell(kinds []lexer.Kind) (string, bool) {
	var b strings.Builder
	for i, kind := range kinds {
		if r.spellings[kind] == "" {
			return "", false
		}
		if i > 0 && !r.isPunctuation(kind) {
			b.WriteByte(' ')
		}
		b.WriteString(r.spellings[kind])
	}
	return b.String(), true
}

// pad adds spaces where text, put in place of span, would run into a neighbour.
func (r *recoverer) pad(span source.Span, text string) string {
	joins := func(a, b rune) bool {
		return isWordPart(a) && isWordPart(b) || a == b && !strings.ContainsRune(" \n()", a)
	}
	left, _ := utf8.DecodeLastRune(r.file.Text[:span.Start])
	right, _ := utf8.DecodeRune(r.file.Text[span.End:])
	first, _ := utf8.DecodeRuneInString(text + string(right))
	last, _ := utf8.DecodeLastRuneInString(text)
	if text != "" && joins(last, right) {
		text += " "
	}
	if joins(left, first) || text != "" && isWordPart(first) && span.Start == span.End && span.Start > 0 {
		text = " " + text
	}
	return text
}
