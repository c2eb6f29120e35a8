package llvm

import (
	_ "embed" // for the run-time support
	"strings"

	"example.com/microc/codegen"
	"example.com/microc/codegen/internal/failure"
)

// The run-time support is written in IR. In it, {name} stands for a pointer to
// one of the strings below.
var (
	//go:embed runtime/write.ll
	writeIR string
	//go:embed runtime/read.ll
	readIR string
	//go:embed runtime/divide.ll
	divideIR string
	//go:embed runtime/fail.ll
	failIR string
)

var runtimeStrings = [...]struct{ name, text string }{
	{"first", "%d"},
	{"later", " %d"},
	{"mode", "w"},
	{"ended", failure.Prefix + failure.EndOfInput + "\n"},
	{"malformed", failure.Prefix + failure.NotInteger + "\n"},
	{"range", failure.Prefix + failure.OutOfRange + "\n"},
	{"zero", failure.Prefix + failure.ZeroDivide + "\n"},
}

// runtime appends the functions that the program calls, and no others.
func (w *Writer) runtime(b []byte) []byte {
	ir := ""
	if w.used[codegen.Write] || w.used[codegen.EndLine] {
		ir += "\n" + writeIR
	}
	if w.used[codegen.Read] {
		ir += "\n" + readIR
	}
	if w.used[codegen.Div] {
		ir += "\n" + divideIR
	}
	if w.used[codegen.Read] || w.used[codegen.Div] {
		ir += "\n" + failIR
	}
	constants := "\n"
	for _, s := range runtimeStrings {
		if mark := "{" + s.name + "}"; strings.Contains(ir, mark) {
			ir = strings.ReplaceAll(ir, mark, pointer("@text."+s.name, s.text))
			constants += constant("@text."+s.name, s.text)
		}
	}
	if ir == "" {
		return b
	}
	return append(append(b, ir...), constants...)
}
