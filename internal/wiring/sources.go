package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// This file reads how one function builds the arguments of a library's call.

// definition returns the instruction that assigns a register, or nil.
func definition(fn *program.Func, r ir.Reg) *ir.Instr {
	for in := range fn.Instrs {
		if r >= 0 && slices.Contains(in.Dst, r) {
			return in
		}
	}
	return nil
}

// elements returns those of a slice literal or of a call's variadic arguments, and
// reports whether r is either.
func elements(fn *program.Func, r ir.Reg) ([]ir.Reg, bool) {
	switch def := definition(fn, r); {
	case def == nil:
		return nil, fn.Const(r) != nil // nil
	case def.Op == ir.List:
		return def.Args, true
	case def.Op == ir.Tag || def.Op == ir.Copy:
		return elements(fn, def.Args[0])
	}
	return nil, false
}

// A makeup is what went into some values, through literals and the calls of libraries.
type makeup struct {
	regs   []ir.Reg
	fields []*program.Slot // that were assigned
	calls  []*ir.Instr
}

func makeupOf(fn *program.Func, regs []ir.Reg) makeup {
	m := makeup{regs: slices.Clone(regs)}
	add := func(more ...ir.Reg) {
		for _, r := range more {
			if r >= 0 && !slices.Contains(m.regs, r) {
				m.regs = append(m.regs, r)
			}
		}
	}
	for i := 0; i < len(m.regs); i++ { // it grows
		r := m.regs[i]
		if r < 0 || fn.Type(r).RunsSQL() {
			continue
		}
		for in := range fn.Instrs {
			defines := slices.Contains(in.Dst, r)
			switch {
			case in.Op == ir.FieldAddr && in.Args[0] == r:
				m.fields = append(m.fields, fn.Package.Slots[in.Aux])
				add(in.Dst[0])
			case in.Op == ir.Store && in.Args[0] == r:
				add(in.Args[1])
			case !defines:
			case in.Op == ir.Load || in.Op == ir.Tag || in.Op == ir.Copy || in.Op == ir.List:
				add(in.Args...)
			case in.Op == ir.Call && !fn.Package.Symbols[in.Aux].Followed():
				m.calls = append(m.calls, in)
				add(in.Args...)
			}
		}
	}
	return m
}

// configuredHandles returns the handles in the settings that a call opens a pool with.
func configuredHandles(fn *program.Func, open *ir.Instr) []ir.Reg {
	return slices.DeleteFunc(makeupOf(fn, open.Args).regs, func(r ir.Reg) bool {
		return r < 0 || !fn.Type(r).RunsSQL() || slices.Contains(open.Args, r)
	})
}
