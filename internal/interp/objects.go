package interp

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// This file passes on what the wiring knows of single objects, and not of whole types.

// narrowed returns an unknown value whose set says more than that of the place it is in.
func narrowed(set *wiring.Set) *value.Value { return &value.Value{Flags: value.Partial, Set: set} }

// withWrapped returns an unknown receiver of type t, with what it wraps if it is a decorator from a set.
func (f *Frame) withWrapped(recv *value.Value, set *wiring.Set, t *program.Type) *value.Value {
	known := value.UnknownRecord
	for _, field := range t.Deref().Fields {
		wrapped := f.Wiring.Wrapped(set, t, field)
		if wrapped != nil && wrapped != f.Wiring.In(field) && !f.startup.mutated[field] {
			known = known.WithField(field.Index, narrowed(wrapped).Inheriting(recv.Flags))
		}
	}
	if len(known.Elems) == 0 {
		return recv
	}
	if t.Kind == ir.Pointer {
		known = value.Boxed(known)
	}
	object := *known
	object.Flags |= recv.Flags & value.Inherited
	object.Set = recv.Set
	return &object
}

// captured returns the variables of the closures in a set that have one body.
func (f *Frame) captured(set *wiring.Set, literal *program.Func) []*value.Value {
	variables := unknowns(int(literal.Free))
	for i := range literal.Free {
		wrapped := f.Wiring.Captured(set, literal, i)
		if wrapped != nil && wrapped != f.Wiring.At(literal, ir.Reg(i)) {
			variables[i] = value.Boxed(narrowed(wrapped))
		}
	}
	return variables
}

// withOwnPools returns a call's result, which goes in a register, with the pools that this very call has opened.
func (f *Frame) withOwnPools(st *State, result *value.Value, r ir.Reg) *value.Value {
	own := f.Wiring.At(f.Func, r)
	if !own.Connected() {
		return result
	}
	narrow := func(v *value.Value) *value.Value {
		set := f.Wiring.OpenedBy(v.Set, own)
		if set == v.Set {
			return v
		}
		w := *v
		w.Set = set
		return &w
	}
	return result.Each(func(v *value.Value) *value.Value {
		if v.IsCellPointer() && len(v.Path) == 0 && st.Cell(v.Addr) != nil { // a struct around the pool
			st.setCell(v.Addr, st.Cell(v.Addr).MapElems(narrow))
		}
		return narrow(v)
	})
}
