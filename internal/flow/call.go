package flow

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
)

// callInstr runs a call instruction, and returns the states after it.
func (f *frame) callInstr(in *ir.Instr, st *state) (states []*state) {
	if in.Mode != ir.Now {
		if f.blend(st, in.Args).tells() || in.Mode == ir.Go && f.shares(st, in.Args) {
			f.note(Passed)
		}
		return []*state{st}
	}
	if f.visit != nil && f.step != helper {
		path := st.Path
		path.Given = f.shares(st, in.Args) || slices.ContainsFunc(in.Args, func(r ir.Reg) bool { return f.get(st, r).relation == theError })
		if !f.visit(f.step, in.Site, path) {
			return nil
		}
	}
	for _, e := range f.call(in, st) {
		assign(e.state, in, e.results)
		states = append(states, e.state)
	}
	return states
}

// runDefers runs, last first, those of some deferred calls that a path to at can have made.
func (f *frame) runDefers(defers []point, at point, st *state) []*state {
	states := []*state{st}
	for _, d := range slices.Backward(defers) {
		if !f.leads(d, at) {
			continue
		}
		var next []*state
		for _, st := range states {
			for _, e := range f.call(f.instr(d), st) {
				known := func(other *state) bool { return other.key(at) == e.state.key(at) }
				if !slices.ContainsFunc(next, known) {
					next = append(next, e.state)
				}
			}
		}
		states = next
	}
	return states
}

var maxHelpers = guess.NewLimit("error-helper-depth", 6, guess.Causes,
	"To see what becomes of an error, the helpers that it is given to are read this deep. One below that is taken to log it.")

func (f *frame) call(in *ir.Instr, st *state) []exit {
	sym, inputs := f.target(in)
	if sym != nil && neverReturns(sym) {
		if f.blend(st, inputs).tells() {
			f.note(Passed)
		}
		return nil
	}
	readable := sym != nil && sym.Followed() && len(inputs) == int(sym.Body.Inputs) &&
		len(f.running) < maxHelpers.Value() && !slices.Contains(f.running, sym.Body)
	if readable && (f.concerns(st, inputs) || st.Tested && neverLeaves(sym.Body)) {
		return f.enter(in, sym.Body, inputs, st)
	}
	if f.shares(st, in.Args) {
		f.note(Passed)
		return nil // it may do anything to the variable
	}
	return []exit{{st, f.unread(in, sym, st)}}
}

// target returns the function that a call runs, if the instruction or a literal shows it, and its inputs.
func (f *frame) target(in *ir.Instr) (*program.Symbol, []ir.Reg) {
	if sym := f.Callee(in); sym != nil {
		return sym, in.Args
	}
	if def := f.Def(in.Args[0]); def != nil && def.Op == ir.Closure {
		return f.fn.Package.Symbols[def.Aux], slices.Concat(def.Args, in.Args[1:])
	}
	return nil, in.Args
}

var fatalReports = guess.New("fatal-reports", guess.Hides,
	"A function with no results whose name begins with Fatal or Panic stops the program, so an error that leads to it is not lost.")

// neverReturns also goes by the names that loggers share, as the interpreter does.
func neverReturns(sym *program.Symbol) bool {
	aborts := strings.HasPrefix(sym.Name, "Fatal") || strings.HasPrefix(sym.Name, "Panic")
	return sym.Op.Kind == model.Exit || aborts && len(sym.Results) == 0 && fatalReports.On()
}

// neverLeaves reports whether a helper is one straight line that ends in a panic or an exit.
func neverLeaves(fn *program.Func) bool {
	returns := false
	for in := range fn.Instrs {
		returns = returns || in.Op == ir.Return
		if in.Op == ir.Call && len(fn.Blocks) == 1 && neverReturns(fn.Package.Symbols[in.Aux]) {
			return true
		}
	}
	return !returns
}

// concerns reports whether a callee is given the error, or one that was made in its place.
func (f *frame) concerns(st *state, inputs []ir.Reg) bool {
	return f.shares(st, inputs) || slices.ContainsFunc(inputs, func(r ir.Reg) bool {
		known := f.get(st, r)
		return known.tells() || known.truth == nonZero && f.fn.Type(r).IsError()
	})
}

// shares reports whether some values lead to a variable that has the error.
func (f *frame) shares(st *state, regs []ir.Reg) bool {
	return len(st.vars) > 0 && slices.ContainsFunc(regs, func(r ir.Reg) bool {
		if def := f.Def(f.origin(r)); def != nil && (def.Op == ir.Closure || def.Op == ir.List) {
			return f.shares(st, def.Args)
		}
		v, ok := f.variable(r)
		return ok && st.vars[v].tells()
	})
}

// enter reads a helper.
func (f *frame) enter(in *ir.Instr, fn *program.Func, inputs []ir.Reg, st *state) []exit {
	callee, entry := f.newFrame(fn, helper), st.entering(nil)
	callee.bind(f, in)
	for i, r := range inputs {
		entry.set(ir.Reg(i), f.get(st, r))
	}
	f.running = append(f.running, fn)
	callee.enqueue(point{}, entry)
	exits := callee.drain()
	f.running = f.running[:len(f.running)-1]
	for i, e := range exits {
		exits[i].state = e.state.entering(st.regs)
		exits[i].state.aware, exits[i].state.answer = st.aware, st.answer
	}
	return exits
}

// unread returns the results of a call whose body is not read. sym may be nil.
func (f *frame) unread(in *ir.Instr, sym *program.Symbol, st *state) []fact {
	types := f.resultTypes(in)
	given := f.given(st, in.Args)
	if sym != nil && len(types) == 1 {
		if result, ok := f.modelled(in, sym, given, st); ok {
			return []fact{result}
		}
	}
	isTest := len(types) == 1 && types[0] != nil && types[0].Kind == ir.Bool
	isText := sym != nil && sym.Name == "Error" && len(in.Args) == 1
	isMethod := sym != nil && len(in.Args) > len(sym.Params)
	ownMethod := isMethod && f.get(st, in.Args[0]).relation == carrier && !f.blend(st, in.Args[1:]).tells()
	if given.tells() && !isTest && !isText && !ownMethod {
		f.note(Passed)
	}
	last := func(i int) fact { return f.get(st, in.Args[len(in.Args)-1-i]) }
	results := make([]fact, len(types))
	for i, t := range types {
		switch {
		case t.IsError() && (ownMethod || f.assumed == Success):
			results[i] = f.assumedError()
		case ownMethod && t == f.fn.Type(in.Args[0]):
			results[i] = fact{relation: carrier, truth: nonZero}
		case ownMethod:
			results[i].relation = byproduct
		case t.IsError() && given.truth == nonZero:
			results[i] = wrapBoth(convertedError, given)
		case t.IsError() && st.answer != 0 && len(types) == 1 && !f.passesHandle(in): // it makes an error for the failure
			results[i] = wrapBoth(fact{relation: theError}, convertedError)
		case isTest && len(in.Args) > 1 && given.tells() && last(0).sentinel != nil: // errors.Is by another name
			results[i] = is(last(1), last(0).sentinel)
		case isTest && given.tells() && f.namesNoRows(in.Args):
			results[i] = answer(given, zero)
		case isTest && given.tells() && (f.assumed == Success || f.assumed == Refusal && sym != nil && asksForNoRows(sym)):
			results[i] = answer(given, zero)
		default:
			results[i] = f.blend(st, in.Args)
		}
	}
	return results
}

// given returns one fact for the errors among a call's arguments.
func (f *frame) given(st *state, args []ir.Reg) fact {
	all := f.blend(st, args)
	for _, r := range args {
		t, known := f.fn.Type(f.origin(r)), f.get(st, r)
		if known.truth == nonZero && (known.relation == theError || t.IsError() || t.Kind == ir.Slice) {
			all = wrapBoth(all, known)
		}
	}
	return all
}

// modelled returns the result of a function that makes, wraps or tests errors.
func (f *frame) modelled(in *ir.Instr, sym *program.Symbol, given fact, st *state) (result fact, ok bool) {
	isErrors := strings.HasSuffix(sym.Pkg, "errors") && sym.Recv == "" && len(in.Args) == 2
	switch {
	case sym.Op.Kind == model.Fail:
		return wrapBoth(fact{}, given), true
	case sym.Op.Kind == model.Wrap && f.assumed != Success:
		return given, true
	case sym.Op.Kind == model.Is:
		err, target := f.get(st, in.Args[0]), f.get(st, in.Args[1])
		if target.sentinel == nil {
			return fact{relation: byproduct}, err.tells()
		}
		return is(err, target.sentinel), true
	case isErrors && sym.Name == "As":
		err := f.get(st, in.Args[0])
		if target, ok := f.variable(in.Args[1]); ok && err.tells() {
			st.vars[target] = fact{relation: derived}
		}
		return hasType(err, f.fn.Type(f.origin(in.Args[1])).Deref()), true
	}
	return fact{}, false
}
