package workbench

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
	"example.com/microc/lexer/source"
)

// A membership is the answer to --why.
type membership struct {
	terminal, set string
	members       []string
	reasons       []analysis.Reason // none if the terminal is not a member
}

type whyJSON struct {
	Member  bool         `json:"member"`
	Reasons []reasonJSON `json:"reasons"`
}

type reasonJSON struct {
	Claim      string `json:"claim"`
	Production *int   `json:"production"`
	Because    string `json:"because"`
}

func answerWhy(cmd *cobra.Command, format string, sets *analysis.Sets, question string) error {
	m, err := askWhy(sets, question)
	if err != nil {
		return fmt.Errorf("--why: %w", err)
	}
	result := whyJSON{Member: m.reasons != nil, Reasons: []reasonJSON{}}
	for _, r := range m.reasons {
		result.Reasons = append(result.Reasons, reasonJSON{r.Claim, nullIfZero(r.Production + 1), r.Because})
	}
	var outcome error
	if !result.Member {
		outcome = cli.No
	}
	return answer(cmd, format, result, func(page *render.Page) { m.write(page, sets.Grammar()) }, outcome)
}

func (m membership) write(page *render.Page, g *grammar.Grammar) {
	if m.reasons == nil {
		page.Lines(fmt.Sprintf("%s is not in %s, which is %s.", spellMembers(asStrings([]string{m.terminal}), 1), m.set, spellSet(asStrings(m.members), 1)))
		return
	}
	table := render.Table{Header: []string{"claim", "by production", "because"}}
	for _, r := range m.reasons {
		production := ""
		if r.Production >= 0 {
			production = numberedProduction(g, r.Production)
		}
		table.Rows = append(table.Rows, []string{r.Claim, production, r.Because})
	}
	page.Table(table)
}

func askWhy(sets *analysis.Sets, question string) (membership, error) {
	g := sets.Grammar()
	parts := regexp.MustCompile(`(?i)^\s*(.+?)\s+(?:is\s+)?(?:in|∈)\s+(first|follow|predict)\s*\(\s*(.+?)\s*\)\s*$`).FindStringSubmatch(question)
	if parts == nil {
		return membership{}, fmt.Errorf("cannot read %s: ask as in 'a in FIRST(A)', '$ in FOLLOW(A)' or 'a in PREDICT(3)'", source.Quote(question))
	}
	set, of := strings.ToUpper(parts[2]), parts[3]
	terminal, err := terminalNamed(g, parts[1])
	if err != nil {
		return membership{}, err
	}
	m := membership{terminal: terminal, set: set + "(" + of + ")"}
	switch number, _ := strconv.Atoi(of); {
	case set == "PREDICT" && (number < 1 || number > len(g.Productions)):
		return m, fmt.Errorf("PREDICT takes the number of a production, from 1 to %d", len(g.Productions))
	case set == "PREDICT":
		m.members, m.reasons = sets.Predict(number-1), sets.WhyPredict(number-1, terminal)
	case !slices.Contains(g.Nonterminals(), of):
		return m, noSuchSymbol("nonterminal", of, g.Nonterminals())
	case set == "FIRST":
		m.members, m.reasons = sets.First(of), sets.WhyFirst(of, terminal)
	default:
		m.members, m.reasons = sets.Follow(of), sets.WhyFollow(of, terminal)
	}
	return m, nil
}

// terminalNamed returns the terminal that text spells, or "" for λ.
func terminalNamed(g *grammar.Grammar, text string) (string, error) {
	terminals := append(g.Terminals(), grammar.End)
	if slices.Contains(terminals, text) {
		return text, nil
	}
	// The reader knows the quotes, and every spelling of λ.
	if f, err := source.Decode("", []byte("<question> -> "+text)); err == nil {
		if read, _ := grammar.Read(f); read != nil && len(read.Productions) == 1 {
			switch rhs := read.Productions[0].RHS; {
			case len(rhs) == 0:
				return "", nil
			case len(rhs) == 1 && slices.Contains(terminals, rhs[0].Name):
				return rhs[0].Name, nil
			}
		}
	}
	return "", noSuchSymbol("terminal", text, terminals)
}

func noSuchSymbol(kind, name string, candidates []string) error {
	if near := source.Nearest(name, candidates); near != "" {
		return fmt.Errorf("the grammar has no %s %s; did you mean %s?", kind, source.Quote(name), source.Quote(near))
	}
	return fmt.Errorf("the grammar has no %s %s", kind, source.Quote(name))
}

func nullIfZero(n int) *int {
	if n == 0 {
		return nil
	}
	return &n
}
