package workbench

import "example.com/microc/parser/general"

type parseJSON struct {
	Accepted   bool         `json:"accepted"`
	Analysis   []int        `json:"analysis"`
	Method     string       `json:"method"`
	Trees      string       `json:"trees,omitempty"` // a string, since the number can have any size
	Second     []int        `json:"second_analysis,omitempty"`
	Derivation [][]string   `json:"derivation,omitempty"`
	Position   int          `json:"position,omitempty"`
	Found      string       `json:"found,omitempty"`
	Expected   []string     `json:"expected,omitzero"`
	Moves      []moveJSON   `json:"moves,omitempty"`
	Items      [][]itemJSON `json:"items,omitempty"`
	Table      [][][]string `json:"table,omitempty"`
}

type moveJSON struct {
	Input      []string         `json:"input"`
	Stack      []string         `json:"stack"`
	Output     []int            `json:"output"`
	Move       general.MoveKind `json:"move"`
	Production int              `json:"production,omitempty"`
}

type itemJSON struct {
	Production int `json:"production"`
	Dot        int `json:"dot"`
	Origin     int `json:"origin"`
}

func (p *parsing) json() parseJSON {
	result := parseJSON{Accepted: p.Rejection == nil, Analysis: productionNumbers(p.Analysis), Method: p.method, Second: productionNumbers(p.second), Table: p.Table}
	if p.Rejection != nil {
		result.Position, result.Found, result.Expected = p.Rejection.Position+1, p.terminalAt(p.Rejection.Position), append([]string{}, p.Rejection.Expected...)
	}
	if p.count != nil {
		result.Trees = p.count.String()
	} else if p.Forest != nil {
		result.Trees = "infinite"
	}
	if p.derivation != nil {
		result.Derivation = [][]string{{p.g.Start}}
	}
	for _, form := range p.derivation {
		result.Derivation = append(result.Derivation, names(form.symbols))
	}
	for _, m := range p.Moves {
		move := moveJSON{Input: p.rest(m.Position), Stack: names(m.Stack), Output: productionNumbers(m.Output), Move: m.Kind}
		if m.Kind == general.Expand || m.Kind == general.Retry {
			move.Production = m.Production + 1
		}
		result.Moves = append(result.Moves, move)
	}
	for _, set := range p.Items {
		items := []itemJSON{}
		for _, it := range set {
			items = append(items, itemJSON{it.Production + 1, it.Dot, it.Origin})
		}
		result.Items = append(result.Items, items)
	}
	return result
}
