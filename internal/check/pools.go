package check

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// This file is for the rules about statements that run outside any transaction.
// The trace starts only from functions that can hold a connection, so they ask for more of it.

// Operations returns an activation for each function that uses a handle, with nothing known of its inputs.
func (c *Checker) Operations() (acts []*trace.Activation) {
	for _, fn := range c.Program.Funcs {
		if c.Selected(fn) && !fn.Generated() && c.Wiring.Does(fn, wiring.UsesHandles) {
			acts = append(acts, c.Roots.Alone(fn))
		}
	}
	return acts
}

// OnlyOnPool returns a test of whether a hit's statement runs on a pool whoever
// calls its scope's function, which may have been run with nothing known of its inputs.
func (c *Checker) OnlyOnPool() func(*trace.Hit) bool {
	// held has the functions that some caller gives a transaction or a connection.
	held := map[*program.Func]bool{}
	for _, act := range c.Activations {
		for _, call := range act.Calls {
			if slices.ContainsFunc(call.Open, func(a trace.Addr) bool { return slices.Contains(call.Passed, a) }) {
				held[call.To.Func] = true
			}
		}
	}
	return func(h *trace.Hit) bool {
		if !h.Pooled {
			return false
		}
		// With part of the program in view, the rest may have a transaction to give.
		noOtherHandle := !c.Wiring.Partial && !held[h.Scope.In.Func] && !h.Pool.Has(wiring.InTx)
		return noOtherHandle || c.NamesPool(h.Event.Place)
	}
}

// NamesPool reports whether the call at a place is given a handle whose type is always a pool.
func (c *Checker) NamesPool(at trace.Place) bool {
	call := c.Flow.Index(at.Func).At(at.Site)
	return call != nil && slices.ContainsFunc(call.Args, func(r ir.Reg) bool {
		if def := c.Flow.Index(at.Func).Def(r); def != nil && def.Op == ir.Tag {
			r = def.Args[0]
		}
		return r != ir.Blank && at.Func.Type(r).Role == model.Pool
	})
}

// StartsUp reports whether a function runs only before the program serves, when nobody else wants a connection.
func (c *Checker) StartsUp(fn *program.Func) bool { return startUp.On() && c.startsUp(fn) }
