package engine

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/interp"
)

// A Witness watches an analysis, in order to explain it.
type Witness interface {
	interp.Observer
	// Finished gives it the program and the trace, once the rules have run.
	Finished(*check.Checker)
}
