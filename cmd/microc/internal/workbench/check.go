package workbench

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar/analysis"
)

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check G",
		Short: "Say whether a grammar is LL(k), and if not, why",
		Long: `Say whether a grammar is LL(1), find the least k for strong and for full LL(k),
and explain each conflict with example sentences and the likely cure.
The exit code is 0 if the LL(1) table can drive a parser, and 1 if not.`,
		Example: `  microc grammar check homework.txt
  microc grammar check homework.txt --max-k 5
  microc grammar check homework.txt --prefer 'E -> else S'`,
		Args: cli.Args("G"),
	}
	var options lookaheadOptions
	cmd.Flags().IntVar(&options.k, "max-k", 3, "the largest k to try")
	budgetVar(cmd, &options.budget, analysis.DefaultBudget)
	all := cmd.Flags().Bool("all", false, "do not cut long lists")
	cli.PreferFlag(cmd)
	format := formatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := options.validate("--max-k"); err != nil {
			return err
		}
		g, err := cli.LoadGrammar(cmd, args[0])
		if err != nil {
			return err
		}
		r := newCheckReport(analysis.NewSets(g), options, *all || *format == formatJSON)
		if *format == formatJSON {
			err = cli.WriteJSON(cmd.OutOrStdout(), r.json())
		} else {
			err = writePage(cmd, *format, func(page *render.Page) { r.write(page) })
		}
		if err != nil || r.usable() {
			return err
		}
		cli.Report(cmd.ErrOrStderr(), analysis.NewTable(r.sets).Loops())
		return cli.No
	}
	return cmd
}

// A checkReport is all that check has found out.
type checkReport struct {
	sets    *analysis.Sets
	options lookaheadOptions
	uncut   bool
	verdict analysis.Verdict

	open, settled conflictList
}

type conflictList struct {
	count  int
	listed []witnessedConflict
}

type witnessedConflict struct {
	analysis.Conflict
	analysis.Witness
	err error // why there is no witness
}

// How many items a list keeps when it is cut, and when it is not.
const (
	shortList = 10
	longList  = 200_000
)

func newCheckReport(sets *analysis.Sets, options lookaheadOptions, uncut bool) *checkReport {
	r := &checkReport{sets: sets, options: options, uncut: uncut, verdict: analysis.Decide(sets, options.k, options.budget)}
	table := analysis.NewTable(sets)
	r.open.count, r.settled.count = table.CountConflicts()
	witnesses := analysis.NewWitnesses(sets, options.budget)
	for c := range table.Conflicts {
		list := &r.open
		if c.Settled {
			list = &r.settled
		}
		if len(list.listed) < r.limit() {
			w, err := witnesses.Find(c)
			list.listed = append(list.listed, witnessedConflict{c, w, err})
		}
		if len(r.open.listed)+len(r.settled.listed) == min(r.open.count, r.limit())+min(r.settled.count, r.limit()) {
			break
		}
	}
	return r
}

func (r *checkReport) limit() int {
	if r.uncut {
		return longList
	}
	return shortList
}

// usable reports whether the LL(1) table, with its preferences, can drive a parser.
func (r *checkReport) usable() bool {
	return r.open.count == 0 && r.verdict.Never != analysis.EmptyLanguage && r.verdict.Never != analysis.LeftRecursion
}

type checkJSON struct {
	LL1            bool            `json:"ll1"`
	StrongK        *int            `json:"strong_k"`
	FullK          *int            `json:"full_k"`
	Never          string          `json:"never,omitempty"`
	Usable         bool            `json:"usable"`
	LeftRecursive  []string        `json:"left_recursive"`
	LeftRecursions []recursionJSON `json:"left_recursions"`
	Cycles         []recursionJSON `json:"cycles"`
	Unreachable    []string        `json:"unreachable"`
	Unproductive   []string        `json:"unproductive"`
	Conflicts      []conflictJSON  `json:"conflicts"`
	Settled        []conflictJSON  `json:"settled"`
	Undecided      []undecidedJSON `json:"undecided"`
}

type recursionJSON struct {
	Kind        string   `json:"kind"`
	Path        []string `json:"path"`
	Productions []int    `json:"productions"`
}

type conflictJSON struct {
	Nonterminal string     `json:"nonterminal"`
	Terminal    string     `json:"terminal"`
	Productions []int      `json:"productions"`
	Kind        string     `json:"kind"`
	Prefix      []string   `json:"prefix"`
	Examples    [][]string `json:"examples"`
	Ambiguous   *[]string  `json:"ambiguous_sentence,omitempty"`
	Rejected    [][]string `json:"rejected,omitempty"`
	Missing     string     `json:"no_examples,omitempty"`
	Cure        string     `json:"cure"`
}

type undecidedJSON struct {
	What    string `json:"what"` // the key that lacks something
	Message string `json:"message"`
}

func (r *checkReport) json() checkJSON {
	sorted := func(names []string) []string { slices.Sort(names); return names }
	return checkJSON{
		LL1:            r.verdict.Strong.K == 1,
		StrongK:        nullIfZero(r.verdict.Strong.K),
		FullK:          nullIfZero(r.verdict.Full.K),
		Never:          string(r.verdict.Never),
		Usable:         r.usable(),
		LeftRecursive:  sorted(r.sets.LeftRecursive()),
		LeftRecursions: recursionsJSON(r.sets.LeftRecursions()),
		Cycles:         recursionsJSON(r.sets.Cycles()),
		Unreachable:    sorted(r.sets.Unreachable()),
		Unproductive:   sorted(r.sets.Unproductive()),
		Conflicts:      r.open.json(),
		Settled:        r.settled.json(),
		Undecided:      r.undecided(),
	}
}

func recursionsJSON(recursions []analysis.Recursion) []recursionJSON {
	list := []recursionJSON{}
	for _, r := range recursions {
		list = append(list, recursionJSON{r.Kind(), r.Path, productionNumbers(r.Productions)})
	}
	return list
}

func (l conflictList) json() []conflictJSON {
	list := make([]conflictJSON, len(l.listed))
	for i, c := range l.listed {
		list[i] = conflictJSON{Nonterminal: c.Nonterminal, Terminal: c.Terminal, Productions: productionNumbers(c.Productions),
			Kind: string(c.Kind), Prefix: c.Prefix, Examples: c.Sentences, Cure: c.Cure}
		if c.Ambiguity != nil {
			list[i].Ambiguous = &c.Ambiguity.Sentence
		}
		for _, n := range c.Rejected {
			list[i].Rejected = append(list[i].Rejected, c.Sentences[n])
		}
		if errors.Is(c.err, analysis.ErrBudget) {
			list[i].Missing = "budget"
		} else if c.err != nil {
			list[i].Missing = "useless"
		}
	}
	return list
}

// undecided says what the budget left open.
func (r *checkReport) undecided() []undecidedJSON {
	list := []undecidedJSON{}
	if k := r.verdict.Strong.Undecided; k > 0 {
		list = append(list, undecidedJSON{"strong_k", fmt.Sprintf("strong LL(k) for k from %d on", k)})
	}
	if k := r.verdict.Full.Undecided; k > 0 {
		list = append(list, undecidedJSON{"full_k", fmt.Sprintf("full LL(k) for k from %d on", k)})
	}
	listed, lacking := slices.Concat(r.open.listed, r.settled.listed), 0
	for _, c := range listed {
		if errors.Is(c.err, analysis.ErrBudget) {
			lacking++
		}
	}
	if lacking > 0 {
		list = append(list, undecidedJSON{"examples", "examples for " + spellConflicts(lacking)})
	}
	if more := r.open.count + r.settled.count - len(listed); more > 0 && r.uncut {
		list = append(list, undecidedJSON{"conflicts", spellConflicts(more) + " beyond those listed"})
	}
	return list
}
