package workbench

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar/analysis"
)

// write prints the verdict first, then the causes, the deepest first.
func (r *checkReport) write(page *render.Page) {
	page.Lines(r.verdictLines()...)
	r.writeNames(page, "Unproductive (they derive no string of terminals)", r.sets.Unproductive())
	r.writeNames(page, "Unreachable from "+r.sets.Grammar().Start, r.sets.Unreachable())
	r.writeRecursions(page, "Cycle", r.sets.Cycles(), func(c analysis.Recursion) string {
		return c.Nonterminal + " derives itself, so a sentence that uses it has infinitely many parse trees"
	})
	r.writeNames(page, "Left-recursive", r.sets.LeftRecursive())
	r.writeRecursions(page, "Left recursion", r.sets.LeftRecursions(), func(c analysis.Recursion) string {
		if len(c.Behind) > 0 {
			return "hidden behind the nullable " + strings.Join(c.Behind, " ")
		}
		return c.Kind()
	})
	r.writeConflicts(page, "Conflict", r.open)
	r.writeConflicts(page, "Settled conflict", r.settled)
	for _, u := range r.undecided() {
		page.Paragraph(fmt.Sprintf("Left open within the budget of %d steps (see --budget): %s.", r.options.budget, u.Message))
	}
}

func (r *checkReport) verdictLines() []string {
	v := r.verdict
	if v.Strong.K == 1 {
		return []string{"The grammar is LL(1)."}
	}
	lines := []string{"The grammar is not LL(1)."}
	switch {
	case r.usable():
		lines[0] = "The grammar is not LL(1), but preferences settle every conflict: its table can drive a parser."
	case r.open.count > 0:
		lines[0] = fmt.Sprintf("The grammar is not LL(1): its table has %s.", spellConflicts(r.open.count))
	}
	switch v.Never {
	case analysis.EmptyLanguage:
		return append(lines, "It is not LL(k) for any k: its language is empty.")
	case analysis.LeftRecursion:
		return append(lines, "It is not LL(k) for any k: it is left-recursive.")
	case analysis.Ambiguity:
		return append(lines, "It is not LL(k) for any k: it is ambiguous.")
	}
	return append(lines, "Least k for strong LL(k): "+r.spellLeast(v.Strong), "Least k for full LL(k):   "+r.spellLeast(v.Full))
}

func (r *checkReport) spellLeast(least analysis.Least) string {
	switch {
	case least.K > 0:
		return fmt.Sprint(least.K)
	case least.Undecided > 0:
		return fmt.Sprintf("not decided, but at least %d", least.Undecided)
	}
	return fmt.Sprintf("none up to %d", r.options.k)
}

func andMore(n int) string { return fmt.Sprintf("... and %d more (--all lists them)", n) }

func (r *checkReport) writeNames(page *render.Page, title string, names []string) {
	if limit := r.limit(); len(names) > limit {
		names = append(names[:limit], andMore(len(names)-limit))
	}
	if len(names) > 0 {
		page.Paragraph(title + ": " + strings.Join(names, " "))
	}
}

func (r *checkReport) writeRecursions(page *render.Page, title string, list []analysis.Recursion, describe func(analysis.Recursion) string) {
	for _, c := range list[:min(len(list), r.limit())] {
		path := c.Path
		if len(path) > r.limit()+1 {
			path = append(slices.Clone(path[:r.limit()]), "...", c.Nonterminal)
		}
		lines := []string{fmt.Sprintf("%s %s: %s", title, strings.Join(path, " => "), describe(c))}
		for _, p := range c.Productions[:min(len(c.Productions), r.limit())] {
			lines = append(lines, "  "+numberedProduction(r.sets.Grammar(), p))
		}
		if more := len(c.Productions) - r.limit(); more > 0 {
			lines = append(lines, "  "+andMore(more))
		}
		page.Paragraph(lines...)
	}
	if len(list) > r.limit() {
		page.Lines(andMore(len(list) - r.limit()))
	}
}

func (r *checkReport) writeConflicts(page *render.Page, title string, list conflictList) {
	for _, c := range list.listed {
		lines := []string{fmt.Sprintf("%s in %s with %s next (%s)", title, c.Nonterminal, spellTerminals([]string{c.Terminal}), c.Kind)}
		page.Paragraph(append(lines, r.conflictLines(c)...)...)
	}
	if more := list.count - len(list.listed); more > 0 {
		page.Lines(andMore(more))
	}
}

func (r *checkReport) conflictLines(c witnessedConflict) []string {
	g := r.sets.Grammar()
	var lines []string
	switch {
	case errors.Is(c.err, analysis.ErrUseless):
		lines = append(lines, "  No sentence reaches it: it comes from useless symbols.")
	case c.err != nil:
	case len(c.Prefix) == 0:
		lines = append(lines, "  Reached at the start of the input.")
	default:
		lines = append(lines, "  Reached after: "+r.spellExample(c.Prefix))
	}
	for i, p := range c.Productions[:min(len(c.Productions), r.limit())] {
		lines = append(lines, "  "+numberedProduction(g, p))
		if g.Productions[p].Preferred {
			lines[len(lines)-1] += "  (preferred)"
		}
		if c.err == nil {
			lines = append(lines, "       "+r.exampleLine(c, i))
		}
	}
	if more := len(c.Productions) - r.limit(); more > 0 {
		lines = append(lines, "  "+andMore(more))
	}
	if a := c.Ambiguity; a != nil {
		lines = append(lines, fmt.Sprintf("  Ambiguous: both %d and %d lead to the sentence %s", a.Productions[0]+1, a.Productions[1]+1, r.spellExample(a.Sentence)))
	}
	if len(c.Rejected) > 0 {
		lines = append(lines, "  Beware: with this preference the parser rejects the sentence "+r.spellExample(c.Sentences[c.Rejected[0]]))
	}
	if !c.Settled || len(c.Rejected) > 0 {
		lines = append(lines, "  Likely cure: "+c.Cure)
	}
	return lines
}

// exampleLine shows a sentence with • where the parser stands.
func (r *checkReport) exampleLine(c witnessedConflict, i int) string {
	if c.Sentences[i] == nil {
		return "in no sentence at this point"
	}
	words := []string{"as in:"}
	if len(c.Prefix) > 0 {
		words = append(words, r.spellExample(c.Prefix))
	}
	words = append(words, "•")
	if rest := c.Sentences[i][min(len(c.Prefix), len(c.Sentences[i])):]; len(rest) > 0 {
		words = append(words, r.spellExample(rest))
	}
	return strings.Join(words, " ")
}

// spellExample leaves out the middle of a very long string.
func (r *checkReport) spellExample(terminals []string) string {
	const end = 30
	if n := len(terminals); n > 3*end && !r.uncut {
		return fmt.Sprintf("%s ... (%d more) ... %s", spellTerminals(terminals[:end]), n-2*end, spellTerminals(terminals[n-end:]))
	}
	return spellTerminals(terminals)
}
