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
	// MaxActivations is how many one function has, beyond one for each function in the program.
	MaxActivations = guess.NewLimit("activations", 20000, guess.Hides,
		"One function is run with this many different sets of arguments, plus one for each function in the program. A warning names a function that has more.")
)

const (
	// A function gets this many runs of a block to reach its fixed point.
	maxSteps         = 4000
	maxStepsPerBlock = 200

	// The memory budget is for crowded times as many small activations as one function may have.
	crowded = 16
	// activationOverhead is roughly the bytes that one takes besides its key.
	activationOverhead = 512
)

// mostActivations is how many one function may have. It grows with the program,
// since a wrapper has one for each callback, and falls as the run uses up its memory.
func (m *Machine) mostActivations() int {
	most := MaxActivations.Value() + len(m.Program.Funcs)
	budget := int64(most) * crowded * activationOverhead
	switch {
	case m.size > 2*budget:
		return 1
	case m.size > budget:
		return crowded
	}
	return most
}

// exhausted reports whether the activation is to be given up.
func (f *Frame) exhausted() bool {
	return f.steps > maxSteps+maxStepsPerBlock*len(f.Func.Blocks) || f.stopped()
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

func withNote(notes []Note, n Note) []Note {
	if slices.Contains(notes, n) {
		return notes
	}
	return append(notes, n)
}
