package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

type result struct {
	fn    *program.Func
	index int
}

// An origin says where a function's result gets its connection from.
type origin struct {
	params uint64 // a bit for each input
	fresh  bool   // a pool that it opens
	other  bool
}

func (o *origin) add(p origin) {
	o.params, o.fresh, o.other = o.params|p.params, o.fresh || p.fresh, o.other || p.other
}

// connect gives one call's result the connections of that call alone.
func (w *Wiring) connect(from origin, callee *program.Func, index int, args []node, dst node) {
	for i, arg := range args[:min(len(args), 64)] {
		if from.params&(1<<i) != 0 {
			w.flow(arg, dst, connections)
		}
	}
	if from.fresh {
		w.watch(w.result(callee, index), func(t tokenInfo) {
			if p := t.pool; p != nil && !p.foreign && p.depth() < maxPoolDepth.Value() {
				w.put(dst, tokenInfo{pool: &Pool{ReadOnly: p.ReadOnly, Dedicated: p.Dedicated, opened: true, parent: p}})
			}
		})
	}
}

func (w *Wiring) originOf(fn *program.Func, index int) origin {
	key := result{fn, index}
	o, ok := w.origins[key]
	if ok {
		return o
	}
	w.origins[key] = origin{other: true}
	if index >= len(fn.Symbol.Results) || fn.Free > 0 {
		return w.origins[key]
	}
	if t := fn.Symbol.Results[index]; !t.RunsSQL() && t.HandleField() == nil && (t.Kind != ir.Interface || t.Package == nil) {
		return w.origins[key]
	}
	tr := newTracer(w, fn)
	for in := range fn.Instrs {
		if in.Op == ir.Return {
			tr.trace(in.Args[index])
		}
	}
	tr.found.other = tr.found.other || tr.found.fresh && tr.found.params != 0
	w.origins[key] = tr.found
	return tr.found
}

// A tracer follows a connection backwards inside one function.
type tracer struct {
	w      *Wiring
	fn     *program.Func
	defs   map[ir.Reg]*ir.Instr
	inputs map[ir.Reg][]ir.Reg // what a phi or a variable receives
	seen   map[ir.Reg]bool
	found  origin
}

func newTracer(w *Wiring, fn *program.Func) *tracer {
	tr := &tracer{w: w, fn: fn, defs: map[ir.Reg]*ir.Instr{}, inputs: map[ir.Reg][]ir.Reg{}, seen: map[ir.Reg]bool{}}
	for in := range fn.Instrs {
		for _, r := range in.Dst {
			tr.defs[r] = in
		}
		if in.Op == ir.Store {
			target := in.Args[0]
			if def := tr.defs[target]; def != nil && tr.handleField(def) {
				target = def.Args[0]
			}
			tr.inputs[target] = append(tr.inputs[target], in.Args[1])
		}
	}
	for _, b := range fn.Blocks {
		for _, e := range b.Edges {
			for i, r := range e.Dst {
				tr.inputs[r] = append(tr.inputs[r], e.Src[i])
			}
		}
	}
	return tr
}

func (tr *tracer) handleField(in *ir.Instr) bool {
	if in.Op != ir.FieldAddr && in.Op != ir.Field {
		return false
	}
	slot := tr.fn.Package.Slots[in.Aux]
	return slot.Owner != nil && slot.Owner.HandleField() == slot
}

func (tr *tracer) trace(r ir.Reg) {
	if k := tr.fn.Const(r); r < 0 || tr.seen[r] {
		tr.found.other = tr.found.other || k != nil && k.Kind == ir.ConstGlobal
		return
	}
	tr.seen[r] = true
	for _, src := range tr.inputs[r] {
		tr.trace(src)
	}
	switch def := tr.defs[r]; {
	case r < ir.Reg(min(tr.fn.Inputs, 64)):
		tr.found.params |= 1 << r
	case def == nil:
		tr.found.other = tr.found.other || tr.inputs[r] == nil
	case def.Op == ir.Alloc:
	case def.Op == ir.Load, def.Op == ir.Copy, def.Op == ir.Tag, def.Op == ir.Assert, tr.handleField(def):
		tr.trace(def.Args[0])
	case def.Op == ir.Call:
		tr.call(def, slices.Index(def.Dst, r))
	default:
		tr.found.other = true
	}
}

func (tr *tracer) call(in *ir.Instr, index int) {
	var from origin
	switch sym := tr.fn.Package.Symbols[in.Aux]; {
	case sym.Followed():
		from = tr.w.originOf(sym.Body, index)
	case sym.Op.Kind == model.Open && len(configuredHandles(tr.fn, in)) > 0:
		from.other = true
	case (sym.Op.Kind == model.Open || sym.Op.Kind == model.Dial) && !wraps(tr.fn, in):
		from.fresh = true
	case sym.Op.Kind == model.Open || sym.Op.Kind == model.Derive:
		for i, r := range in.Args {
			if r != ir.Blank && tr.fn.Type(r).RunsSQL() {
				from.params |= 1 << i
			}
		}
	default:
		from.other = true
	}
	for i, r := range in.Args {
		if from.params&(1<<i) != 0 {
			tr.trace(r)
		}
	}
	tr.found.add(origin{fresh: from.fresh, other: from.other})
}
