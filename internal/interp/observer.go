package interp

import (
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// An Observer watches a run, in order to explain it.
type Observer interface {
	// Probes reports whether the trace is to have a Probe event before the instruction at a site.
	Probes(fn *program.Func, site int32) bool
	// Pruned says that one edge out of a block was not taken, because of the value tested.
	Pruned(act *trace.Activation, block, edge int, tested *value.Value, open []trace.Addr)
	// Summarised says what an activation was given, and how it can return.
	Summarised(act *trace.Activation, inputs, cells []*value.Value, outcomes []Outcome)
}

// An Outcome is one way for an activation to return.
type Outcome struct {
	Results []*value.Value
	// Cells has those that were passed and then new ones. One that was left alone is nil.
	Cells []*value.Value

	loaded loaded
}
