package relevance

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A function touches a slot if it, or anything that it calls or makes, has the
// slot's address or copies the whole struct to where its caller may find it.

type touches struct {
	// number gives each slot that is not idle its bit, and any other -1.
	number []int32
	sets   []bits // by function; nil until it is asked about

	// For Tarjan's algorithm, since the functions of a cycle share one set.
	order, low []int32
	visited    int32
	stack      []*program.Func
	partial    []bits
}

// bits is a set of slots. It is not changed once it is in sets.
type bits []uint64

func (b bits) has(n int32) bool { return int(n/64) < len(b) && b[n/64]&(1<<(n%64)) != 0 }

func (b bits) with(n int32) bits {
	for int(n/64) >= len(b) {
		b = append(b, 0)
	}
	b[n/64] |= 1 << (n % 64)
	return b
}

func (b bits) union(other bits) bits {
	for len(b) < len(other) {
		b = append(b, 0)
	}
	for i, word := range other {
		b[i] |= word
	}
	return b
}

func (r *Facts) prepareTouches() {
	n := len(r.prog.Funcs)
	r.sets, r.partial, r.order, r.low = make([]bits, n), make([]bits, n), make([]int32, n), make([]int32, n)
	r.number = make([]int32, len(r.prog.Slots))
	next := int32(0)
	for _, slot := range r.prog.Slots {
		r.number[slot.ID] = -1
		if !r.IdleSlot(slot) {
			r.number[slot.ID] = next
			next++
		}
	}
}

// Touches reports whether a call of fn can read or change a slot that is not idle.
func (r *Facts) Touches(fn *program.Func, slot *program.Slot) bool {
	if r.order[fn.ID] == 0 {
		r.visit(fn)
	}
	n := r.number[slot.ID]
	return n >= 0 && r.sets[fn.ID].has(n)
}

func (r *Facts) visit(fn *program.Func) {
	r.visited++
	r.order[fn.ID], r.low[fn.ID] = r.visited, r.visited
	depth := len(r.stack)
	r.stack = append(r.stack, fn)
	set := r.ownTouches(fn)
	reach := func(callee *program.Func) {
		if r.order[callee.ID] == 0 {
			r.visit(callee)
		}
		if r.sets[callee.ID] != nil {
			set = set.union(r.sets[callee.ID])
		} else { // it is still on the stack, and so in a cycle with fn
			r.low[fn.ID] = min(r.low[fn.ID], r.low[callee.ID])
		}
	}
	for in := range fn.Instrs {
		r.callees(fn, in, reach)
		if in.Op == ir.Closure && fn.Package.Symbols[in.Aux].Body != nil {
			reach(fn.Package.Symbols[in.Aux].Body)
		}
	}
	r.partial[fn.ID] = set
	if r.low[fn.ID] < r.order[fn.ID] {
		return
	}
	cycle := r.stack[depth:]
	for _, member := range cycle[1:] {
		set = set.union(r.partial[member.ID])
	}
	for _, member := range cycle {
		r.sets[member.ID], r.partial[member.ID] = set, nil
	}
	r.stack = r.stack[:depth]
}

func (r *Facts) ownTouches(fn *program.Func) bits {
	set := bits{}
	touch := func(slot *program.Slot) {
		if r.number[slot.ID] >= 0 {
			set = set.with(r.number[slot.ID])
		}
	}
	// copied has the variables that a whole struct was stored in. Until one of those leaves, the copy is the function's own.
	var copied map[ir.Reg]bool
	leaves := func(reg ir.Reg) {
		t := fn.Type(reg)
		if t != nil && (t.Kind == ir.Struct || copied[reg]) {
			for _, field := range t.Deref().Fields {
				touch(field)
			}
		}
	}
	variables := map[ir.Reg]bool{}
	for in := range fn.Instrs {
		for _, reg := range in.Args {
			k := fn.Const(reg)
			if k != nil && k.Kind == ir.ConstGlobal {
				touch(fn.Package.Slots[k.Int])
			}
		}
		switch in.Op {
		case ir.FieldAddr, ir.Field:
			touch(fn.Package.Slots[in.Aux])
		case ir.Alloc:
			if fn.Type(in.Dst[0]).Elem.Kind == ir.Struct {
				variables[in.Dst[0]] = true
			}
		case ir.Store:
			if !variables[in.Args[0]] {
				leaves(in.Args[1])
			} else if copied == nil {
				copied = map[ir.Reg]bool{in.Args[0]: true}
			} else {
				copied[in.Args[0]] = true
			}
		case ir.Return, ir.Tag, ir.List, ir.Put, ir.Send, ir.Copy:
			for _, reg := range in.Args {
				leaves(reg)
			}
		}
	}
	return set
}
