package wiring

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
)

// A callSite is one call instruction.
type callSite struct {
	*scan
	in *ir.Instr
}

// An invoke is a call of an interface's method.
type invoke struct {
	in      *program.Func
	recv    node
	iface   *program.Type
	method  *program.Symbol
	targets []*program.Type
}

func (w *Wiring) call(s *scan, in *ir.Instr) {
	site, args := callSite{s, in}, w.regList(s.fn, in.Args)
	for _, r := range in.Dst {
		w.reg(s.fn, r)
	}
	if in.Op == ir.Call {
		var iface *program.Type
		if len(in.Args) > 0 {
			iface = s.fn.Type(in.Args[0])
		}
		w.callSymbol(site, s.fn.Package.Symbols[in.Aux], iface, args, true)
		w.guard(site, args)
		return
	}
	w.callValue(site, args[0], args[1:])
}

func (w *Wiring) callValue(site callSite, value node, args []node) {
	w.watch(value, func(t tokenInfo) {
		switch callee := t.callee; {
		case callee.Symbol == nil:
		case callee.Bound:
			if len(args) == len(callee.Params) {
				w.callSymbol(site, callee.Symbol, nil, append([]node{w.receiver(callee.Symbol)}, args...), false)
			}
		case callee.Body == nil || len(args) == int(callee.Body.Inputs-callee.Body.Free):
			w.callSymbol(site, callee.Symbol, nil, args, false)
		}
	})
}

func (w *Wiring) callSymbol(site callSite, sym *program.Symbol, iface *program.Type, args []node, direct bool) {
	if sym.Followed() {
		w.enter(site, sym.Body, args, direct)
		return
	}
	w.external(site, sym, args)
	if sym.Abstract && len(args) > 0 && args[0] != none {
		w.dispatch(site, &invoke{in: site.fn, recv: args[0], iface: iface, method: sym}, args[1:], &[]node{args[0]})
	}
}

// dispatch calls the method of each type that reaches the receiver. seen has the
// receivers that the call has got to, since embedded interfaces may form cycles.
func (w *Wiring) dispatch(site callSite, call *invoke, args []node, seen *[]node) {
	w.invokes = append(w.invokes, call)
	w.watch(call.recv, func(t tokenInfo) {
		if t.typ == nil {
			return
		}
		m := t.typ.Method(call.method)
		if m == nil || call.iface != nil && !t.typ.Implements(call.iface) {
			return
		}
		call.targets = append(call.targets, t.typ)
		recv := call.recv
		if len(m.Path) > 0 && !t.typ.Role.Handle() {
			recv = w.slot(m.Path[len(m.Path)-1])
		}
		all := append([]node{recv}, args...)
		if m.Followed() {
			w.enter(site, m.Body, all, true)
			return
		}
		w.external(site, m.Symbol, all)
		if m.Abstract && !slices.Contains(*seen, recv) {
			*seen = append(*seen, recv)
			w.dispatch(site, &invoke{in: site.fn, recv: recv, method: m.Symbol}, args, seen)
		}
	})
}

func (w *Wiring) enter(site callSite, callee *program.Func, args []node, direct bool) {
	w.called[callee.ID] = true
	w.link(site.fn, callee, direct)
	w.noteTarget(site, callee)
	for i, arg := range args[:min(len(args), int(callee.Inputs-callee.Free))] {
		through := everything
		if i == 0 && callee.Parent == nil && callee.Symbol.Recv != "" && callee.Type(0).Deref().Kind == ir.Struct {
			through = noTypes // those of the interface that it was called through
		}
		w.pass(arg, callee, int(callee.Free)+i, through)
	}
	for i, r := range site.in.Dst {
		dst := w.reg(site.fn, r)
		if dst == none {
			continue
		}
		result, from := w.result(callee, i), w.originOf(callee, i)
		w.returnObjects(site, callee, args, result, dst)
		if from.other || len(args) != int(callee.Inputs) {
			w.connectEdge(result, edge{to: dst, gate: everything, noObjects: true})
			continue
		}
		w.connectEdge(result, edge{to: dst, gate: noConnections, noObjects: true})
		w.connect(from, callee, i, args, dst)
	}
}

// pass gives a value to a function's input. What the function stores through a
// pointer or in a map comes back.
func (w *Wiring) pass(arg node, callee *program.Func, input int, through gate) {
	if arg == none {
		return
	}
	param, t := w.reg(callee, ir.Reg(input)), callee.Type(ir.Reg(input))
	w.flow(arg, param, through)
	if t.Kind == ir.Map || t.Kind == ir.Chan && w.IsWired(t.Elem) || t.Kind == ir.Pointer && t.Elem.Kind != ir.Struct {
		w.flow(param, arg, everything)
	}
}
