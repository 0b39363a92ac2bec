package engine

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/interp"
)

// A Witness watches an analysis, in order to explain it.
type Witness interface {
	interp.Observer
	// Starting gives it the machine, which has yet to run.
	Starting(*interp.Machine)
	// Finished gives it the trace, once the rules have run.
	Finished(*check.Checker)
}
