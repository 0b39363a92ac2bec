package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
)

// A Fate is the set of things that happen to an error, each on some path. The
// empty set says that every path drops it.
type Fate uint8

const (
	// Returned leaves the first function of the chain, as a result.
	Returned Fate = 1 << iota
	// Tested decides a branch. Handled says that the branch makes a
	// difference, other than to roll back.
	Tested
	Handled
	// Passed is given to code that may log it, show it or panic.
	Passed
	// Stored goes to a field, a channel or a variable that outlives the chain.
	Stored
	// Untraced says that the paths were too many, or that the call gives no error.
	Untraced
)

// Lost reports whether nobody can learn of the error.
func (f Fate) Lost() bool { return f&^Tested == 0 }

// An Outcome says what became of an error.
type Outcome struct {
	Fate Fate
	// Step is the first step of the chain whose call gives the error: as a result, or through a pointer.
	Step int
	// Assigned says that it was put in a local variable.
	Assigned bool
	// Fails says that the first function returns an error on some path, and
	// Succeeds that on some path it returns none.
	Fails, Succeeds bool
}

// A Visitor is shown each call that a function of the chain makes after the
// failure, deferred ones apart. Step says which function. It returns false to end the path.
type Visitor func(step int, site int32, path Path) bool

// Chain returns the places of a hit's steps: its calls, and then its event.
func Chain(h *trace.Hit) []trace.Place {
	chain := make([]trace.Place, h.Last()+1)
	for i := range chain {
		chain[i] = h.Step(i)
	}
	return chain
}

// An Assumption says how a call turns out.
type Assumption uint8

const (
	// AnyError may be any error at all.
	AnyError Assumption = iota
	// Refusal is an error from the server. It is none that the program makes, and does not mean that there were no rows.
	Refusal
	// Success is no error, from that call or any later one.
	Success
)

// Follow assumes how the last call of a chain turns out, and follows what happens
// until the chain's first function returns. The visitor may be nil. It is not shown
// paths that depend on the failure in a way that is not understood.
func (a *Analysis) Follow(chain []trace.Place, assumed Assumption, visit Visitor) Outcome {
	r := &run{Analysis: a, assumed: assumed, visit: visit, outcome: Outcome{Step: len(chain) - 1}}
	frames := make([]*frame, len(chain))
	calls := make([]point, len(chain))
	for i, place := range chain {
		frames[i] = r.newFrame(place.Func, i)
		at, ok := frames[i].sites[place.Site]
		if !ok {
			return Outcome{Fate: Untraced}
		}
		calls[i] = at
		if i > 0 {
			frames[i].bind(frames[i-1], frames[i-1].instr(calls[i-1]))
		}
	}
	last := len(chain) - 1
	exits := []exit{frames[last].failingCall(frames[last].instr(calls[last]))}
	for i, f := range slices.Backward(frames) {
		if i < last {
			exits = f.handedBack(f.instr(calls[i]), chain[i+1].Func, exits)
		}
		exits = f.resume(calls[i], exits)
	}
	r.finish(chain[0].Func, exits)
	return r.outcome
}

// A run follows one failure.
type run struct {
	*Analysis
	assumed Assumption
	visit   Visitor
	outcome Outcome
	// tainted is the type of a handle that keeps the error in a field, wherever the handle is.
	tainted *program.Type
	steps   int
	running []*program.Func // the helpers that are being read
}

// maxSteps is how many blocks one run may execute. Past it the error is Untraced.
var maxSteps = guess.NewLimit("error-steps", 20000, guess.Hides,
	"An error is followed through this many basic blocks. If paths are left then, nothing is reported about it.")

func (r *run) note(f Fate) { r.outcome.Fate |= f }

// finish notes what leaves the first function of the chain.
func (r *run) finish(fn *program.Func, exits []exit) {
	for _, e := range exits {
		if slices.ContainsFunc(e.results, fact.tells) {
			r.note(Returned)
		}
		if anyTells(e.state.vars) {
			r.note(Stored)
		}
		if e.fails(fn) {
			r.outcome.Fails = true
		} else {
			r.outcome.Succeeds = true
		}
	}
}

// An exit is one way for a call to return.
type exit struct {
	state   *state
	results []fact
}

// fails reports whether fn returns an error on this exit.
func (e exit) fails(fn *program.Func) bool {
	i := errorIndex(fn.Symbol.Results)
	return i >= 0 && i < len(e.results) && e.results[i].truth == nonZero
}

func errorIndex(results []*program.Type) int {
	return slices.IndexFunc(results, (*program.Type).IsError)
}

// resultTypes returns those of a call, as far as the instruction shows them.
func (f *frame) resultTypes(in *ir.Instr) []*program.Type {
	if sym := f.Callee(in); sym != nil {
		return sym.Results
	}
	types := make([]*program.Type, len(in.Dst))
	for i, r := range in.Dst {
		types[i] = f.fn.Type(r)
	}
	return types
}

func (r *run) assumedError() fact {
	if r.assumed == Success {
		return fact{relation: theError, truth: zero}
	}
	return fact{relation: theError, truth: nonZero, any: r.assumed == AnyError}
}

// failingCall returns what a call gives when it fails.
func (f *frame) failingCall(in *ir.Instr) exit {
	types := f.resultTypes(in)
	e := exit{new(state).entering(nil), make([]fact, len(types))}
	e.state.vars, e.state.Step = map[Variable]fact{}, f.step
	for i := range e.results {
		if f.assumed == Refusal {
			e.results[i].relation = byproduct
		}
	}
	sym := f.Callee(in)
	switch i := errorIndex(types); {
	case i >= 0:
		e.results[i] = f.assumedError()
	case sym == nil: // a function value, whose error nobody takes
	case len(types) == 1 && (types[0].Kind == ir.Pointer || types[0].Kind == ir.Interface):
		e.results[0] = fact{relation: carrier, truth: nonZero}
		if sym.Op.Kind == model.Commit { // GORM's returns its receiver
			f.tainted = types[0].Deref()
		}
	default:
		f.note(Untraced)
	}
	return e
}

// calls reports whether an instruction calls fn itself, and not a library that calls it back.
func (f *frame) calls(in *ir.Instr, fn *program.Func) bool {
	sym := f.Callee(in)
	return in.Op == ir.CallValue || sym != nil && sym.Name == fn.Symbol.Name
}

// handedBack turns the exits of callee into those of the instruction that led to it.
func (f *frame) handedBack(in *ir.Instr, callee *program.Func, exits []exit) []exit {
	if !f.calls(in, callee) {
		return f.fromCallback(in, callee, exits)
	}
	named := f.Callee(in) != nil && !f.Callee(in).Abstract
	return slices.DeleteFunc(exits, func(e exit) bool {
		// A handler that has no results tells of a failure in some other way, and
		// the body of a loop over an iterator does so in a variable that go/ssa adds.
		stops := len(e.results) == 1 && callee.Parent != nil && callee.Symbol.Results[0].Kind == ir.Bool
		return f.visit != nil && !named && (len(e.results) == 0 || stops) && e.state.aware
	})
}

// fromCallback is handedBack for a library that has called callee. A
// transaction runner returns its callback's error, and so does a function with
// the same results as its callback. Of any other, nothing is known.
func (f *frame) fromCallback(in *ir.Instr, callee *program.Func, exits []exit) (back []exit) {
	types := f.resultTypes(in)
	runner := f.Callee(in) != nil && isRunner(f.Callee(in).Op.Kind)
	for _, e := range exits {
		results := make([]fact, len(types))
		switch i := errorIndex(types); {
		case (runner || slices.Equal(types, callee.Symbol.Results)) && i >= 0 && e.fails(callee):
			results[i] = e.results[errorIndex(callee.Symbol.Results)]
		case slices.ContainsFunc(e.results, fact.tells):
			f.note(Passed)
			continue
		case f.visit == nil:
		case !runner:
			continue
		default:
			path := e.state.Path
			path.InRunner = true
			if !f.visit(f.step, in.Site, path) {
				continue
			}
		}
		back = append(back, exit{e.state, results})
	}
	return back
}

func isRunner(kind model.Kind) bool {
	return kind == model.Transact || kind == model.Scope || kind == model.Complete
}

// resume goes on with a function of the chain, once its call has returned.
func (f *frame) resume(call point, exits []exit) []exit {
	in := f.instr(call)
	for _, e := range exits {
		setsArgument := slices.ContainsFunc(in.Args, func(r ir.Reg) bool {
			v, ok := f.variable(r)
			return ok && e.state.vars[v].tells()
		})
		if setsArgument || slices.ContainsFunc(e.results, fact.tells) {
			f.outcome.Step, e.state.Step = f.step, f.step
		}
		if slices.ContainsFunc(e.results, fact.tells) || anyTells(e.state.vars) {
			f.outcome.Fate &^= Handled // by handing it on, which leaves it to this function
		}
		st := e.state.entering(nil)
		switch in.Mode {
		case ir.Defer:
			f.resumeDeferred(call, st)
		case ir.Go:
			if anyTells(st.vars) {
				f.note(Stored)
			}
		default:
			assign(st, in, e.results)
			f.enqueue(call.next(), st)
		}
	}
	return f.drain()
}

// resumeDeferred goes on from every place at which a deferred call can have run.
func (f *frame) resumeDeferred(call point, st *state) {
	earlier := f.defers[:slices.Index(f.defers, call)]
	for b, block := range f.fn.Blocks {
		for i, in := range block.Instrs {
			if at := (point{b, i}); in.Op == ir.RunDefers && f.leads(call, at) {
				for _, st := range f.runDefers(earlier, at, st.clone()) {
					f.enqueue(at.next(), st)
				}
			}
		}
	}
}

func assign(st *state, in *ir.Instr, results []fact) {
	for i, r := range in.Dst {
		if i < len(results) {
			st.set(r, results[i])
		} else {
			st.set(r, fact{})
		}
	}
}
