package effects

import (
	"slices"

	"github.com/rolint/rolint/internal/interp"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file makes handles, and answers the interpreter's questions about them.

// inTx tells whether a handle is in a transaction.
func inTx(st *state, h *value.Value) value.Truth {
	switch {
	case h.Has(value.Ambiguous):
		return value.Either
	case h.Has(value.NoTx):
		return value.False
	case h.Has(value.Untracked):
		return value.Certainly(h.Type.Role != model.Conn)
	}
	return value.Certainly(st.Within(h.Addr, trace.Tx, trace.Part) != 0)
}

func eachAs(h *value.Value, t *program.Type) *value.Value {
	return h.Each(func(h *value.Value) *value.Value { return h.As(t) })
}

// changesInPlace reports whether handles of a type need a cell, because their methods change them.
func changesInPlace(t *program.Type) bool { return t.Mutable && t.Kind == ir.Pointer }

// newHandle returns h as a new value of type t.
func (f frame) newHandle(c *interp.Call, st *state, h *value.Value, t *program.Type) *value.Value {
	h = eachAs(h, t)
	if changesInPlace(t) {
		return f.NewCell(st, c.Instr, h)
	}
	return h
}

// RootInput implements [interp.Library].
func (l *Library) RootInput(f *interp.Frame, st *state, t *program.Type, connections *wiring.Set, inTx bool) *value.Value {
	onlyTx := connections.Has(wiring.InTx) && len(connections.Pools) == 0
	borrowed := func(kind trace.HoldKind) *value.Value {
		info := trace.HoldInfo{Kind: kind, Borrowed: true, Access: trace.Unsure}
		return value.EmptyHandle(t).On(st.AddCell(value.NewHoldCell(info, 0)))
	}
	switch {
	case t.Role == model.Conn:
		return borrowed(trace.Conn)
	case t.Role == model.Tx || t.Role == model.Session && onlyTx:
		if inTx {
			return borrowed(trace.Tx).With(value.Given)
		}
		return borrowed(trace.Tx)
	case inTx && onlyTx: // the program's own type around a transaction
		return &value.Value{Flags: value.NotNil | value.Given}
	case isHandle(t) && changesInPlace(t):
		return value.PointerTo(st.AddCell(l.UnknownHandle(f, st, &value.Value{Set: connections}, t, false)))
	}
	return value.Top
}

// UnknownHandle implements [interp.Library]. Memory that the interpreter never saw a
// hold go into cannot have that hold, so unless one escaped, a handle that is
// sometimes a pool is a pool here.
func (*Library) UnknownHandle(f *interp.Frame, st *state, v *value.Value, t *program.Type, viaInterface bool) *value.Value {
	set := f.Wiring.Connections(v.Set)
	h := value.Value{
		Kind: value.Handle, Type: t, Set: set, Elems: []*value.Value{value.NoText, value.NoText},
		Flags: v.Flags & (value.NotNil | value.Replica | value.Given),
	}
	if t.Role == model.Stmt {
		h.Elems[0] = value.TextOf(value.Hole)
	}
	alwaysPool := t.Role == model.Pool || t.Role == model.Ambient
	neverPool := t.Role == model.Tx || t.Role == model.Conn || t.Role == model.Rows
	hasPools := set != nil && len(set.Pools) > 0
	mayBeTx := set.Has(wiring.InTx) || v.Set != nil && slices.ContainsFunc(v.Set.Types, hasTxField)
	txOutOfView := v.Has(value.Given) || f.AnyEscaped(st)
	switch {
	case neverPool && txOutOfView:
		h.Flags |= value.Untracked | value.NotNil
	case neverPool:
		h.Flags |= value.Untracked
	case alwaysPool && !viaInterface:
		h.Flags &^= value.Given
		if !txOutOfView { // code that tests a pool for nil has one, in practice
			h.Flags |= value.NotNil
		}
	case mayBeTx && txOutOfView:
		h.Flags |= value.Untracked
	case !alwaysPool && !hasPools && (mayBeTx || txOutOfView):
		h.Flags |= value.Untracked
	case mayBeTx:
		h.Flags |= value.Ambiguous
	}
	if set.ReadOnly() {
		h.Flags |= value.Replica
	}
	if hasPools && !slices.ContainsFunc(set.Pools, func(p *wiring.Pool) bool { return !p.Dedicated }) {
		h.Flags |= value.Untracked
	}
	if h.Has(value.Untracked) {
		h.Set = nil
	}
	return value.Seal(h)
}

// hasTxField reports whether t is one of the program's structs around a transaction.
func hasTxField(t *program.Type) bool {
	return t.Package != nil && slices.ContainsFunc(t.Deref().Fields, func(s *program.Slot) bool { return s.Type.IsTx() })
}

// HandleField implements [interp.Library].
func (l *Library) HandleField(f *interp.Frame, st *state, base *value.Value, field *program.Slot) *value.Value {
	h := frame{f, l}.directHandle(st, base)
	if h == nil {
		return nil
	}
	return h.Each(func(h *value.Value) *value.Value { return handleField(st, h, field) })
}

// handleField returns a field of a library's handle. One that is a handle too is the same one.
func handleField(st *state, h *value.Value, field *program.Slot) *value.Value {
	t := field.Type
	switch {
	case h.Has(value.Begun) && t.IsError():
		return value.NilValue
	case h.Kind != value.Handle, !t.RunsSQL() && t.Role != field.Owner.Role:
		return value.Top
	case !t.IsTx() || h.Type.IsTx():
		return h.As(t).Tagged(nil)
	case inTx(st, h) == value.True: // a session's transaction, which it has only while it is in one
		return h.As(t).With(value.NotNil)
	}
	return value.NilValue
}

// HandleHasType implements [interp.Library].
func (*Library) HandleHasType(st *state, h *value.Value, t *program.Type) value.Truth {
	switch {
	case t == h.Type:
		return value.True
	case t.IsTx():
		return inTx(st, h)
	case t.IsPool():
		return inTx(st, h).Not()
	case t.Kind == ir.Interface && h.Type.Kind == ir.Interface && t.RunsSQL() && !h.Type.Implements(t):
		return value.Either // the type behind a library's interface may have more methods
	case t.Kind == ir.Interface && len(h.Type.Methods) > 0:
		return value.Certainly(h.Type.Implements(t))
	case t.RunsSQL():
		return value.True
	}
	return value.Either
}
