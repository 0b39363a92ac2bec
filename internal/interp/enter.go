package interp

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/guess"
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
	if f.needless(c, st, fn, inputs) {
		return Only(st)
	}
	s, x, isNew := f.summarise(st, fn, f.envFor(c, st, fn, inputs), inputs)
	if s == nil {
		return f.enterInOutline(c, st, fn, inputs)
	}
	edge := &trace.Call{Place: c.Place, CallMode: c.CallMode, From: f.act, To: s.act, Open: f.OpenHolds(st), Passed: x.from, Taints: x.taints}
	if isNew {
		s.act.Caller, s.act.Taints, s.act.Callbacks, s.act.Carried = edge, x.taints, x.callbacks, x.carried
		f.evaluateOrPostpone(st, s, inputs)
	}
	if f.policy.traces && f.worthRecording(edge, s) {
		f.act.Calls = append(f.act.Calls, edge)
	}
	if s.givenUp {
		return f.Unfollowed(c, st, inputs)
	}
	if !s.done { // recursion, or the limit on depth
		for _, v := range inputs {
			f.Havoc(st, v)
		}
		return Only(st)
	}
	return f.resume(c, st, s, &x, edge)
}

// needless reports whether a call can be left out: nothing happens in it, it changes
// nothing that is known, and its results decide nothing.
func (f *Frame) needless(c *Call, st *State, fn *program.Func, inputs []*value.Value) bool {
	if !f.relevance.Quiet(fn) || f.Observer != nil {
		return false
	}
	hasRefs := func(v *value.Value) bool { return v.Has(value.HasRefs) }
	knowsMemory := slices.ContainsFunc(inputs, hasRefs) || len(st.heap[0].Elems) > 0 || len(st.loaded) > 0 || !f.policy.traces
	if knowsMemory && f.relevance.Stores(fn) {
		return false
	}
	direct := c.Instr.Op == ir.Call && f.Func.Package.Symbols[c.Instr.Aux].Body == fn
	if direct {
		return !slices.ContainsFunc(c.Instr.Dst, func(r ir.Reg) bool { return r != ir.Blank && !f.relevance.Idle(f.Func, r) })
	}
	for i := range fn.Symbol.Results {
		if !f.relevance.IdleResult(fn, i) {
			return false
		}
	}
	return true
}

// enterInOutline calls a function that has had its share of the budget. Such calls share
// one activation that is told nothing, so its slow work is still seen. What it is given escapes.
func (f *Frame) enterInOutline(c *Call, st *State, fn *program.Func, inputs []*value.Value) []Fork {
	f.noteOverspent(fn)
	e, blanks, heap := env{escaped: true}, withUnknownInputs(fn, nil), []*value.Value{value.ZeroRecord}
	key := f.key(fn, e, blanks, heap)
	s := f.summaries[key]
	if s == nil {
		s = f.newSummary(key, fn, e, blanks, heap)
		s.act.Speculative = true
		f.postponed = append(f.postponed, s)
	}
	if f.policy.traces {
		f.act.Calls = append(f.act.Calls, &trace.Call{Place: c.Place, CallMode: c.CallMode, From: f.act, To: s.act, Open: f.OpenHolds(st), Passed: noCells})
	}
	return f.Unfollowed(c, st, inputs)
}

// envFor tells a callee only what it can make use of, so that more calls share its summary.
func (f *Frame) envFor(c *Call, st *State, fn *program.Func, inputs []*value.Value) (e env) {
	if f.Wiring.Does(fn, wiring.UsesHandles) {
		e.escaped = f.AnyEscaped(st)
	}
	e.loaded = st.loaded.only(func(slot *program.Slot) bool { return f.relevance.Touches(fn, slot) })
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
		outcome = f.withoutHiddenRows(c, after, outcome, len(x.from))
		to := f.addresses(c, s, i, outcome.Cells, x.from)
		after.loaded = after.loaded.only(func(slot *program.Slot) bool { return !s.env.loaded.has(slot) })
		for _, slot := range outcome.loaded {
			after.loaded = after.loaded.with(slot)
		}
		f.importCells(c, after, outcome.Cells, to, x, edge)
		for _, v := range x.dropped {
			f.Escape(after, v)
		}
		results := make([]*value.Value, len(outcome.Results))
		for j, v := range outcome.Results {
			results[j] = f.amongMany(c, after, v.Renumbered(to))
		}
		forks[i] = Fork{State: after, Results: results, fallible: s.fallible}
	}
	return f.MergeForks(forks)
}

// amongMany returns a result as one of a call's many candidates gives it. Their
// union would say no more than the wiring does, so unless it has a hold it is left to that.
func (f *Frame) amongMany(c *Call, st *State, result *value.Value) *value.Value {
	if c.Candidates <= value.MaxChoices.Value() || f.ReachesHold(st, result) {
		return result
	}
	return result.Each(func(v *value.Value) *value.Value {
		if v.Tag == nil && !v.Has(value.HasRefs) && v.Kind != value.List {
			return v
		}
		f.Escape(st, v)
		if v.IsNil() == value.False {
			return value.NonNil
		}
		return value.Top
	})
}

// addresses translates those of a callee's ith outcome: the cells that were passed,
// and then new ones. A new hold goes by where it began, so that it has one address
// whichever of a call's targets and outcomes brings it. Otherwise a loop around the
// call would have to tell apart every combination of those.
func (f *Frame) addresses(c *Call, s *summary, i int, cells []*value.Value, passed []addr) []addr {
	to := slices.Clip(passed)
	for n, cell := range cells[len(passed):] {
		key := cellKey{in: c.Instr, callee: s.act.Func, variant: int32(i), index: int32(n)}
		if cell != nil && cell.Kind == value.HoldCell && !cell.Hold.Ended {
			key = cellKey{in: c.Instr, origin: cell.Hold.Origin, variant: int32(cell.Hold.Kind)<<8 | int32(cell.Hold.Access)}
			for slices.Contains(to, f.alloc(key)) {
				key.index++
			}
		}
		to = append(to, f.alloc(key))
	}
	return to
}

var hiddenRows = guess.New("hidden-rows", guess.Hides,
	"Rows that one of an interface's several implementations opens and keeps in its own field are not followed into its caller.")

// withoutHiddenRows takes out of an outcome the rows that a candidate for a call has
// left in an object that is not known. A lazy iterator does so. Its callers and the
// decorators around it would all seem to have that one object.
func (f *Frame) withoutHiddenRows(c *Call, st *State, outcome Outcome, passed int) Outcome {
	fields := outcome.Cells[0]
	if c.Candidates < 2 || fields == nil {
		return outcome
	}
	isNewRows := func(v *value.Value) bool {
		if v.Kind != value.Handle || int(v.Addr) < passed {
			return false
		}
		hold := outcome.Cells[v.Addr].Hold
		return hold != nil && hold.Kind == trace.Rows
	}
	for i, field := range slices.Backward(fields.Elems) {
		var rows []addr
		(&State{heap: outcome.Cells}).Visit(field, func(v *value.Value, _ addr) bool {
			if isNewRows(v) {
				rows = append(rows, v.Addr)
			}
			return v.Has(value.HasRefs)
		})
		if len(rows) == 0 || !f.Assume(hiddenRows, st, c.Place) {
			continue
		}
		outcome.Cells = slices.Clone(outcome.Cells)
		outcome.Cells[0] = outcome.Cells[0].WithField(fields.Path[i], nil)
		for _, a := range rows {
			gone := *outcome.Cells[a].Hold
			gone.Ended = true
			outcome.Cells[a] = outcome.Cells[a].WithHold(gone)
		}
	}
	return outcome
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
		case a < len(x.from) && x.projections[addr(a)] != nil:
			st.setCell(to[a], restored(cell, st.Cell(to[a]), x.projections[addr(a)]))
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
