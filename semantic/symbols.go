package semantic

import "example.com/microc/codegen"

// A symbolTable numbers the variables. A block sees all outer names and so can
// hide none: each name stands for at most one variable at a time.
type symbolTable struct {
	variables []variable
	latest    map[string]int32 // the newest variable of each name
	visible   []int32          // the variables in scope, oldest first
}

type variable struct {
	name    codegen.Name
	visible bool
	set     bool // a statement above gives it a value, or the lack has been reported
}

// lookUp returns the variable that a name stands for, if there is one.
func (s *symbolTable) lookUp(name []byte) (n int32, ok bool) {
	n, ok = s.latest[string(name)]
	return n, ok && s.variables[n].visible
}

// enter adds a variable. One without a name is the compiler's own.
func (s *symbolTable) enter(name string) int32 {
	v := variable{name: codegen.Name{Text: name}, visible: name != ""}
	if older, ok := s.latest[name]; ok {
		v.name.Copy = s.variables[older].name.Copy + 1
	}
	n := int32(len(s.variables))
	s.variables, s.latest[name] = append(s.variables, v), n
	if v.visible {
		s.visible = append(s.visible, n)
	}
	return n
}

// mark returns the point to which forgetSince goes back.
func (s *symbolTable) mark() int32 { return int32(len(s.visible)) }

func (s *symbolTable) forgetSince(mark int32) {
	for _, n := range s.visible[mark:] {
		s.variables[n].visible = false
	}
	s.visible = s.visible[:mark]
}
