package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file has the rows that begin and end transactions, and take and give back connections.

// holdOn describes a hold that begins on a handle.
func holdOn(h *value.Value, kind trace.HoldKind) trace.HoldInfo {
	info := trace.HoldInfo{Kind: kind, Pool: h.Set, Pooled: h.Pooled(), Ambiguous: h.Has(value.Ambiguous)}
	lib := model.LibraryOf(h.Type.Pkg)
	info.EndsWithContext = kind != trace.Conn && (lib == nil || !lib.IgnoresCancel)
	return info
}

// withCallbacks returns the call as one that runs its function arguments in the hold that it begins.
func (f frame) withCallbacks(c *call, st *state) *interp.Call {
	holder := *c.Call
	holder.Callbacks = f.CallbacksIn(st, c.functions())
	return &holder
}

// transaction begins one, or a savepoint in one. That is assumed to succeed.
func (f frame) transaction(c *call, st *state, h *value.Value) []fork {
	nested := inTx(st, h) == value.True
	recv, _ := f.mutableReceiver(c, st)
	inPlace := c.op.Kind == model.Begin && c.handleResult() == nil
	if inPlace && (recv == nil || nested) {
		return only(st)
	}
	info, asked := holdOn(h, trace.Tx), f.options(c, st)
	info.Access, info.HasOptions = asked.access, asked.more
	if nested && c.op.Mode == model.Never && !h.Has(value.Untracked) && !h.Set.Bridged() {
		f.Emit(st, use(c, st, trace.Never, h))
	}
	if nested {
		info.Kind, info.Access = trace.Part, trace.ReadWrite
	} else {
		f.Emit(st, use(c, st, trace.Begin, h))
	}
	a := f.Begin(f.withCallbacks(c, st), st, info, h.Addr)
	inner := h.On(a).WithoutSQL().WithTraits(h.Traits() &^ model.Chained).Tagged(nil)
	if nested {
		inner = inner.With(h.Flags & value.Given)
	}
	switch {
	case c.op.Kind == model.Transact:
		return f.inside(c, st, a, c.context(), inner)
	case inPlace:
		f.Store(st, recv, inner)
		return only(st, c.withError(nil, value.NilValue)...)
	case !slices.ContainsFunc(c.sym.Results, (*program.Type).IsError): // its error is a field of the handle
		inner = inner.With(value.Begun)
	}
	return only(st, c.success(f.newHandle(c.Call, st, inner, c.handleResult()))...)
}

// inside runs a call's first callback with a context and a handle. Unless a is 0,
// the callback runs in that hold, which then ends.
func (f frame) inside(c *call, st *state, a addr, ctx, h *value.Value) []fork {
	forks, fns := only(st), c.functions()
	if len(fns) > 0 {
		forks = f.callBack(c.Call, st, fns[0], ctx, h)
	}
	for i, k := range forks {
		hold := k.State.HoldAt(a)
		switch {
		case hold == nil:
		case hold.Kind == trace.Conn:
			f.ending(c, k.State, trace.Release, a)
		default:
			f.completing(c, k.State, a, k.Succeeds())
		}
		if a != 0 {
			f.End(k.State, a)
		}
		forks[i].Results = nil
		if k.Succeeds() == value.False {
			forks[i].Results = c.failure()
		}
	}
	return f.MergeForks(forks)
}

func (f frame) acquire(c *call, st *state, h *value.Value) []fork {
	var a addr
	if h.Pooled() {
		f.Emit(st, use(c, st, trace.Begin, h))
		a = f.Begin(f.withCallbacks(c, st), st, holdOn(h, trace.Conn), 0)
		h = h.On(a)
	}
	if len(c.functions()) > 0 {
		return f.inside(c, st, a, c.context(), h)
	}
	if c.handleResult() != nil {
		h = h.As(c.handleResult())
	}
	return only(st, c.success(h)...)
}

// dedicate stops counting a connection whose purpose is to be held.
func (f frame) dedicate(st *state, a addr) {
	if isHold(st, a, trace.Conn) {
		f.UpdateHold(st, a, func(h *value.Hold) { h.Ended, h.Borrowed = true, true })
	}
}

// isHold reports whether a cell has a hold of some kind, open or not.
func isHold(st *state, a addr, kind trace.HoldKind) bool {
	h := st.HoldAt(a)
	return h != nil && h.Kind == kind
}

// finish applies a row that ends what its operand holds, after running any callback.
func (f frame) finish(c *call, st *state, operand *value.Value) []fork {
	if c.op.Kind == model.Release && len(c.sym.Params) > 0 && operand.Choices()[0].Type.Role == model.Rows {
		f.scan(c, st)
	}
	forks := f.inside(c, st, 0, c.context(), operand)
	for _, k := range forks {
		for _, h := range operand.Choices() {
			f.emitEnd(c, k.State, h)
			f.endHold(c, k.State, h)
		}
	}
	return forks
}

func (f frame) emitEnd(c *call, st *state, h *value.Value) {
	switch c.op.Kind {
	case model.Commit:
		if c.op.NeedsIdle && f.openPart(st, h.Addr, trace.Rows) != 0 {
			f.Emit(st, trace.Event{Place: c.Place, Kind: trace.Statement, Symbol: c.sym, SQL: "COMMIT", On: st.Uses(h.Addr)})
		}
		f.ending(c, st, trace.Commit, h.Addr)
	case model.Rollback:
		f.ending(c, st, trace.Rollback, h.Addr)
	case model.Complete:
		f.completing(c, st, h.Addr, value.Either)
	case model.Release:
		hold := st.HoldAt(h.Addr)
		if hold != nil && ends(c.op.Kind, h.Type.Role, hold.Kind) {
			f.ending(c, st, trace.Release, h.Addr)
		}
	}
}

// ending emits the event for a call that is about to end the hold at a.
func (f frame) ending(c *call, st *state, kind trace.Kinds, a addr) {
	on := st.Uses(a)
	f.Emit(st, trace.Event{Place: c.Place, Kind: kind, Symbol: c.sym, On: on[:min(len(on), 1)]})
}

// completing emits the events of a runner, which commits if its callback succeeds.
func (f frame) completing(c *call, st *state, a addr, succeeds value.Truth) {
	if succeeds != value.False {
		f.ending(c, st, trace.Commit, a)
	}
	if succeeds != value.True {
		f.ending(c, st, trace.Rollback, a)
	}
}

// endHold ends what a handle holds, and gives a mutable handle back to its pool.
func (f frame) endHold(c *call, st *state, h *value.Value) {
	hold := st.HoldAt(h.Addr)
	if hold == nil {
		switch {
		case !h.Has(value.Untracked | value.Ambiguous):
		case h.Type.Role == model.Rows:
			f.endEscapedRows(st)
		default:
			f.EndEscaped(st)
		}
		return
	}
	if !ends(c.op.Kind, h.Type.Role, hold.Kind) {
		return
	}
	f.End(st, h.Addr)
	recv, _ := f.mutableReceiver(c, st)
	if recv != nil {
		free := *h
		free.Addr = st.Cell(h.Addr).Addr
		f.Store(st, recv, value.Seal(free))
	}
}

// ends reports whether a kind of row, called on a handle with a role, ends the hold that the handle is on.
func ends(row model.Kind, role model.Role, held trace.HoldKind) bool {
	switch {
	case role == model.Stmt: // closing a statement leaves its transaction open
		return false
	case role == model.Rows:
		return held == trace.Rows
	case held == trace.Conn: // a commit on a connection does not give it back
		return row == model.Release || role == model.Conn
	}
	return true
}

// endEscapedRows handles the end of rows that are not known, and so may be any that escaped.
func (f frame) endEscapedRows(st *state) {
	for _, a := range f.OpenHolds(st) {
		if isHold(st, a, trace.Rows) && st.HoldAt(a).Escaped {
			f.End(st, a)
		}
	}
}

// openPart returns an open hold of some kind that is part of the one at a, or 0.
func (f frame) openPart(st *state, a addr, kind trace.HoldKind) addr {
	for _, part := range f.OpenHolds(st) {
		if a != 0 && isHold(st, part, kind) && st.Cell(part).Addr == a {
			return part
		}
	}
	return 0
}

// inOpenTransaction returns a connection's handle on the transaction that it has open, if it has one.
func (f frame) inOpenTransaction(st *state, h *value.Value) *value.Value {
	if !isHold(st, h.Addr, trace.Conn) {
		return h
	}
	tx := f.openPart(st, h.Addr, trace.Tx)
	if tx == 0 {
		return h
	}
	return h.On(tx)
}

// carry returns a context in which ambient handles find the call's transaction.
func (f frame) carry(c *call, st *state) []fork {
	tx := f.operand(c, st)
	if tx == nil {
		return f.unlisted(c, st)
	}
	anyPool := value.EmptyHandle(tx.Choices()[0].Type)
	return only(st, c.context().Each(func(ctx *value.Value) *value.Value { return f.enclose(ctx, anyPool, tx.Tagged(nil)) }))
}

// detach forgets what is in a struct, so that it has whatever the wiring allows: the pool.
func (f frame) detach(c *call, st *state) []fork {
	for _, p := range c.args[0].Choices() {
		if p.IsCellPointer() {
			st.SetTarget(p, value.UnknownRecord)
		}
	}
	return only(st, value.NonNil)
}
