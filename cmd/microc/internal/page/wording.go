package page

import (
	"strings"

	"example.com/microc/cmd/microc/internal/cli"
	"example.com/microc/lexer/source"
)

// withoutFlags rewords advice about the command's flags, which the page lacks.
func withoutFlags(text string) string {
	return strings.NewReplacer(
		"use -g extended", "choose it as the language",
		" Try --method earley.", "",
		" (--max-errors)", "",
		" (see --budget)", "",
		" (--all lists them)", "",
	).Replace(text)
}

// forPage converts diagnostics. Those without a place get line 0.
func forPage(diagnostics source.Diagnostics) []cli.Diagnostic {
	list := cli.ForJSON(diagnostics)
	for i := range list {
		d := &list[i]
		if d.Message = withoutFlags(d.Message); diagnostics[i].File == nil {
			d.Range = cli.Range{}
		}
		for j, note := range d.Notes {
			d.Notes[j].Message = withoutFlags(note.Message)
		}
		if d.Fix != nil {
			d.Fix.Message = withoutFlags(d.Fix.Message)
		}
	}
	return list
}
