package workbench

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar/analysis"
)

func setsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sets G",
		Short: "Print nullable, FIRST, FOLLOW and the predict sets",
		Example: `  microc grammar sets micro
  microc grammar sets homework.txt -k 2
  microc grammar sets homework.txt --steps
  microc grammar sets homework.txt --format dot | dot -Tsvg > relations.svg
  microc grammar sets homework.txt --why 'else in FOLLOW(S)'`,
		Args: cli.Args("G"),
	}
	var options lookaheadOptions
	options.addFlags(cmd)
	format := formatFlag(cmd, "dot")
	steps := cmd.Flags().Bool("steps", false, "show the working: initial sets, relations and components")
	why := cmd.Flags().String("why", "", "explain one `member`, as in 'a in FIRST(A)', '$ in FOLLOW(A)' or 'a in PREDICT(3)'")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		asks := cmd.Flags().Changed("why")
		switch {
		case options.k > 1 && (*steps || asks || *format == "dot"):
			return errors.New("--steps, --why and --format dot explain the sets for k = 1 only")
		case asks && (*steps || *format == "dot"):
			return errors.New("--why cannot be combined with --steps or --format dot")
		}
		sets, err := options.loadSets(cmd, args[0])
		if err != nil {
			return err
		}
		if asks {
			return answerWhy(cmd, *format, sets, *why)
		}
		setsK, _, err := options.compute(sets)
		if err != nil {
			return err
		}
		if *format == formatJSON {
			return cli.WriteJSON(cmd.OutOrStdout(), newSetsJSON(sets, setsK, *steps))
		}
		return writePage(cmd, *format, func(page *render.Page) {
			if *format == "dot" {
				writeRelationsDOT(page.W, sets)
				return
			}
			if *steps {
				writeWorking(page, sets)
			}
			writeSets(page, sets, setsK, options.k)
		})
	}
	return cmd
}

func writeSets(page *render.Page, sets *analysis.Sets, setsK lookaheadSets, k int) {
	g, suffix := sets.Grammar(), ""
	if k > 1 {
		suffix = "_" + strconv.Itoa(k)
	}
	table := render.Table{Header: []string{"nonterminal", "nullable", "FIRST" + suffix, "FOLLOW" + suffix}}
	for _, a := range g.Nonterminals() {
		nullable := "no"
		if sets.Nullable(a) {
			nullable = "yes"
		}
		table.Rows = append(table.Rows, []string{a, nullable, spellSet(setsK.First(a), k), spellSet(setsK.Follow(a), k)})
	}
	page.Table(table)

	table = render.Table{Header: []string{"no.", "production", "PREDICT" + suffix}}
	for i, p := range g.Productions {
		table.Rows = append(table.Rows, []string{strconv.Itoa(i + 1), plainProduction(p), spellSet(setsK.Predict(i), k)})
	}
	page.Table(table)
}

type setsJSON struct {
	Nullable []string               `json:"nullable"`
	First    map[string][]string    `json:"first"`
	Follow   map[string][]string    `json:"follow"`
	Predict  [][]string             `json:"predict"`
	Steps    map[string]workingJSON `json:"steps,omitempty"`
}

type workingJSON struct {
	Initial    map[string][]string `json:"initial"`
	Includes   map[string][]string `json:"includes"`
	Components [][]string          `json:"components"`
}

func newSetsJSON(sets *analysis.Sets, setsK lookaheadSets, steps bool) setsJSON {
	g := sets.Grammar()
	result := setsJSON{Nullable: []string{}, First: map[string][]string{}, Follow: map[string][]string{}}
	for _, a := range g.Nonterminals() {
		if sets.Nullable(a) {
			result.Nullable = append(result.Nullable, a)
		}
		result.First[a], result.Follow[a] = joinMembers(setsK.First(a)), joinMembers(setsK.Follow(a))
	}
	slices.Sort(result.Nullable)
	for p := range g.Productions {
		result.Predict = append(result.Predict, joinMembers(setsK.Predict(p)))
	}
	if steps {
		result.Steps = map[string]workingJSON{"first": workingJSON(sets.FirstWorking()), "follow": workingJSON(sets.FollowWorking())}
	}
	return result
}

func joinMembers(members [][]string) []string {
	joined := make([]string, len(members))
	for i, member := range members {
		joined[i] = strings.Join(member, " ")
	}
	return joined
}
