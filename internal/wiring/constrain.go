package wiring

import (
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// A Chan is one place that makes a channel.
type Chan struct {
	// Fitted says that its capacity is computed, and so probably large enough.
	Fitted bool
	// Maker is the function that makes it, and Sent says that some code sends on it.
	Maker *program.Func
	Sent  bool
	// Receivers are the functions that receive from it in a loop.
	Receivers []*program.Func
}

// IsWired reports whether values of a type can carry tokens.
func (w *Wiring) IsWired(t *program.Type) bool {
	if t == nil {
		return false
	}
	if w.wired[t.ID] == 0 {
		w.wired[t.ID] = -1 // t may contain itself
		switch {
		case t.IsError() || t.IsContext():
		case t.Kind == ir.Interface, t.Kind == ir.Param, t.Kind == ir.Function, t.Kind == ir.Chan,
			t.Role.Handle(), t.Role == model.Client, t.Role == model.Encoder, t.Role == model.Router, t.HandleField() != nil, w.IsWired(t.Elem):
			w.wired[t.ID] = 1
		}
	}
	return w.wired[t.ID] > 0
}

func (w *Wiring) nodeFor(t *program.Type) node {
	if !w.IsWired(t) {
		return none
	}
	n := w.node()
	if t.Role == model.Client {
		w.put(n, tokenInfo{trait: Client})
	}
	return n
}

func (w *Wiring) slot(slot *program.Slot) node {
	if w.slots[slot.ID] == none {
		w.slots[slot.ID] = w.nodeFor(slot.Type)
		if model.IsSource(slot.Name) {
			w.put(w.slots[slot.ID], tokenInfo{trait: Input})
		}
		if slot.Type.Deref().Role == model.Router && model.IsDefaultRouter(slot.Name) {
			w.put(w.slots[slot.ID], tokenInfo{router: &Router{}})
		}
		if slot.Type.Kind == ir.Chan && slot.Owner != nil && slot.Owner.Role == model.Clock {
			w.put(w.slots[slot.ID], tokenInfo{trait: Timer})
		}
	}
	return w.slots[slot.ID]
}

func (w *Wiring) registers(fn *program.Func) []node {
	if w.regs[fn.ID] == nil {
		w.regs[fn.ID] = make([]node, len(fn.Regs))
	}
	return w.regs[fn.ID]
}

func (w *Wiring) reg(fn *program.Func, r ir.Reg) node {
	if r >= 0 {
		regs := w.registers(fn)
		if regs[r] == none {
			regs[r] = w.nodeFor(fn.Type(r))
		}
		return regs[r]
	}
	switch k := fn.Const(r); {
	case k != nil && k.Kind == ir.ConstGlobal:
		return w.slot(fn.Package.Slots[k.Int])
	case k != nil && k.Kind == ir.ConstFunc:
		n := w.node()
		w.mention(fn, n, Callee{Symbol: fn.Package.Symbols[k.Int]})
		return n
	}
	return none
}

func (w *Wiring) regList(fn *program.Func, regs []ir.Reg) []node {
	nodes := make([]node, len(regs))
	for i, r := range regs {
		nodes[i] = w.reg(fn, r)
	}
	return nodes
}

// mention records that fn makes a function value.
func (w *Wiring) mention(fn *program.Func, n node, callee Callee) {
	w.put(n, tokenInfo{callee: callee})
	if callee.Body != nil {
		w.link(fn, callee.Body, true)
		w.taken[callee.Body.ID] = true
	}
}

func (w *Wiring) result(fn *program.Func, i int) node {
	if w.results[fn.ID] == nil {
		for _, t := range fn.Symbol.Results {
			w.results[fn.ID] = append(w.results[fn.ID], w.nodeFor(t))
		}
	}
	if i >= len(w.results[fn.ID]) {
		return none
	}
	return w.results[fn.ID][i]
}

// alias makes a register another name for a node.
func (w *Wiring) alias(fn *program.Func, r ir.Reg, n node) {
	if r >= 0 && w.IsWired(fn.Type(r)) {
		w.registers(fn)[r] = n
	}
}

// A scan holds what constrain has seen of one function so far.
type scan struct {
	fn      *program.Func
	tags    map[ir.Reg]*program.Type // the concrete type in an interface
	holders map[ir.Reg]node          // for the address of a handle field, its struct
	choices map[ir.Reg]choice        // for the address of an element or a replica, what is loaded from it
}

func (w *Wiring) constrain(fn *program.Func) {
	s := &scan{fn: fn, tags: map[ir.Reg]*program.Type{}, holders: map[ir.Reg]node{}, choices: map[ir.Reg]choice{}}
	w.registers(fn)
	for r := range ir.Reg(fn.Inputs) {
		w.reg(fn, r)
	}
	for _, b := range fn.Blocks {
		for i := range b.Instrs {
			w.instr(s, &b.Instrs[i], b.InLoop)
		}
		for _, e := range b.Edges {
			for i, dst := range e.Dst {
				w.flow(w.reg(fn, e.Src[i]), w.reg(fn, dst), everything)
			}
		}
	}
}

func (w *Wiring) instr(s *scan, in *ir.Instr, inLoop bool) {
	fn := s.fn
	arg := func(i int) node { return w.reg(fn, in.Args[i]) }
	dst := func() node { return w.reg(fn, in.Dst[0]) }
	switch in.Op {
	case ir.FieldAddr, ir.Field:
		w.field(s, in)
	case ir.IndexAddr, ir.Index, ir.Load, ir.SliceOf, ir.Copy, ir.Assert:
		if in.Dst[0] >= 0 && w.IsWired(fn.Type(in.Dst[0])) && !w.pick(s, in) {
			w.alias(fn, in.Dst[0], arg(0))
		}
	case ir.Send:
		w.send(fn, arg(0), arg(1), fn.Type(in.Args[1]))
	case ir.Store, ir.Put:
		w.flow(arg(1), arg(0), everything)
		w.flow(arg(1), s.holders[in.Args[0]], connections)
	case ir.List, ir.Append:
		for i := range in.Args {
			w.flow(arg(i), dst(), everything)
		}
	case ir.Tag:
		t := fn.Package.Types[in.Aux]
		if s.tags[in.Dst[0]] = t; t.Kind != ir.Param && (len(t.Methods) > 0 || t.Role.Handle()) {
			w.put(dst(), tokenInfo{typ: t})
			w.tagObject(fn, in, t)
		}
		w.flow(arg(0), dst(), everything)
	case ir.Closure:
		w.closure(fn, in)
	case ir.Replica:
		w.choose(arg(0), dst(), choice{replica: true})
		w.effects[fn.ID] |= Acquires
	case ir.MakeChan:
		w.put(dst(), tokenInfo{channel: &Chan{Fitted: fn.Const(in.Args[0]) == nil, Maker: fn}})
	case ir.Recv:
		w.receive(fn, arg(0), in.Dst[0], inLoop)
	case ir.Select:
		for i, received := range in.Dst {
			if in.Args[2*i+1] == ir.Blank {
				w.receive(fn, arg(2*i), received, inLoop)
			} else {
				w.send(fn, arg(2*i), arg(2*i+1), fn.Type(in.Args[2*i+1]))
			}
		}
	case ir.Call, ir.CallValue:
		w.call(s, in)
	case ir.Return:
		for i := range in.Args {
			w.flow(arg(i), w.result(fn, i), everything)
		}
	}
	for _, r := range in.Args {
		if k := fn.Const(r); k != nil && k.Kind == ir.ConstGlobal {
			w.touch(fn, fn.Package.Slots[k.Int])
		}
	}
}

func (w *Wiring) field(s *scan, in *ir.Instr) {
	fn := s.fn
	slot := fn.Package.Slots[in.Aux]
	w.touch(fn, slot)
	n := w.slot(slot)
	if owner := slot.Owner; owner != nil && owner.Role.Handle() && (slot.Type.RunsSQL() || slot.Type.Role == owner.Role) {
		n = w.reg(fn, in.Args[0]) // a handle that wraps another is the same handle
	} else if owner != nil && owner.Role == model.Router && slot.Type.Role == model.Router {
		n = w.reg(fn, in.Args[0]) // and so is a router
	} else if owner != nil && owner.HandleField() == slot {
		s.holders[in.Dst[0]] = w.reg(fn, in.Args[0])
	}
	if slot.Replica {
		s.choices[in.Dst[0]] = choice{replica: true}
	}
	if in.Op == ir.FieldAddr || !slot.Replica {
		w.alias(fn, in.Dst[0], n)
	} else {
		w.choose(n, w.reg(fn, in.Dst[0]), choice{replica: true})
	}
}

func (w *Wiring) closure(fn *program.Func, in *ir.Instr) {
	sym := fn.Package.Symbols[in.Aux]
	literal := sym.Body != nil && sym.Body.Parent != nil
	w.mention(fn, w.reg(fn, in.Dst[0]), Callee{Symbol: sym, Bound: !literal})
	if literal {
		w.closureObject(fn, in, sym.Body)
	}
	for i, r := range in.Args {
		if literal {
			w.pass(w.reg(fn, r), sym.Body, i, everything)
		} else {
			w.flow(w.reg(fn, r), w.receiver(sym), everything)
		}
	}
}

func (w *Wiring) receiver(sym *program.Symbol) node {
	if w.receivers[sym] == none {
		w.receivers[sym] = w.node()
	}
	return w.receivers[sym]
}

// send makes fn a caller of the workers that it sends functions to.
func (w *Wiring) send(fn *program.Func, ch, value node, t *program.Type) {
	w.flow(value, ch, everything)
	w.watch(ch, func(info tokenInfo) {
		if c := info.channel; c != nil {
			if c.Sent = true; t.HasFuncs() {
				w.jobs = append(w.jobs, job{fn, c})
			}
		}
	})
}

type job struct {
	sender  *program.Func
	channel *Chan
}

func (w *Wiring) receive(fn *program.Func, ch node, dst ir.Reg, inLoop bool) {
	if w.alias(fn, dst, ch); inLoop && dst != ir.Blank {
		w.watch(ch, func(t tokenInfo) {
			if t.channel != nil {
				t.channel.Receivers = append(t.channel.Receivers, fn)
			}
		})
	}
}
