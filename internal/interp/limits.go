package interp

import (
	"fmt"
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/program"
)

// Reaching one of these limits gives a warning that names the function.
var (
	// MaxDepth is how many calls deep a callee's results are waited for.
	MaxDepth = guess.NewLimit("call-depth", 200, guess.Hides,
		"Functions that are more calls deep than this are still checked, but what they do to a transaction is unknown. A warning says so.")
	// MaxStates is how many partitions one block has.
	MaxStates = guess.NewLimit("combinations", 256, guess.Hides,
		"At one point of a function, this many combinations of open transactions and rows are followed. A warning names a function that has more.")
	// Budget is the work that the analysis may do for each instruction of the program.
	Budget = guess.NewLimit("budget", 100, guess.Hides,
		"The analysis may take this many steps for each instruction of the program, and one function an eighth of them all. Past that, a function that has had more than its share is run once, with nothing known of its arguments. A warning names it.")
)

// Work is counted in steps, so that the same program always meets the budget at the
// same point. A step is an instruction that is run, or a few values that are copied or joined.
const (
	// The budget is that of a program with this many more instructions, and a
	// function's share that of one with so many more, so that neither is ever tiny.
	spareProgramInstrs  = 40_000
	spareFunctionInstrs = 100
	// valuesPerStep is how many registers or cells are copied in the time of one step.
	valuesPerStep = 8
	// stepsPerActivation is for the memory that one keeps.
	stepsPerActivation = 20
)

// A budget counts work. The whole run takes at most twice its total: that much
// before it is used up, and each function's share afterwards.
type budget struct {
	total, used int64
	spent       []int64 // by function, without its callees
}

func newBudget(prog *program.Program) budget {
	instrs := int64(spareProgramInstrs)
	for _, fn := range prog.Funcs {
		instrs += int64(fn.Size())
	}
	return budget{total: instrs * int64(Budget.Value()), spent: make([]int64, len(prog.Funcs))}
}

func share(fn *program.Func) int64 {
	return int64(fn.Size()+spareFunctionInstrs) * int64(Budget.Value())
}

// overspent reports whether a function is to get no more activations of its own.
func (b *budget) overspent(fn *program.Func) bool {
	spent := b.spent[fn.ID]
	if b.used <= b.total && spent <= b.total/8 {
		return false
	}
	return spent > share(fn)
}

// charge counts steps against the running function.
func (m *Machine) charge(steps int) {
	m.budget.used += int64(steps)
	if len(m.stack) > 0 {
		m.budget.spent[m.stack[len(m.stack)-1].act.Func.ID] += int64(steps)
	}
}

// Steps returns the work that the machine has done, and its budget.
func (m *Machine) Steps() (used, budget int64) { return m.budget.used, m.budget.total }

// exhausted reports whether the activation is to be given up. Even that of a
// function which is overspent gets one share, or its fallback could not be run.
func (f *Frame) exhausted() bool {
	own := f.budget.spent[f.Func.ID] - f.spentBefore
	return f.budget.overspent(f.Func) && own > share(f.Func) || f.stopped()
}

// A Note says something of a function: "has too many paths".
type Note struct {
	Func *program.Func
	Text string
}

// Limit notes that a function was not analysed in full.
func (m *Machine) Limit(fn *program.Func, format string, args ...any) {
	m.Limits = withNote(m.Limits, Note{fn, fmt.Sprintf(format, args...) + "; findings in it may be missing"})
}

func (m *Machine) noteOverspent(fn *program.Func) {
	m.Limit(fn, "takes more than its share of the analysis, and was checked in outline only")
}

func withNote(notes []Note, n Note) []Note {
	if slices.Contains(notes, n) {
		return notes
	}
	return append(notes, n)
}
