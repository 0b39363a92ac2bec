package wiring

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// This file has the values that pass through a library: a concurrent map, or a
// dependency-injection container.

// container applies a Stash or a Fetch. The value is the last argument, and either may return one.
func (w *Wiring) container(site callSite, op *model.Op, args []node) {
	if site.in.Op != ir.Call {
		return
	}
	contents := w.contents(site.fn, site.in.Args[0])
	if op.Kind == model.Stash {
		w.flow(args[len(args)-1], contents, everything)
	} else {
		w.watchFuncs(args[1:], func(visit Callee) { w.flow(contents, w.lastParam(visit), everything) })
	}
	if len(site.in.Dst) > 0 {
		w.flow(contents, w.reg(site.fn, site.in.Dst[0]), everything)
	}
}

// contents returns the node for what is in the container at r, if that is a field or a variable.
func (w *Wiring) contents(fn *program.Func, r ir.Reg) node {
	var slot *program.Slot
	switch k, def := fn.Const(r), definition(fn, r); {
	case k != nil && k.Kind == ir.ConstGlobal:
		slot = fn.Package.Slots[k.Int]
	case def == nil:
		return none
	case def.Op == ir.Load:
		return w.contents(fn, def.Args[0])
	case def.Op == ir.FieldAddr:
		slot = fn.Package.Slots[def.Aux]
	default:
		return none
	}
	if w.slot(slot) == none {
		w.slots[slot.ID] = w.node()
	}
	return w.slots[slot.ID]
}

// provide connects the constructors among a call's arguments to the container, which
// has a node for each type. Pools stay out of it: a container tells two of one type
// apart by tags that are not in view, and taking them for one would be a false alarm.
func (w *Wiring) provide(site callSite, args []node) {
	var annotated []*program.Type // by As(new(Interface))
	for _, r := range makeupOf(site.fn, site.in.Args).regs {
		t := site.fn.Type(r)
		if t != nil && t.Kind == ir.Pointer && t.Elem.Kind == ir.Interface {
			annotated = append(annotated, t.Elem)
		}
	}
	w.watchFuncs(args, func(constructor Callee) {
		body := constructor.Body
		for r := ir.Reg(int(body.Inputs) - len(constructor.Params)); r < ir.Reg(body.Inputs); r++ {
			w.receiveProvided(body.Type(r), w.reg(body, r))
			for _, field := range bundled(body.Type(r)) {
				w.receiveProvided(field.Type, w.slot(field))
			}
		}
		for i, t := range constructor.Results {
			w.provideAs(t, t, w.result(body, i))
			for _, field := range bundled(t) {
				w.provideAs(field.Type, field.Type, w.slot(field))
			}
			for _, iface := range annotated {
				if t.Implements(iface) {
					w.provideAs(t, iface, w.result(body, i))
				}
			}
		}
	})
}

// bundled returns the fields of a struct that is passed by value, as a set of dependencies is.
func bundled(t *program.Type) []*program.Slot {
	if t.Kind != ir.Struct || t.Package == nil {
		return nil
	}
	return t.Fields
}

func (w *Wiring) receiveProvided(t *program.Type, to node) {
	if to == none {
		return
	}
	w.flow(w.keyed(t), to, noConnections)
	if t.Kind == ir.Slice { // a group of values
		w.flow(w.keyed(t.Elem), to, noConnections)
	}
}

// provideAs puts a value of type t in the container, under the type as.
func (w *Wiring) provideAs(t, as *program.Type, from node) {
	if t.IsError() || t.IsTestDouble() {
		return
	}
	w.flow(from, w.keyed(as), noConnections)
	if t != as && t.Kind != ir.Interface {
		w.put(w.keyed(as), tokenInfo{typ: t})
	}
}

// EachFunc returns a set for each of the program's functions in s.
func (w *Wiring) EachFunc(s *Set) (sets []*Set) {
	for _, callee := range s.Funcs {
		if callee.Body != nil {
			sets = append(sets, w.intern([]token{w.token(tokenInfo{callee: callee})}))
		}
	}
	return sets
}
