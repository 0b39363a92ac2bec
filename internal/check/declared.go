package check

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A Declared is a function marked //tx:readonly.
type Declared struct {
	trace.Scope
	// Held says that it opens no transaction and uses its caller's, so that it is
	// checked as if that were open, and read-only, throughout.
	Held bool
}

// IsDeclared is the [Claim.Start] of a rule that looks into a Declared.
const IsDeclared = "is marked //tx:readonly"

func (c *Checker) findDeclared() {
	for _, fn := range c.Program.Funcs {
		if fn.Symbol.Marks&ir.ReadOnly == 0 || !c.Selected(fn) {
			continue
		}
		d := Declared{Scope: trace.Scope{In: c.Roots.InTransaction(fn)}}
		for h := range d.Walk(trace.Query{Kinds: trace.Statement}) {
			if h.Given && c.JoinAt(h, true) < 0 {
				d.Held = true
				break
			}
		}
		alone := c.Roots.Alone(fn)
		if !d.Held || c.wrapperOf(fn).opensItself {
			d.In, d.Held = alone, false
		}
		c.Declared = append(c.Declared, d)
	}
}

// A wrapper tells what a function does when no transaction is open.
type wrapper struct {
	// runs has the statements that it runs in a transaction of its own, and under
	// the zero route its callbacks. The value says if that is read-write.
	runs        map[trace.Route]bool
	opensItself bool
}

func (c *Checker) wrapperOf(fn *program.Func) *wrapper {
	w := c.wrappers[fn]
	if w != nil {
		return w
	}
	w = &wrapper{runs: map[trace.Route]bool{}}
	c.wrappers[fn] = w
	acts := []*trace.Activation{c.Roots.Alone(fn)}
	for i := 0; i < len(acts); i++ {
		for _, call := range acts[i].Calls {
			if call.To.Reaches(trace.Begin) && !slices.Contains(acts, call.To) {
				acts = append(acts, call.To)
			}
		}
		for _, hold := range acts[i].Holds {
			if hold.Kind == trace.Tx && !hold.Borrowed {
				w.opensItself = w.opensItself || i == 0
				w.add(trace.Scope{In: acts[i], Hold: hold})
			}
		}
	}
	return w
}

func (w *wrapper) add(s trace.Scope) {
	for h := range s.Walk(trace.Query{Kinds: trace.Statement | trace.Unfollowed}) {
		var way trace.Route
		if h.Kind == trace.Statement && len(h.On) > 0 {
			way = h.Route()
		} else if !h.Opaque {
			continue
		}
		w.runs[way] = w.runs[way] || s.Hold.Access == trace.ReadWrite
	}
}

// JoinAt returns the first step that would have begun a transaction for the
// statement, had none been open, or -1. Only a read-write one counts,
// unless orReadOnly is set.
func (c *Checker) JoinAt(h *trace.Hit, orReadOnly bool) int {
	return slices.IndexFunc(h.Calls, func(call *trace.Call) bool {
		if call.Writable || call.Joins && orReadOnly {
			return true
		}
		if call.To.Func.Parent != nil {
			return false
		}
		runs := c.wrapperOf(call.To.Func).runs
		var ways []trace.Route
		if len(call.To.Callbacks)+len(call.To.Carried) > 0 {
			ways = append(ways, trace.Route{})
		}
		for i := range h.Last() + 1 {
			ways = append(ways, trace.Route{Blamed: h.Step(i).Key(), Sink: h.Sink()})
		}
		return slices.ContainsFunc(ways, func(way trace.Route) bool {
			writable, found := runs[way]
			return writable || found && orReadOnly
		})
	})
}
