package explain

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// A route is a way in which an instruction may lead to a function.
type route uint8

const (
	direct       route = iota
	handedOver         // it is given the function as a value, or follows the making of that
	viaInterface       // it calls a method that the function can implement
	viaValue           // it calls a function value that may be the function
)

// A caller is an instruction that may lead to a function.
type caller struct {
	trace.Place
	route route
}

// A callerIndex knows the callers that a reader of the code would expect. That is
// more than the wiring does, as it must be to explain a call that the wiring lacks.
type callerIndex struct {
	wiring   *wiring.Wiring
	bySymbol map[*program.Symbol][]caller
	byMethod map[string][]methodCall // calls through interfaces, by name
}

type methodCall struct {
	trace.Place
	method   *program.Symbol
	receiver ir.Reg
}

func indexCallers(prog *program.Program, w *wiring.Wiring) *callerIndex {
	x := &callerIndex{w, map[*program.Symbol][]caller{}, map[string][]methodCall{}}
	for _, fn := range prog.Funcs {
		x.addCalls(fn)
		x.addValues(fn)
	}
	return x
}

func (x *callerIndex) add(sym *program.Symbol, place trace.Place, r route) {
	list := x.bySymbol[sym]
	if len(list) == 0 || list[len(list)-1].Place != place {
		x.bySymbol[sym] = append(list, caller{place, r})
	}
}

func (x *callerIndex) addCalls(fn *program.Func) {
	for in := range fn.Instrs {
		place := trace.Place{Func: fn, Site: in.Site}
		switch in.Op {
		case ir.Call:
			sym := fn.Package.Symbols[in.Aux]
			if sym.Abstract {
				x.byMethod[sym.Name] = append(x.byMethod[sym.Name], methodCall{place, sym, in.Args[0]})
			} else {
				x.add(sym, place, direct)
			}
		case ir.CallValue:
			set := x.wiring.At(fn, in.Args[0])
			if set == nil {
				continue
			}
			for _, callee := range set.Funcs {
				x.add(callee.Symbol, place, viaValue)
			}
		}
	}
}

// addValues puts each function that fn makes a value of down to the call that is
// given the value, or if there is none, to the next instruction that has a site.
func (x *callerIndex) addValues(fn *program.Func) {
	instrs := slices.Collect(fn.Instrs)
	for i, in := range instrs {
		var made []*program.Symbol
		if in.Op == ir.Closure {
			made = append(made, fn.Package.Symbols[in.Aux])
		}
		for _, r := range in.Args {
			k := fn.Const(r)
			if k != nil && k.Kind == ir.ConstFunc {
				made = append(made, fn.Package.Symbols[k.Int])
			}
		}
		for _, sym := range made {
			user := userOf(instrs[i:])
			if user != nil {
				x.add(sym, trace.Place{Func: fn, Site: user.Site}, handedOver)
			}
		}
	}
}

// userOf returns the instruction with a site that uses the result of the first, or else the first with a site.
func userOf(instrs []*ir.Instr) *ir.Instr {
	if instrs[0].Site != ir.None {
		return instrs[0]
	}
	var first *ir.Instr
	carriers := slices.Clone(instrs[0].Dst)
	for _, in := range instrs[1:] {
		uses := slices.ContainsFunc(in.Args, func(r ir.Reg) bool { return slices.Contains(carriers, r) })
		switch {
		case uses && in.Site != ir.None:
			return in
		case uses:
			carriers = append(carriers, in.Dst...)
		case first == nil && in.Site != ir.None:
			first = in
		}
	}
	return first
}

// of returns the callers of a function, the surest first.
func (x *callerIndex) of(fn *program.Func) []caller {
	callers := slices.Clone(x.bySymbol[fn.Symbol])
	if fn.IsMethod() {
		for _, call := range x.byMethod[fn.Symbol.Name] {
			if x.wires(call, fn) || mayImplement(fn, call) {
				callers = append(callers, caller{call.Place, viaInterface})
			}
		}
	}
	slices.SortStableFunc(callers, func(a, b caller) int { return int(a.route) - int(b.route) })
	return callers
}

// wires reports whether the wiring offers a method for a call through an interface.
func (x *callerIndex) wires(call methodCall, method *program.Func) bool {
	set := x.wiring.At(call.Func, call.receiver)
	return set != nil && slices.ContainsFunc(set.Types, func(t *program.Type) bool {
		m := t.Method(call.method)
		return m != nil && m.Body == method
	})
}

// mayImplement reports whether a method's receiver has the interface that a call goes through.
func mayImplement(method *program.Func, call methodCall) bool {
	iface, receiver := call.Func.Type(call.receiver), method.Type(0)
	if receiver.Kind == ir.Pointer && len(receiver.Methods) > 0 && iface != nil {
		return receiver.Method(call.method) != nil && receiver.Implements(iface)
	}
	// The pointer's method set is not at hand, so the signature has to do.
	return slices.Equal(method.Symbol.Params, call.method.Params) && slices.Equal(method.Symbol.Results, call.method.Results)
}

// ancestors returns some functions, and all that may lead to them.
func (x *callerIndex) ancestors(of []trace.Place) map[*program.Func]bool {
	seen := map[*program.Func]bool{}
	for queue := slices.Clone(of); len(queue) > 0; queue = queue[1:] {
		fn := queue[0].Func
		if seen[fn] {
			continue
		}
		seen[fn] = true
		for _, c := range x.of(fn) {
			queue = append(queue, c.Place)
		}
	}
	return seen
}
