package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
	"github.com/rolint/rolint/internal/wiring"
)

// A Call is one call instruction, as it is resolved to its targets. Each step of
// that makes a changed copy.
type Call struct {
	trace.CallMode
	Instr *ir.Instr
	Place trace.Place
	// Callbacks are the functions that a library runs in the hold that it begins.
	Callbacks []*program.Func

	// backend is the storage backend that the receiver's type belongs to.
	backend *program.Package
	// hops counts promotions through embedded interfaces, which may form a cycle,
	// and promoted has the wired types that they have gone through.
	hops     int
	promoted *[]promotion
}

// A promotion is a wired type that a call went through, with the set of objects that it was one of.
type promotion struct {
	typ   *program.Type
	among *wiring.Set
}

// InLoop returns a call like c, that is made many times.
func (c *Call) InLoop() *Call {
	looping := *c
	looping.Place.InLoop = true
	return &looping
}

func (f *Frame) callInstr(in *ir.Instr, st *State) []Fork {
	if in.Op == ir.RunDefers {
		return f.runDefersAtReturn(st)
	}
	c, args := &Call{Instr: in, Place: f.placeOf(in)}, f.operands(st, in.Args)
	switch in.Mode {
	case ir.Defer:
		f.deferCall(st, in, args)
	case ir.Go:
		f.Spawn(c, st, args, func(c *Call, st *State) []Fork { return f.call(c, st, args) })
	default:
		return f.call(c, st, args)
	}
	return Only(st)
}

// Spawn runs a goroutine for its events, and havocs what it shares with its
// starter. If it ends a hold, it has taken that over.
func (f *Frame) Spawn(c *Call, st *State, shared []*value.Value, run func(*Call, *State) []Fork) {
	async := *c
	async.Async = true
	before := len(f.act.Events)
	forks := run(&async, f.Clone(st))
	// "go time.Sleep(d)" keeps nobody waiting, but "go tx.Exec(q)" still uses the transaction.
	spawned := f.act.Events[before:]
	f.act.Events = f.act.Events[:before]
	for _, e := range spawned {
		if e.Kind == trace.Statement && len(e.On) > 0 {
			e.Kind = trace.Spawned
			f.act.Events = append(f.act.Events, e)
		}
	}
	for _, a := range f.OpenHolds(st) {
		takesOver := func(k Fork) bool { return !k.State.IsOpen(a) || k.State.HoldAt(a).Escaped }
		if slices.ContainsFunc(forks, takesOver) {
			f.EscapeHold(st, a)
		}
	}
	for _, v := range shared {
		f.Havoc(st, v)
	}
}

// call makes the call of a Call or CallValue instruction.
func (f *Frame) call(c *Call, st *State, args []*value.Value) []Fork {
	if c.Instr.Op == ir.CallValue {
		f.cancel(c, st)
		if f.Func.Type(c.Instr.Args[0]).IsMiddleware() {
			return Only(st, f.library.Wrap(args[0], args[len(args)-1]))
		}
		return f.CallValue(c, st, args[0], args[1:])
	}
	sym := f.Func.Package.Symbols[c.Instr.Aux]
	f.tagModels(c.Instr, sym, args)
	if sym.Abstract {
		return f.Invoke(c, st, sym, f.Func.Type(c.Instr.Args[0]), args)
	}
	return f.callSymbol(c, st, sym, args)
}

// callSymbol calls a function. The arguments start with the receiver, or with what a literal captures.
func (f *Frame) callSymbol(c *Call, st *State, sym *program.Symbol, args []*value.Value) []Fork {
	if sym.Abstract {
		return f.Invoke(c, st, sym, nil, args)
	}
	c = f.ApplyDirectives(c, st, sym, args)
	if sym.Followed() {
		if returnsCancel(sym) {
			f.NoteCancel(c)
		}
		return f.enter(c, st, sym.Body, args)
	}
	return f.library.Call(f, c, st, sym, sym, args)
}

// CallValue calls a function value.
func (f *Frame) CallValue(c *Call, st *State, fn *value.Value, args []*value.Value) []Fork {
	byValue := *c
	byValue.ByValue, byValue.Marks = true, 0
	var targets []Target
	for _, fn := range fn.Choices() {
		switch fn.Kind {
		case value.Nil:
		case value.Closure:
			inputs := slices.Concat(fn.Elems, args)
			targets = append(targets, func(st *State) []Fork { return f.callSymbol(&byValue, st, fn.Symbol, inputs) })
		default:
			wired := f.wiredFuncs(&byValue, st, fn, args)
			if len(wired) == 0 {
				targets = append(targets, func(st *State) []Fork { return f.library.CallFunc(f, &byValue, st, fn, args) })
			}
			targets = append(targets, wired...)
		}
	}
	return f.FanOut(st, c.Place, targets)
}

var maxFuncs = guess.NewLimit("function-table", 8, guess.Hides,
	"A call through a function value is followed if that may be at most this many functions. More are a table of routes or subscribers, of which one call reaches few.")

// wiredFuncs returns the targets that the wiring offers for a function value.
func (f *Frame) wiredFuncs(c *Call, st *State, fn *value.Value, args []*value.Value) (targets []Target) {
	if fn.Set == nil || fn.Has(value.Opaque) || !f.policy.traces {
		return nil
	}
	if len(fn.Set.Funcs) > maxFuncs.Value() {
		f.record(maxFuncs.Guess, st, c.Place)
		return nil
	}
	wired := *c
	for _, callee := range fn.Set.Funcs {
		bound := f.boundInputs(fn.Set, callee)
		extra := len(args) - len(callee.Params)
		isMethodExpr := extra == 1 && callee.Recv != "" && bound == nil
		if extra == 0 || isMethodExpr {
			inputs := slices.Concat(bound, args)
			targets = append(targets, func(st *State) []Fork { return f.callSymbol(&wired, st, callee.Symbol, inputs) })
		}
	}
	wired.Guessed, wired.Candidates = true, len(targets)
	if fn.Has(value.Keyed) {
		wired.Among = len(targets)
	}
	return targets
}

// boundInputs returns the receiver of a method value that the wiring offers, or what a literal captures.
func (f *Frame) boundInputs(set *wiring.Set, callee wiring.Callee) []*value.Value {
	switch {
	case callee.Bound:
		return []*value.Value{{Set: f.Wiring.Receiver(callee.Symbol)}}
	case callee.Body != nil:
		return f.captured(set, callee.Body)
	}
	return nil
}

func unknowns(n int) []*value.Value { return slices.Repeat([]*value.Value{value.Top}, n) }

// Unfollowed stands in for a call whose target is not known.
func (f *Frame) Unfollowed(c *Call, st *State, args []*value.Value) []Fork {
	for _, a := range f.HoldsOutsideContexts(st, args...) {
		f.EscapeHold(st, a)
	}
	for _, v := range args {
		f.Havoc(st, v)
	}
	results := make([]*value.Value, len(c.Instr.Dst))
	for i, r := range c.Instr.Dst {
		if f.Func.Type(r).IsContext() {
			results[i] = f.ContextFromUnknownCode(st, args)
		}
	}
	return Only(st, results...)
}

// ContextFromUnknownCode returns the context that comes out of a call: the last
// one that went in. If none did, it may be any, and so may have an open transaction.
func (f *Frame) ContextFromUnknownCode(st *State, args []*value.Value) *value.Value {
	for _, v := range slices.Backward(args) {
		if v.May((*value.Value).IsContext) {
			return value.PassedContext(v)
		}
	}
	if len(f.OpenHolds(st)) == 0 {
		return value.Top
	}
	return value.GivenContext
}
