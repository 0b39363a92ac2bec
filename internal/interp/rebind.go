package interp

import (
	"github.com/rolint/rolint/internal/ir"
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
