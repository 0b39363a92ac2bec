package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A hold is a transaction, open Rows or a connection, as it stands in one state.
type hold struct {
	trace.HoldInfo
	ended bool
	// escaped says that it went where the interpreter cannot follow, so that any
	// unknown handle or context may be it, and unknown code may end it.
	escaped bool
	// optional says that on some of the state's paths it never began.
	optional bool
}

func (v *value) withHold(h hold) *value {
	return seal(value{kind: held, addr: v.addr, hold: &h})
}

// holdAt returns the hold in a cell, or nil.
func (st *state) holdAt(a addr) *hold {
	if v := st.cell(a); v != nil {
		return v.hold
	}
	return nil
}

func (st *state) isOpen(a addr) bool {
	h := st.holdAt(a)
	return h != nil && !h.ended
}

// base returns the hold that has a's connection.
func (st *state) base(a addr) addr {
	for range maxNesting {
		if v := st.cell(a); v != nil && v.addr != 0 {
			a = v.addr
		}
	}
	return a
}

// uses lists a hold and those that it is part of.
func (st *state) uses(a addr) (uses []trace.Use) {
	for h := st.holdAt(a); h != nil && len(uses) < maxNesting; h = st.holdAt(a) {
		uses = append(uses, trace.Use{Addr: a, ReadOnly: h.Access == trace.ReadOnly, Ended: h.ended})
		a = st.heap[a].addr
	}
	return uses
}

// within returns the innermost hold, from a outwards, that passes a test, or 0.
func (st *state) within(a addr, test func(*hold) bool) addr {
	for _, use := range st.uses(a) {
		if test(st.holdAt(use.Addr)) {
			return use.Addr
		}
	}
	return 0
}

func (f *frame) update(st *state, a addr, change func(*hold)) {
	if old := st.holdAt(a); old != nil {
		h := *old
		if change(&h); h != *old {
			st.heap[a] = st.heap[a].withHold(h)
			for _, born := range f.act.Holds {
				if born.Addr == a {
					born.Escaped, born.Ends = born.Escaped || h.escaped, born.Ends || h.ended
				}
			}
		}
	}
}

// open lists the holds that are open.
func (f *frame) open(st *state) (open []addr) {
	for _, a := range f.holds {
		if st.isOpen(a) {
			open = append(open, a)
		}
	}
	return open
}

// escaped reports whether an open hold, here or in a caller, is lost to view.
func (f *frame) escaped(st *state) bool {
	return f.env.escaped || slices.ContainsFunc(f.holds, func(a addr) bool { return st.isOpen(a) && st.holdAt(a).escaped })
}

// begin starts a hold, as part of another if parent is not 0.
func (f *frame) begin(c *call, st *state, terms trace.HoldInfo, parent addr) addr {
	a := f.alloc(cellKey{in: c.in, variant: int32(terms.Kind), index: int32(st.base(parent))})
	if a == parent { // the same savepoint again, in a loop
		return a
	}
	terms.Backend = f.backend(st)
	f.place(c, st, a, seal(value{kind: held, addr: parent, hold: &hold{HoldInfo: terms}}))
	f.born(c, st, a)
	return a
}

// place puts a new hold in its cell. One that is still open there is from an
// earlier turn of a loop, and nothing can end it now unless it was deferred.
func (f *frame) place(c *call, st *state, a addr, cell *value) {
	if st.isOpen(a) && !slices.ContainsFunc(st.defers, func(d *value) bool { return d != nil }) {
		f.leak(c.place, st, a)
	}
	st.setCell(a, cell)
}

// born records that the function has come to hold the hold at a.
func (f *frame) born(c *call, st *state, a addr) {
	if !slices.Contains(f.holds, a) {
		f.holds = append(f.holds, a)
	}
	terms := st.holdAt(a).HoldInfo
	if !slices.ContainsFunc(f.act.Holds, func(h *trace.Hold) bool { return h.Addr == a && h.HoldInfo == terms && h.EndedOnReturn != st.isOpen(a) }) {
		h := &trace.Hold{HoldInfo: terms, Place: c.place, Addr: a, Callbacks: c.callbacks, EndedOnReturn: !st.isOpen(a)}
		if base := st.base(a); base != a && st.holdAt(base) != nil {
			h.Base, h.Covered = base, !st.holdAt(base).Borrowed
		}
		f.act.Holds = append(f.act.Holds, h)
	}
}

// end ends a hold and those that are part of it.
func (f *frame) end(st *state, a addr) {
	for _, other := range f.holds {
		if slices.ContainsFunc(st.uses(other), func(u trace.Use) bool { return u.Addr == a }) {
			f.update(st, other, func(h *hold) { h.ended = true })
		}
	}
}

// endEscaped handles the end of a transaction that is not known, and so may be any that escaped.
func (f *frame) endEscaped(st *state) {
	for _, a := range f.open(st) {
		if st.holdAt(a).escaped {
			f.end(st, a)
		}
	}
}

// leak reports a transaction that nothing can end any more. database/sql rolls
// back when the context ends, so a function that cancels its own is let be.
func (f *frame) leak(place trace.Place, st *state, a addr) {
	h := st.holdAt(a)
	e := trace.Event{Place: place, Kind: trace.Dropped, On: st.uses(a)[:1], Held: h.Kind}
	switch {
	case h.Borrowed || h.Kind == trace.Part:
		return
	case h.escaped:
		e.Excuse = trace.Escaped
	case f.cancels:
		e.Excuse = trace.Cancelled
	}
	f.emit(st, e)
}

// abandon drops a hold that nothing can reach any more, which is not to end it.
func (f *frame) abandon(place trace.Place, st *state, a addr) {
	f.leak(place, st, a)
	unended := slices.DeleteFunc(slices.Clone(f.act.Holds), func(h *trace.Hold) bool { return h.Ends })
	f.end(st, a)
	for _, h := range unended {
		h.Ends = false
	}
}

// collected handles a loop that gathers the transactions it begins. The loop that
// ends them runs as often, which the interpreter cannot know.
func (f *frame) collected(st *state, v *value, elem *program.Type) {
	if elem.MayHold() {
		for _, a := range f.holdsIn(st, false, v) {
			for _, h := range f.act.Holds {
				h.UncorrelatedEnd = h.UncorrelatedEnd || h.Addr == a && h.InLoop
			}
		}
	}
}

// holdsIn lists the open holds that values reach, through contexts or not.
func (f *frame) holdsIn(st *state, contexts bool, values ...*value) (found []addr) {
	if len(f.holds) == 0 {
		return nil
	}
	var seen []addr
	for _, v := range values {
		st.visit(v, &seen, func(v *value, in addr) bool {
			if v.kind == held && !v.hold.ended {
				found = append(found, in)
			}
			return v.has(refs) && (contexts || v.kind != ctxValue)
		})
	}
	return found
}

// reachesHold reports whether v leads to a hold, which must be open if onlyOpen is set.
func (f *frame) reachesHold(st *state, v *value, onlyOpen bool) (found bool) {
	if len(f.holds) == 0 || !v.has(refs) {
		return false
	}
	st.visit(v, new([]addr), func(v *value, _ addr) bool {
		found = found || v.kind == held && !(onlyOpen && v.hold.ended)
		return !found && v.has(refs)
	})
	return found
}

func (f *frame) emit(st *state, e trace.Event) {
	if f.setup == nil {
		e.Open = f.open(st)
		f.act.Events = append(f.act.Events, &e)
	}
}
