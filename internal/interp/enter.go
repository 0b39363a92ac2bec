package interp

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file has the caller's side of a call of one of the program's functions.

// enter calls a function of the program.
func (f *Frame) enter(c *Call, st *State, fn *program.Func, inputs []*value.Value) []Fork {
	// A worker has its job as one more input: see delegate.
	hasJob := c.Instr.Op == ir.Send || c.Instr.Op == ir.Select
	if len(inputs) != int(fn.Inputs) && !hasJob || !f.policy.follows(f, fn) {
		return f.Unfollowed(c, st, inputs)
	}
	s, x, isNew := f.summarise(st, fn, f.envFor(c, st, fn, inputs), inputs)
	if s == nil {
		f.Limit(fn, "is called in too many different ways")
		return f.Unfollowed(c, st, inputs)
	}
	edge := &trace.Call{Place: c.Place, CallMode: c.CallMode, From: f.act, To: s.act, Open: f.OpenHolds(st), Passed: x.from, Taints: x.taints}
	if isNew {
		s.act.Caller, s.act.Taints, s.act.Callbacks, s.act.Carried = edge, x.taints, x.callbacks, x.carried
		f.evaluateOrPostpone(st, s, inputs)
	}
	if f.policy.traces && f.worthRecording(edge, s) {
		f.act.Calls = append(f.act.Calls, edge)
	}
	if !s.done { // recursion, or a limit
		for _, v := range inputs {
			f.Havoc(st, v)
		}
		return Only(st)
	}
	return f.resume(c, st, s, &x, edge)
}

// envFor tells a callee only what it can make use of, so that more calls share its summary.
func (f *Frame) envFor(c *Call, st *State, fn *program.Func, inputs []*value.Value) (e env) {
	if f.Wiring.Does(fn, wiring.UsesHandles) {
		e.escaped = f.AnyEscaped(st)
	}
	runsCallback := len(inputs) > int(fn.Inputs) || slices.ContainsFunc(inputs, (*value.Value).IsClosure)
	if runsCallback || f.Wiring.Does(fn, wiring.ChoosesBackend) {
		e.backend = cmp.Or(c.backend, f.backend(st))
	}
	return e
}

func (f *Frame) evaluateOrPostpone(st *State, s *summary, inputs []*value.Value) {
	if len(f.stack) < MaxDepth.Value() {
		f.evaluate(s)
		return
	}
	f.postponed = append(f.postponed, s)
	if !f.tooDeep && len(f.holdsIn(st, inputs...)) > 0 {
		f.tooDeep = true
		f.Limit(s.act.Func, "is more than %d calls deep in a transaction", MaxDepth.Value())
	}
}

// worthRecording reports whether a rule can have any use for a call.
func (f *Frame) worthRecording(edge *trace.Call, callee *summary) bool {
	act := callee.act
	if !callee.done || len(act.Events) > 0 || len(act.Calls) > 0 {
		return true
	}
	// A helper that joins the context's transaction does nothing, where it might have begun one.
	return edge.Taints&trace.HoldInContext != 0 && f.Wiring.Does(act.Func, wiring.Acquires)
}

// resume applies each outcome of a call to the caller's state.
func (f *Frame) resume(c *Call, st *State, s *summary, x *exporter, edge *trace.Call) []Fork {
	forks := make([]Fork, len(s.outcomes))
	for i, outcome := range s.outcomes {
		after := st
		if i < len(s.outcomes)-1 {
			after = f.Clone(st)
		}
		// to translates the callee's addresses: those that were passed, and then new ones.
		to := slices.Clip(x.from)
		for len(to) < len(outcome.Cells) {
			to = append(to, f.alloc(cellKey{c.Instr, s.act.Func, int32(i), int32(len(to) - len(x.from))}))
		}
		f.importCells(c, after, outcome.Cells, to, x, edge)
		for _, v := range x.dropped {
			f.Escape(after, v)
		}
		results := make([]*value.Value, len(outcome.Results))
		for j, v := range outcome.Results {
			results[j] = v.Renumbered(to)
		}
		forks[i] = Fork{State: after, Results: results, fallible: s.fallible}
	}
	return f.MergeForks(forks)
}

// importCells copies the cells that a callee changed or made into its caller's state.
func (f *Frame) importCells(c *Call, st *State, cells []*value.Value, to []addr, x *exporter, edge *trace.Call) {
	for a, cell := range cells {
		cell = cell.Renumbered(to)
		switch {
		case cell == nil:
		case a == 0 && x.withheld: // the callee saw none of the caller's fields, and so only adds to them
			for i, slot := range cell.Path {
				st.heap[0] = st.heap[0].WithField(slot, cell.Elems[i])
			}
		case cell.Kind != value.HoldCell:
			st.setCell(to[a], cell)
		case a >= len(x.from):
			h := *cell.Hold
			h.Backend = cmp.Or(h.Backend, c.backend, f.backend(st))
			f.placeHold(c, st, to[a], cell.WithHold(h))
		case cell.Hold.Ended && st.IsOpen(to[a]):
			edge.MayEnd = true
			f.End(st, to[a])
		default:
			f.UpdateHold(st, to[a], func(h *value.Hold) { h.Access, h.Escaped = cell.Hold.Access, cell.Hold.Escaped })
		}
	}
	for _, a := range to[len(x.from):] {
		if st.HoldAt(a) != nil {
			f.recordHold(c, st, a)
			f.tieToContexts(c, st, a, false)
		}
	}
}
