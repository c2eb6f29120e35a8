package llvm

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/microc/codegen"
)

// A variable holds the pieces of IR that name it, each spelled out once.
type variable struct {
	name   codegen.Name
	global string
	load   string // the end of a line that loads it
	call   string // the line that reads it, once there is one
}

func newVariable(name codegen.Name) variable {
	global := identifier("v", name)
	return variable{name: name, global: global, load: " = load i32, i32* " + global + "\n"}
}

// identifier returns @v.x for the first variable called x, @v2.x for the second.
func identifier(prefix string, name codegen.Name) string {
	if name.Text == "" {
		return "@result." + prefix + strconv.Itoa(name.Copy+1)
	}
	if name.Copy > 0 {
		prefix += strconv.Itoa(name.Copy + 1)
	}
	if strings.ContainsFunc(name.Text, needsQuotes) {
		// No name may hold a zero byte, even escaped.
		text := strings.ReplaceAll(strings.ReplaceAll(name.Text, "%", "%25"), "\x00", "%00")
		return `@"` + prefix + "." + escape(text) + `"`
	}
	return "@" + prefix + "." + name.Text
}

func needsQuotes(r rune) bool {
	return (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') && (r < '0' || r > '9') && r != '_' && r != '.'
}

// escape spells text for use between double quotes.
func escape(text string) string {
	var b []byte
	for _, c := range []byte(text) {
		if c < ' ' || c > '~' || c == '"' || c == '\\' {
			b = fmt.Appendf(b, `\%02X`, c)
		} else {
			b = append(b, c)
		}
	}
	return string(b)
}

// read appends the call that reads v. It passes v's name, for errors.
func (v *variable) read(b []byte) []byte {
	if v.call == "" {
		v.call = "  call void @read_int(i32* " + v.global + ", i8* " + pointer(identifier("name", v.name), v.name.Text) + ")"
	}
	return append(b, v.call...)
}

func (v *variable) define(b []byte) []byte {
	b = append(append(b, v.global...), " = internal global i32 0\n"...)
	if v.call != "" {
		b = append(b, constant(identifier("name", v.name), v.name.Text)...)
	}
	return b
}

// constant defines a global that holds text as a C string.
func constant(global, text string) string {
	return fmt.Sprintf("%s = private constant [%d x i8] c\"%s\\00\"\n", global, len(text)+1, escape(text))
}

// pointer returns the i8* that points at such a constant.
func pointer(global, text string) string {
	return fmt.Sprintf("bitcast ([%d x i8]* %s to i8*)", len(text)+1, global)
}
