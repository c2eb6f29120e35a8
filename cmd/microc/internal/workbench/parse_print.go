package workbench

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/draw"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/lexer/source"
	"example.com/microc/parser/general"
)

func (p *parsing) print(cmd *cobra.Command, format string) error {
	var outcome error
	if p.Rejection != nil {
		outcome = cli.No
	}
	switch {
	case format == formatJSON:
		return answer(cmd, format, p.json(), nil, outcome)
	case format != "dot" && format != "svg":
		return answer(cmd, format, 0, p.write, outcome)
	case p.Rejection != nil:
		(&render.Page{W: cmd.ErrOrStderr(), Format: render.Text}).Lines(p.rejectionLines()...)
		return outcome
	}
	root := p.picture(p.Analysis)
	if p.second != nil {
		root = &draw.Node{Label: p.countInWords(), Kind: draw.Lambda, Children: []*draw.Node{root, p.picture(p.second)}}
	}
	if format == "dot" {
		return draw.DOT(cmd.OutOrStdout(), root)
	}
	return draw.SVG(cmd.OutOrStdout(), root)
}

func (p *parsing) write(page *render.Page) {
	p.writeWorking(page)
	if p.Rejection != nil {
		page.Lines(p.rejectionLines()...)
		return
	}
	verdict := []string{"accepted by " + p.methodName()}
	if p.Forest != nil {
		verdict = append(verdict, p.countInWords())
	}
	page.Lines(verdict...)
	if p.derivation != nil {
		table := render.Table{Header: []string{p.order + " derivation", "by production"}, Rows: [][]string{{p.g.Start, ""}}}
		for _, form := range p.derivation {
			table.Rows = append(table.Rows, []string{"⇒ " + spellSymbols(form.symbols), numberedProduction(p.g, form.production)})
		}
		page.Table(table)
	}
	p.writeTrees(page)
}

func (p *parsing) methodName() string {
	if p.method == "ll" {
		return fmt.Sprintf("ll with k = %d", p.k)
	}
	return p.method
}

func (p *parsing) countInWords() string {
	switch {
	case p.count == nil:
		return "It has infinitely many parse trees, because a nonterminal in it derives itself. Here are two."
	case p.second == nil:
		return "It has one parse tree."
	case p.count.BitLen() > 2 || p.count.Int64() > 2:
		return fmt.Sprintf("It has %v parse trees. Here are two.", p.count)
	}
	return "It has 2 parse trees."
}

func (p *parsing) writeTrees(page *render.Page) {
	for _, a := range []general.Analysis{p.Analysis, p.second} {
		if a == nil {
			break
		}
		page.Lines("leftmost analysis: " + spellAnalysis(a))
		if page.Format == render.Text {
			_ = draw.Text(page.W, p.picture(a)) // the page's writer keeps the error
		}
	}
}

func (p *parsing) picture(a general.Analysis) *draw.Node {
	var convert func(t *general.Tree) *draw.Node
	convert = func(t *general.Tree) *draw.Node {
		n := &draw.Node{Label: t.Symbol.Name, Kind: draw.KindOf(t.Symbol)}
		if t.Symbol.Kind == grammar.Action {
			n.Label = t.Symbol.String()
		}
		if t.Symbol.Kind == grammar.Nonterminal && len(t.Children) == 0 {
			n.Children = []*draw.Node{{Label: "λ", Kind: draw.Lambda}}
		}
		for _, child := range t.Children {
			n.Children = append(n.Children, convert(child))
		}
		return n
	}
	return convert(a.Tree(p.g))
}

func (p *parsing) rejectionLines() []string {
	const context = 8 // terminals on each side
	at, found := p.Rejection.Position, p.terminalAt(p.Rejection.Position)
	describe := func(terminal string) string {
		if terminal == grammar.End {
			return "the end of input"
		}
		return source.Quote(terminal)
	}
	var expected []string
	for _, terminal := range p.Rejection.Expected {
		expected = append(expected, describe(terminal))
	}
	if len(expected) == 0 {
		expected = []string{"nothing, as no sentence can be completed"}
	}
	from, to := max(0, at-context), min(len(p.input), at+context)
	excerpt := slices.Concat(p.input[from:at], []string{"•"}, p.input[at:to])
	if from > 0 {
		excerpt = slices.Insert(excerpt, 0, "...")
	}
	if to < len(p.input) {
		excerpt = append(excerpt, "...")
	}
	lines := []string{
		fmt.Sprintf("rejected by %s at position %d: %s", p.methodName(), at+1, strings.Join(excerpt, " ")),
		"found " + describe(found),
		"expected " + strings.Join(expected, ", "),
	}
	if terminals := p.g.Terminals(); at < len(p.input) && found == grammar.End {
		lines[1] = "found '$', which can only come last"
	} else if at < len(p.input) && !slices.Contains(terminals, found) {
		lines[1] += ", which is no terminal of the grammar"
		if near := source.Nearest(found, terminals); near != "" {
			lines[1] += "; did you mean " + source.Quote(near) + "?"
		}
	}
	if p.overruled {
		lines = append(lines, "The grammar derives the sentence, but a preference leads the parser astray. Try --method earley.")
	}
	return lines
}

func names(symbols []grammar.Symbol) []string {
	list := make([]string, len(symbols))
	for i, s := range symbols {
		list[i] = s.Name
	}
	return list
}

// spellSymbols writes a sentential form, a stack or a right side.
func spellSymbols(symbols []grammar.Symbol) string {
	if len(symbols) == 0 {
		return "λ"
	}
	words := make([]string, len(symbols))
	for i, s := range symbols {
		words[i] = s.String()
	}
	return strings.Join(words, " ")
}

func spellAnalysis(a general.Analysis) string {
	return strings.Trim(fmt.Sprint(productionNumbers(a)), "[]")
}
