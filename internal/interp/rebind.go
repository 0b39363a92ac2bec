package interp

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/value"
)

// A handle is a value here, but a pointer in the program, and a few calls and
// assignments change what that points to. This file shows such a change in the
// register that has the handle, and in the variable that it has just come from.

// Rebind replaces the handle in a register.
func (f *Frame) Rebind(st *State, r ir.Reg, h *value.Value) {
	f.set(st, r, h)
	def := f.definition(r)
	if def != nil && def.Op == ir.Load {
		from := f.get(st, def.Args[0])
		if from.Kind == value.Pointer {
			f.Store(st, from, h)
		}
	}
}

// definition returns the instruction of the current block that assigns a register, or nil.
func (f *Frame) definition(r ir.Reg) *ir.Instr {
	for i := range f.block.Instrs {
		in := &f.block.Instrs[i]
		if len(in.Dst) > 0 && in.Dst[0] == r {
			return in
		}
	}
	return nil
}

// reconnect applies a store such as session.Statement.ConnPool = tx, which moves one
// handle to the connection of another. It reports whether the store was of that kind.
func (f *Frame) reconnect(st *State, store *ir.Instr, to *value.Value) bool {
	if !to.RunsSQL() {
		return false
	}
	owner := f.ownerOf(store.Args[0])
	if owner == ir.Blank {
		return false
	}
	h := f.get(st, owner)
	if h.Kind != value.Handle {
		return false
	}
	f.Rebind(st, owner, to.As(h.Type).WithSQL(h.SQL(), h.Suffix()).WithTraits(h.Traits()))
	return true
}

// ownerOf returns the outermost handle whose field an address is, or [ir.Blank].
func (f *Frame) ownerOf(address ir.Reg) ir.Reg {
	field := f.definition(address)
	if field == nil || field.Op != ir.FieldAddr || !f.Func.Type(field.Args[0]).RunsSQL() || !f.Func.Type(field.Args[0]).HasRole() {
		return ir.Blank
	}
	owner := field.Args[0]
	load := f.definition(owner)
	if load != nil && load.Op == ir.Load && f.ownerOf(load.Args[0]) != ir.Blank {
		return f.ownerOf(load.Args[0])
	}
	return owner
}

// tagModels gives their types to the models among the arguments of a generic
// function, so that a library that it hands them to can find their hooks.
func (f *Frame) tagModels(in *ir.Instr, callee *program.Symbol, args []*value.Value) {
	skip := len(args) - len(callee.Params)
	for i, formal := range callee.Params {
		if !formal.Generic || skip < 0 {
			continue
		}
		actual := f.Func.Type(in.Args[skip+i])
		if actual != nil && !actual.Generic && f.Program.HasHooks(actual) {
			args[skip+i] = args[skip+i].Tagged(actual)
		}
	}
}
