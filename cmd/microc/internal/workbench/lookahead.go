package workbench

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
)

// maxLookahead is the largest k that a flag may ask for.
const maxLookahead = 8

// lookaheadOptions are the flags that sets and table share.
type lookaheadOptions struct {
	k      int
	budget int
}

func (o *lookaheadOptions) addFlags(cmd *cobra.Command) {
	cmd.Flags().IntVarP(&o.k, "lookahead", "k", 1, "the number of terminals to look ahead")
	budgetVar(cmd, &o.budget, analysis.DefaultBudget)
	cli.PreferFlag(cmd)
}

func (o *lookaheadOptions) validate(kFlag string) error {
	if o.k < 1 || o.k > maxLookahead {
		return fmt.Errorf("%s must be from 1 to %d", kFlag, maxLookahead)
	}
	return nil
}

// loadSets reads the argument G, and warns of its useless symbols.
func (o *lookaheadOptions) loadSets(cmd *cobra.Command, name string) (*analysis.Sets, error) {
	if err := o.validate("-k"); err != nil {
		return nil, err
	}
	g, err := cli.LoadGrammar(cmd, name)
	if err != nil {
		return nil, err
	}
	sets := analysis.NewSets(g)
	cli.Report(cmd.ErrOrStderr(), sets.Warnings())
	return sets, nil
}

// lookaheadSets are sets whose members are strings of terminals.
type lookaheadSets interface {
	First(nonterminal string) [][]string
	Follow(nonterminal string) [][]string
	Predict(production int) [][]string
}

// A lookaheadTable is the LL(1) or a strong LL(k) table.
type lookaheadTable interface {
	Row(nonterminal string) []analysis.Entry
}

// compute returns the sets and the table for the k of the flags.
func (o *lookaheadOptions) compute(sets *analysis.Sets) (lookaheadSets, lookaheadTable, error) {
	if o.k == 1 {
		if size := sets.Size(); size > o.budget {
			return nil, nil, fmt.Errorf("the sets have %d members, more than the budget of %d; raise --budget", size, o.budget)
		}
		return singleTerminals{sets}, analysis.NewTable(sets), nil
	}
	setsK, err := analysis.NewSetsK(sets, o.k, o.budget)
	if err != nil { // k is valid, so it is the budget
		return nil, nil, fmt.Errorf("the sets for k = %d need more than the budget of %d steps; lower -k or raise --budget", o.k, o.budget)
	}
	return setsK, analysis.NewTableK(setsK), nil
}

// singleTerminals gives the sets for k = 1 the form of the others.
type singleTerminals struct{ sets *analysis.Sets }

func (s singleTerminals) First(a string) [][]string  { return asStrings(s.sets.First(a)) }
func (s singleTerminals) Follow(a string) [][]string { return asStrings(s.sets.Follow(a)) }
func (s singleTerminals) Predict(p int) [][]string   { return asStrings(s.sets.Predict(p)) }

func asStrings(terminals []string) [][]string {
	members := make([][]string, len(terminals))
	for i, t := range terminals {
		if t != "" {
			members[i] = terminals[i : i+1]
		}
	}
	return members
}

// spellTerminals returns a string of terminals as a grammar would spell it.
func spellTerminals(terminals []string) string {
	if len(terminals) == 0 {
		return "λ"
	}
	words := make([]string, len(terminals))
	for i, t := range terminals {
		words[i] = grammar.Symbol{Name: t}.String()
	}
	return strings.Join(words, " ")
}

// spellMembers lists the members of a set, λ last. Commas would be confused
// with the terminal, so spaces part single terminals and '|' longer strings.
func spellMembers(members [][]string, k int) string {
	words := make([]string, len(members))
	for i, member := range members {
		words[i] = spellTerminals(member)
	}
	if len(members) > 0 && len(members[0]) == 0 {
		words = append(words[1:], words[0])
	}
	if k > 1 {
		return strings.Join(words, " | ")
	}
	return strings.Join(words, " ")
}

func spellSet(members [][]string, k int) string {
	if len(members) == 0 {
		return "{ }"
	}
	return "{ " + spellMembers(members, k) + " }"
}

// productionNumbers returns the numbers by which people know productions.
func productionNumbers(indexes []int) []int {
	numbers := make([]int, len(indexes))
	for i, p := range indexes {
		numbers[i] = p + 1
	}
	return numbers
}

// numberedProduction returns "4. E -> else S".
func numberedProduction(g *grammar.Grammar, p int) string {
	return strconv.Itoa(p+1) + ". " + plainProduction(g.Productions[p])
}

// plainProduction leaves out the actions, which analysis ignores.
func plainProduction(p grammar.Production) string {
	p.RHS = p.Symbols()
	return p.String()
}

// spellConflicts returns "1 conflict" or "2 conflicts".
func spellConflicts(n int) string {
	if n == 1 {
		return "1 conflict"
	}
	return fmt.Sprintf("%d conflicts", n)
}
