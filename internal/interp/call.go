package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A call is one call instruction, as it is resolved to its targets.
type call struct {
	trace.CallMode
	in    *ir.Instr
	place trace.Place
	// backend is the storage backend that the receiver's type belongs to.
	backend *program.Package
	// callbacks are the functions that a library runs in the hold that it begins.
	callbacks []*program.Func
	// hops counts promotions through embedded interfaces, which may form a cycle.
	hops     int
	promoted *[]*program.Type // the wired types that they have gone through
}

// A target is one of the things that a call may run.
type target func(*state) []fork

func (f *frame) callInstr(in *ir.Instr, st *state) []fork {
	if in.Op == ir.RunDefers {
		return f.runDefers(st)
	}
	c, args := &call{in: in, place: f.placeOf(in)}, f.operands(st, in.Args)
	switch in.Mode {
	case ir.Defer:
		i, v := slices.Index(f.deferInstrs(), in), seal(value{kind: list, elems: args})
		if old := st.defers[i]; old != nil {
			v = join(old, v, maxLoopChoices)
		}
		st.defers[i] = v
	case ir.Go:
		f.spawn(c, st, args, func(c *call, st *state) []fork { return f.call(c, st, args) })
	default:
		return f.call(c, st, args)
	}
	return []fork{{state: st}}
}

func (f *frame) deferInstrs() []*ir.Instr {
	if f.defers[f.fn] == nil {
		for in := range f.fn.Instrs {
			if in.Mode == ir.Defer {
				f.defers[f.fn] = append(f.defers[f.fn], in)
			}
		}
	}
	return f.defers[f.fn]
}

// runDefers also runs a call that only some of the state's paths deferred. One
// that may end a hold, depending on something unknown, is trusted to.
func (f *frame) runDefers(st *state) []fork {
	forks := []fork{{state: st}}
	for i, deferred := range slices.Backward(st.defers) {
		if deferred == nil {
			continue
		}
		in := f.deferInstrs()[i]
		args := deferred.elems
		if len(args) != len(in.Args) {
			args = slices.Repeat([]*value{anything}, len(in.Args))
		}
		var next []fork
		for _, k := range forks {
			k.state.defers[i] = nil
			open := f.open(k.state)
			after := f.call(&call{in: in, place: trace.Place{Func: f.fn, Site: in.Site}}, k.state, args)
			if enders := slices.DeleteFunc(slices.Clone(after), func(k fork) bool { return !k.ends(open) }); len(enders) > 0 {
				after = enders
			}
			next = append(next, after...)
		}
		forks = f.mergeForks(next)
	}
	return forks
}

// spawn runs a goroutine for its events. If it ends a hold, it has taken that over.
func (f *frame) spawn(c *call, st *state, shared []*value, run func(*call, *state) []fork) {
	async := *c
	async.Async = true
	before, own := len(f.act.Events), f.clone(st)
	forks := run(&async, own)
	f.act.Events = f.act.Events[:before] // "go time.Sleep(d)" keeps nobody waiting
	for _, a := range f.open(st) {
		if slices.ContainsFunc(forks, func(k fork) bool { return !k.state.isOpen(a) || k.state.holdAt(a).escaped }) {
			f.update(st, a, func(h *hold) { h.escaped = true })
		}
	}
	for _, v := range shared {
		f.forget(st, v)
	}
}

func (f *frame) call(c *call, st *state, args []*value) []fork {
	if c.in.Op == ir.CallValue {
		if t := f.fn.Type(c.in.Args[0]); t != nil && t.Role == model.Middleware {
			return only(st, args[len(args)-1])
		}
		return f.callValue(c, st, args[0], args[1:])
	}
	sym := f.fn.Package.Symbols[c.in.Aux]
	if sym.Abstract {
		return f.invoke(c, st, sym, f.fn.Type(c.in.Args[0]), args)
	}
	return f.callSymbol(c, st, sym, args)
}

// callSymbol calls a function. The arguments start with the receiver, or with what a literal captures.
func (f *frame) callSymbol(c *call, st *state, sym *program.Symbol, args []*value) []fork {
	if sym.Abstract {
		return f.invoke(c, st, sym, nil, args)
	}
	c = f.marked(c, st, sym, args)
	if sym.Followed() {
		return f.enter(c, st, sym.Body, args)
	}
	return f.library(c, st, sym, sym.Op, args)
}

// marked applies a callee's directives. Those of an interface's method come first, and win.
func (f *frame) marked(c *call, st *state, sym *program.Symbol, args []*value) *call {
	if sym.Writes {
		f.declaredWrite(c, st, sym, args)
	}
	marks := sym.Marks &^ c.Marks
	if c.Marks&(ir.Slow|ir.Fast) != 0 {
		marks &^= ir.Slow | ir.Fast
	}
	if marks == 0 {
		return c
	}
	if marks&ir.Slow != 0 {
		f.emit(st, trace.Event{Place: c.place, Kind: trace.Slow, Symbol: sym, Delay: trace.MarkedSlow})
	}
	if marks&ir.ReadWrite != 0 {
		e := f.usage(st, args)
		e.Place, e.Kind, e.Symbol = c.place, trace.Declared, sym
		f.emit(st, e)
	}
	with := *c
	with.Marks |= marks
	return &with
}

func (f *frame) callValue(c *call, st *state, fn *value, args []*value) []fork {
	byValue := *c
	byValue.ByValue, byValue.Marks = true, 0
	var targets []target
	for _, fn := range fn.choices() {
		switch {
		case fn.kind == null:
		case fn.kind == handle && len(args) == 1: // a function that finds the transaction in a context
			targets = append(targets, func(st *state) []fork { return only(st, f.got(c, st, fn, args[0])) })
		case fn.kind == closure:
			targets = append(targets, func(st *state) []fork { return f.callSymbol(&byValue, st, fn.sym, slices.Concat(fn.elems, args)) })
		default:
			targets = append(targets, f.wiredFuncs(&byValue, fn, args)...)
		}
	}
	return f.fanOut(st, targets)
}

// maxGuesses is how many functions an unknown one may be. More are a table of
// routes or subscribers, of which a given call reaches few.
const maxGuesses = 8

// wiredFuncs returns the targets of a function value that is not known.
func (f *frame) wiredFuncs(c *call, fn *value, args []*value) (targets []target) {
	guess := *c
	if fn.set != nil && !fn.has(opaque) && f.setup == nil && len(fn.set.Funcs) <= maxGuesses {
		for _, callee := range fn.set.Funcs {
			var bound []*value
			switch {
			case callee.Bound:
				bound = []*value{{set: f.wiring.Receiver(callee.Symbol)}}
			case callee.Body != nil:
				bound = slices.Repeat([]*value{anything}, int(callee.Body.Free))
			}
			if extra := len(args) - len(callee.Params); extra == 0 || extra == 1 && callee.Recv != "" && bound == nil {
				targets = append(targets, func(st *state) []fork { return f.callSymbol(&guess, st, callee.Symbol, slices.Concat(bound, args)) })
			}
		}
	}
	if fn.has(keyed) {
		guess.Among = len(targets)
	}
	if guess.Guessed = true; len(targets) > 0 {
		return targets
	}
	return []target{func(st *state) []fork {
		iterator := len(args) == 1 && args[0].kind == closure
		// A library's iterator or cancel function hides nothing of the program's.
		if t := f.fn.Type(c.in.Args[0]); fn.has(opaque) || !iterator && (!t.Named || t.Package != nil) {
			f.emit(st, trace.Event{Place: c.place, Kind: trace.Unfollowed, Opaque: fn.has(opaque)})
		}
		if iterator {
			looping := *c
			looping.place.InLoop = true
			return f.repeat(&looping, st, args[0], anything, nil)
		}
		return f.unfollowed(c, st, args)
	}}
}

// unfollowed stands in for a call whose target is not known.
func (f *frame) unfollowed(c *call, st *state, args []*value) []fork {
	for _, a := range f.holdsIn(st, false, args...) {
		f.update(st, a, func(h *hold) { h.escaped = true })
	}
	for _, v := range args {
		f.forget(st, v)
	}
	results := make([]*value, len(c.in.Dst))
	for i, r := range c.in.Dst {
		if f.fn.Type(r).IsContext() {
			results[i] = f.passedContext(st, nil, args)
		}
	}
	return []fork{{st, results}}
}

// fanOut runs each target. Those that never end a hold which another ends are
// taken for stand-ins, and ignored.
func (f *frame) fanOut(st *state, targets []target) []fork {
	switch len(targets) {
	case 0:
		return []fork{{state: st}}
	case 1:
		return targets[0](st)
	}
	open := f.open(st)
	var enders, others []fork
	for _, run := range targets {
		forks := run(f.clone(st))
		if slices.ContainsFunc(forks, func(k fork) bool { return k.ends(open) }) {
			enders = f.mergeForks(append(enders, forks...))
		} else {
			others = f.mergeForks(append(others, forks...))
		}
	}
	if len(enders) > 0 {
		return enders
	}
	return others
}
