package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// writes says which code can change each slot.
type writes struct {
	// writers has the functions that assign a slot or take its address, up to just past maxWriters.
	writers map[*program.Slot][]*program.Func
	// mutated has the fields that are assigned after their struct is made.
	mutated map[*program.Slot]bool
}

// An address describes a register that a FieldAddr or an Alloc assigns.
type address struct {
	slot *program.Slot
	// parent is the address of the slot that this one is inside, or ir.Blank.
	parent ir.Reg
	// fresh says that it is inside a struct that the function has just made.
	fresh bool
}

func findWrites(prog *program.Program) writes {
	w := writes{map[*program.Slot][]*program.Func{}, map[*program.Slot]bool{}}
	var addresses []address
	for _, fn := range prog.Funcs {
		addresses = append(addresses[:0], make([]address, len(fn.Regs))...)
		for in := range fn.Instrs {
			w.instr(fn, in, addresses)
		}
	}
	return w
}

func (w writes) instr(fn *program.Func, in *ir.Instr, addresses []address) {
	switch {
	case in.Op == ir.Alloc:
		addresses[in.Dst[0]].fresh = true
	case in.Op == ir.FieldAddr:
		base := in.Args[0]
		field := address{slot: fn.Package.Slots[in.Aux], parent: ir.Blank, fresh: base >= 0 && addresses[base].fresh}
		if base < 0 || addresses[base].slot != nil {
			field.parent = base
		}
		addresses[in.Dst[0]] = field
	case in.Op == ir.Load || in.Op == ir.If:
	case in.Op == ir.Call && fn.Package.Symbols[in.Aux].BeginsTransaction(): // it does not change its options
	default:
		for _, r := range in.Args {
			w.through(fn, r, addresses)
		}
	}
}

// through notes that fn may write through an operand, if that is a slot's address.
func (w writes) through(fn *program.Func, r ir.Reg, addresses []address) {
	k := fn.Const(r)
	switch {
	case k != nil && k.Kind == ir.ConstGlobal:
		w.add(fn.Package.Slots[k.Int], fn)
	case r >= 0 && addresses[r].slot != nil:
		field := addresses[r]
		if !field.fresh && fn != fn.Package.Init {
			w.mutated[field.slot] = true
		}
		w.through(fn, field.parent, addresses)
		w.add(field.slot, fn)
	}
}

func (w writes) add(slot *program.Slot, fn *program.Func) {
	if len(w.writers[slot]) <= maxWriters.Value() && !slices.Contains(w.writers[slot], fn) {
		w.writers[slot] = append(w.writers[slot], fn)
	}
}
