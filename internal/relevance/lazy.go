package relevance

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// Lazy reports whether a slot is filled on first use: one function that is not
// quiet both tests whether it is nil or false, and assigns it.
func (r *Facts) Lazy(slot *program.Slot) bool { return r.lazy[slot.ID] }

func (r *Facts) findLazy() {
	r.lazy = make([]bool, len(r.prog.Slots))
	for _, fn := range r.prog.Funcs {
		if !r.Quiet(fn) {
			r.findLazyIn(fn)
		}
	}
}

func (r *Facts) findLazyIn(fn *program.Func) {
	var fields map[ir.Reg]*program.Slot
	var tested map[*program.Slot]bool
	slotAt := func(addr ir.Reg) *program.Slot {
		k := fn.Const(addr)
		if k != nil && k.Kind == ir.ConstGlobal {
			return fn.Package.Slots[k.Int]
		}
		return fields[addr]
	}
	for in := range fn.Instrs {
		switch in.Op {
		case ir.FieldAddr:
			if fields == nil {
				fields = map[ir.Reg]*program.Slot{}
			}
			fields[in.Dst[0]] = fn.Package.Slots[in.Aux]
		case ir.If:
			slot, against := slotAt(in.Args[3]), fn.Const(in.Args[2])
			if slot == nil || against == nil || against.Kind != ir.ConstZero && against.Kind != ir.ConstBool {
				continue
			}
			if tested == nil {
				tested = map[*program.Slot]bool{}
			}
			tested[slot] = true
		case ir.Store:
			slot, stored := slotAt(in.Args[0]), fn.Const(in.Args[1])
			clears := stored != nil && (stored.Kind == ir.ConstZero || stored.Kind == ir.ConstBool && stored.Int == 0)
			// The interpreter follows a field that has a transaction in it by itself.
			if tested[slot] && !clears && !slot.Type.IsError() && !slot.Type.RunsSQL() {
				r.lazy[slot.ID] = true
			}
		}
	}
}
