package workbench

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/cmd/microc/internal/render"
	"example.com/microc/grammar"
	"example.com/microc/grammar/analysis"
)

type classJSON struct {
	Type      int            `json:"type"`
	Name      string         `json:"name"`
	Obstacles []obstacleJSON `json:"obstacles"`
}

type obstacleJSON struct {
	Production int    `json:"production"`
	Rule       string `json:"rule"`
	Reason     string `json:"reason"`
}

func classifyCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "classify G",
		Short: "Give a grammar's Chomsky type",
		Long: `Give a grammar's Chomsky type, and the rule that prevents a higher one.
This command alone takes left sides of several symbols, as in "a B -> a b".`,
		Example: "  microc grammar classify homework.txt",
		Args:    cli.Args("G"),
	}
	format := formatFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		g, err := loadUnrestricted(cmd, args[0])
		if err != nil {
			return err
		}
		class := analysis.Classify(g)
		result := classJSON{Type: class.Type, Name: class.Name, Obstacles: []obstacleJSON{}}
		lines := []string{fmt.Sprintf("Type %d: %s.", class.Type, class.Name)}
		if len(class.Obstacles) > 0 {
			lines = append(lines, fmt.Sprintf("It is not of type %d because of", class.Type+1))
		}
		for _, o := range class.Obstacles {
			result.Obstacles = append(result.Obstacles, obstacleJSON{o.Rule + 1, g.Rules[o.Rule].String(), o.Reason})
			lines = append(lines, fmt.Sprintf("  %d. %s  (%s)", o.Rule+1, g.Rules[o.Rule], o.Reason))
		}
		return answer(cmd, *format, result, func(page *render.Page) { page.Lines(lines...) }, nil)
	}
	return cmd
}

func loadUnrestricted(cmd *cobra.Command, name string) (*grammar.Unrestricted, error) {
	if g, builtin := grammar.Builtin(name); builtin {
		return g.Unrestricted(), nil
	}
	f, err := cli.ReadFile(name, cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	g, diagnostics := grammar.ReadUnrestricted(f)
	if g == nil {
		return nil, diagnostics
	}
	cli.Report(cmd.ErrOrStderr(), diagnostics)
	return g, nil
}
