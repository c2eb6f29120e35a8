// Package budget stops work that can explode. An algorithm pays for what it
// stores as well as for what it tries, so one number bounds time and memory.
package budget

import (
	"fmt"

	"example.com/microc/grammar/analysis"
)

// A Meter counts steps. Once it has run out it stays so, which lets the inner
// loops just stop and leave the error to their caller.
type Meter struct{ limit, spent int }

// New returns a meter that allows limit steps.
func New(limit int) *Meter { return &Meter{limit: limit} }

// Spend pays for some steps and reports whether the budget covered them.
func (m *Meter) Spend(steps int) bool {
	m.spent += steps
	return m.OK()
}

// OK reports whether the budget has covered everything so far.
func (m *Meter) OK() bool { return m.spent <= m.limit }

// Err returns nil until the budget has run out, and then wraps [analysis.ErrBudget].
func (m *Meter) Err() error {
	if m.OK() {
		return nil
	}
	return fmt.Errorf("%w after %d steps", analysis.ErrBudget, m.limit)
}
