package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// HoldAt returns the hold in a cell, or nil.
func (st *State) HoldAt(a addr) *value.Hold {
	cell := st.Cell(a)
	if cell == nil {
		return nil
	}
	return cell.Hold
}

// IsOpen reports whether a cell has a hold that has not ended.
func (st *State) IsOpen(a addr) bool {
	h := st.HoldAt(a)
	return h != nil && !h.Ended
}

// Base returns the hold that has a's connection, which may be a itself.
func (st *State) Base(a addr) addr {
	for range value.MaxNesting.Value() { // a loop can make a hold part of its own next turn
		cell := st.Cell(a)
		if cell == nil || cell.Addr == 0 {
			break
		}
		a = cell.Addr
	}
	return a
}

// Uses lists a hold and those that it is part of.
func (st *State) Uses(a addr) (uses []trace.Use) {
	for st.HoldAt(a) != nil && len(uses) < value.MaxNesting.Value() {
		h := st.HoldAt(a)
		uses = append(uses, trace.Use{Addr: a, ReadOnly: h.Access == trace.ReadOnly, Ended: h.Ended})
		a = st.heap[a].Addr
	}
	return uses
}

// Within returns the innermost hold, from a outwards, that is of one of some kinds, or 0.
func (st *State) Within(a addr, kinds ...trace.HoldKind) addr {
	for _, use := range st.Uses(a) {
		if slices.Contains(kinds, st.HoldAt(use.Addr).Kind) {
			return use.Addr
		}
	}
	return 0
}

// UpdateHold changes the hold in a cell, if there is one.
func (f *Frame) UpdateHold(st *State, a addr, change func(*value.Hold)) {
	old := st.HoldAt(a)
	if old == nil {
		return
	}
	h := *old
	change(&h)
	if h == *old {
		return
	}
	st.heap[a] = st.heap[a].WithHold(h)
	for _, recorded := range f.act.Holds {
		if recorded.Addr == a {
			recorded.Escaped = recorded.Escaped || h.Escaped
			recorded.Ends = recorded.Ends || h.Ended
		}
	}
}

// EscapeHold notes that a hold has gone where the interpreter cannot follow.
func (f *Frame) EscapeHold(st *State, a addr) {
	f.UpdateHold(st, a, func(h *value.Hold) { h.Escaped = true })
}

// OpenHolds lists the holds that are open.
func (f *Frame) OpenHolds(st *State) (open []addr) {
	for _, a := range f.holds {
		if st.IsOpen(a) {
			open = append(open, a)
		}
	}
	return open
}

// AnyEscaped reports whether an open hold, here or in a caller, is lost to view.
func (f *Frame) AnyEscaped(st *State) bool {
	escaped := func(a addr) bool { return st.IsOpen(a) && st.HoldAt(a).Escaped }
	return f.env.escaped || slices.ContainsFunc(f.holds, escaped)
}

// Begin starts a hold, as part of another if parent is not 0.
func (f *Frame) Begin(c *Call, st *State, info trace.HoldInfo, parent addr) addr {
	a := f.alloc(cellKey{in: c.Instr, variant: int32(info.Kind), index: int32(st.Base(parent))})
	if a == parent { // the same savepoint again, in a loop
		return a
	}
	info.Backend = f.backend(st)
	cell := value.NewHoldCell(info, parent)
	cell.Hold.Origin = c.Instr
	f.placeHold(c, st, a, cell)
	f.recordHold(c, st, a)
	f.tieToContexts(c, st, a, true)
	return a
}

// placeHold puts a new hold in its cell. One that is still open there is from an
// earlier turn of a loop, and nothing can end it now unless that was deferred.
func (f *Frame) placeHold(c *Call, st *State, a addr, cell *value.Value) {
	if st.IsOpen(a) && !f.deferredOn(st, a) {
		f.emitDropped(c.Place, st, a)
	}
	st.setCell(a, cell)
}

// recordHold notes in the trace that the function has come to have the hold at a.
func (f *Frame) recordHold(c *Call, st *State, a addr) {
	if !slices.Contains(f.holds, a) {
		f.holds = append(f.holds, a)
	}
	h := &trace.Hold{HoldInfo: st.HoldAt(a).HoldInfo, Place: c.Place, Addr: a, Callbacks: c.Callbacks, EndedOnReturn: !st.IsOpen(a)}
	same := func(other *trace.Hold) bool {
		return other.Addr == a && other.HoldInfo == h.HoldInfo && other.EndedOnReturn == h.EndedOnReturn
	}
	if slices.ContainsFunc(f.act.Holds, same) {
		return
	}
	base := st.Base(a)
	if base != a && st.HoldAt(base) != nil {
		h.Base, h.Covered = base, !st.HoldAt(base).Borrowed
	}
	f.act.Holds = append(f.act.Holds, h)
}

// End ends a hold and those that are part of it.
func (f *Frame) End(st *State, a addr) {
	for _, other := range f.holds {
		if slices.ContainsFunc(st.Uses(other), func(u trace.Use) bool { return u.Addr == a }) {
			f.UpdateHold(st, other, func(h *value.Hold) { h.Ended = true })
		}
	}
}

// EndEscaped handles the end of a transaction that is not known, and so may be any that escaped.
func (f *Frame) EndEscaped(st *State) {
	for _, a := range f.OpenHolds(st) {
		if st.HoldAt(a).Escaped {
			f.End(st, a)
		}
	}
}

// emitDropped records that nothing can reach an open hold any more.
func (f *Frame) emitDropped(place trace.Place, st *State, a addr) {
	h := st.HoldAt(a)
	e := trace.Event{Place: place, Kind: trace.Dropped, On: st.Uses(a)[:1], Held: h.Kind}
	switch {
	case h.Borrowed || h.Kind == trace.Part: // it has no connection of its own to lose
		return
	case f.replied: // a worker that has answered has not really returned
		return
	case h.Escaped:
		e.Excuse = trace.Escaped
	case f.endsWithContext(a):
		e.Excuse = trace.Cancelled
	}
	f.Emit(st, e)
}

// drop takes a hold that nothing can reach out of the state. That is not to end it.
func (f *Frame) drop(place trace.Place, st *State, a addr) {
	f.emitDropped(place, st, a)
	unended := slices.DeleteFunc(slices.Clone(f.act.Holds), func(h *trace.Hold) bool { return h.Ends })
	f.End(st, a)
	for _, h := range unended {
		h.Ends = false
	}
}

var gatheredEnd = guess.New("gathered-transactions", guess.Hides,
	"Transactions that a loop begins and appends to a slice are all ended by a later loop. They are not checked for leaks, slow work or second connections.")

// gathered handles a loop that appends v to a slice of elem. If that has a hold which the
// loop began, the loop that ends them runs as often, which the interpreter cannot know.
func (f *Frame) gathered(st *State, v *value.Value, elem *program.Type) {
	if elem == nil || !elem.MayHold() {
		return
	}
	appended := f.HoldsOutsideContexts(st, v)
	for _, h := range f.act.Holds {
		if h.InLoop && slices.Contains(appended, h.Addr) && f.Assume(gatheredEnd, st, h.Place) {
			h.UncorrelatedEnd = true
		}
	}
}

// holdsIn lists the open holds that values reach.
func (f *Frame) holdsIn(st *State, values ...*value.Value) []addr {
	return f.findHolds(st, values, func(*value.Value) bool { return true })
}

// HoldsOutsideContexts lists the open holds that values reach other than through
// a context. Code that is given a context does not know the key of a hold in it.
func (f *Frame) HoldsOutsideContexts(st *State, values ...*value.Value) []addr {
	return f.findHolds(st, values, func(v *value.Value) bool { return !v.IsContext() })
}

func (f *Frame) findHolds(st *State, values []*value.Value, through func(*value.Value) bool) (found []addr) {
	if len(f.holds) == 0 {
		return nil
	}
	st.VisitAll(values, func(v *value.Value, in addr) bool {
		if v.Kind == value.HoldCell && !v.Hold.Ended {
			found = append(found, in)
		}
		return v.Has(value.HasRefs) && through(v)
	})
	return found
}

// ReachesHold reports whether v leads to a hold, even one that has ended.
func (f *Frame) ReachesHold(st *State, v *value.Value) bool {
	return f.reaches(st, v, func(*value.Hold) bool { return true })
}

func (f *Frame) reachesOpenHold(st *State, v *value.Value) bool {
	return f.reaches(st, v, func(h *value.Hold) bool { return !h.Ended })
}

func (f *Frame) reaches(st *State, v *value.Value, wanted func(*value.Hold) bool) (found bool) {
	if len(f.holds) == 0 || !v.Has(value.HasRefs) {
		return false
	}
	st.Visit(v, func(v *value.Value, _ addr) bool {
		if v.Kind == value.HoldCell && wanted(v.Hold) {
			found = true
		}
		return !found && v.Has(value.HasRefs)
	})
	return found
}
