package effects

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// This file finds the handle that a call works on.

// operand returns that handle, or nil. It has the text of the first argument that
// has some, and the connection of the last that has one.
func (f frame) operand(c *call, st *state) *value.Value {
	var conn, stmt *value.Value
	for i := range c.args {
		h, t := f.handleArg(c, st, i)
		if h == nil {
			continue
		}
		first := h.Choices()[0]
		// Its connection is that of the query it is part of.
		subquery := first.Type.Role == model.Stmt || isAny(t) || first.Type.Role == model.Rows && c.op.Kind == model.Run
		switch {
		case conn == nil:
			conn = h
		case subquery && conn.Choices()[0].Connected():
		case first.Connected():
			conn = h
		}
		hasText := !value.Same(first.SQL(), value.NoText) || !value.Same(first.Suffix(), value.NoText)
		if stmt == nil && hasText {
			stmt = h
		}
	}
	if stmt == nil || stmt == conn {
		return conn
	}
	return conn.Each(func(h *value.Value) *value.Value {
		return stmt.Each(func(s *value.Value) *value.Value { return h.WithSQL(s.SQL(), s.Suffix()) })
	})
}

// wiredOperand returns what the wiring allows in the receiver of a generated method, or nil.
func (f frame) wiredOperand(c *call, st *state) *value.Value {
	receiver := c.sym.Body.Type(0)
	for _, field := range receiver.Deref().Fields {
		set := f.Wiring.In(field)
		if set.Connected() {
			return f.lib.UnknownHandle(f.Frame, st, &value.Value{Flags: c.args[0].Flags, Set: set}, receiver, true)
		}
	}
	return nil
}

// handleArg returns the handle in the ith argument, or nil, and its declared type if that is known.
func (f frame) handleArg(c *call, st *state, i int) (*value.Value, *program.Type) {
	var t *program.Type
	skip := len(c.args) - len(c.sym.Params)
	if i >= skip {
		t = c.sym.Params[i-skip]
	} else if c.Instr.Op == ir.Call && i < len(c.Instr.Args) {
		t = f.Func.Type(c.Instr.Args[i])
	}
	if t == nil {
		return f.handleIn(st, c.args[i], nil), nil
	}
	isData := t.IsScalar() || t.Kind == ir.Other
	if isData && !isHandle(t) || t.IsContext() {
		return nil, t
	}
	h := f.handleIn(st, c.args[i], t)
	if h == nil && isHandle(t) && c.args[i].Kind != value.Nil {
		h = value.EmptyHandle(t)                                                       // a zero value, such as a new batch
		if c.op.Kind == model.Text && c.op.Default == "" && !f.isZero(st, c.args[i]) { // unknown code has written to it
			h = h.WithSQL(value.TextOf(value.Hole), value.NoText)
		}
	}
	return h, t
}

// isZero reports whether v is, or points to, a struct that nothing has changed.
func (f frame) isZero(st *state, v *value.Value) bool {
	if v.IsCellPointer() {
		v = st.Target(v).Or(value.ZeroRecord)
	}
	return v.Kind == value.Record && !v.Has(value.Partial)
}

// directHandle returns the handles that v is or points to, or nil.
func (f frame) directHandle(st *state, v *value.Value) *value.Value {
	var found []*value.Value
	for _, v := range v.Choices() {
		pointsToSlot := v.Kind == value.Pointer && v.Addr == 0 && isHandle(v.Slot.Type)
		if v.Kind == value.Box || v.IsCellPointer() || pointsToSlot {
			slot := v.Slot
			v = f.Load(st, v, nil)
			if slot != nil {
				v = f.Fill(st, v, slot.Type, f.Wiring.In(slot))
			}
		}
		for _, v := range v.Choices() {
			if v.Kind == value.Handle {
				found = append(found, v)
			}
		}
	}
	return value.JoinAll(found)
}

// handleIn also looks inside structs, and prefers a handle on a hold. t is v's declared type, or nil.
func (f frame) handleIn(st *state, v *value.Value, t *program.Type) *value.Value {
	best := f.directHandle(st, v)
	if best != nil {
		return best
	}
	if v.IsContext() || t != nil && !mayWrapHandle(t) {
		return nil
	}
	var wired *value.Value // a part of which only its pools are known
	st.Visit(v, func(v *value.Value, _ addr) bool {
		if v.Kind == value.Unknown && v.Set.Connected() {
			wired = v
		}
		if v.RunsSQL() && (best == nil || best.Addr == 0 && v.Addr != 0) {
			best = v
		}
		return v.Kind == value.Pointer || v.Kind == value.Record || v.Kind == value.Union || v.Kind == value.Box
	})
	if best == nil && wired != nil {
		v = wired
	}
	if best != nil || v.Kind != value.Unknown || t == nil {
		return best
	}
	if v.Set.Connected() || t.RunsSQL() {
		return f.lib.UnknownHandle(f.Frame, st, v, t, true)
	}
	return nil
}

// mayWrapHandle reports whether a parameter can be where a statement runs, and not just its data or a callback.
func mayWrapHandle(t *program.Type) bool {
	return t.Kind != ir.Slice && t.Kind != ir.Function && t.Kind != ir.Param && !isAny(t)
}

// mutableReceiver returns the receiver and its type, if the call changes it and it has a cell.
// The first argument of a function that returns nothing counts as its receiver.
func (f frame) mutableReceiver(c *call, st *state) (*value.Value, *program.Type) {
	if !c.hasReceiver() && (len(c.args) == 0 || len(c.sym.Results) > 0) {
		return nil, nil
	}
	recv := c.args[0]
	if !recv.Has(value.HasRefs) || recv.Choices()[0].Kind != value.Pointer {
		return nil, nil
	}
	t, h := recv.Tag, f.directHandle(st, recv)
	switch {
	case h != nil:
		t = h.Choices()[0].Type
	case t == nil && c.Instr.Op == ir.Call:
		t = f.Func.Type(c.Instr.Args[0])
	}
	if t == nil || !t.Mutable {
		return nil, nil
	}
	return recv, t
}
