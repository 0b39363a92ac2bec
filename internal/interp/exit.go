package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/value"
)

// This file has the callee's side of a return.

// An exit is one state at one Return.
type exit struct {
	Fork
	site int32
}

// leave runs a Return. It takes "return err == nil, err" as two, one for each
// outcome of the test, so that a caller which tests the flag learns about the error.
func (f *Frame) leave(in *ir.Instr, st *State) {
	place, results := f.placeOf(in), f.operands(st, in.Args)
	for _, test := range f.block.Instrs {
		if test.Op != ir.Equal || f.peek(st, test.Args[1]) != value.NilValue {
			continue
		}
		flag, subject := slices.Index(in.Args, test.Dst[0]), slices.Index(in.Args, test.Args[0])
		if flag < 0 || subject < 0 || results[flag].Kind == value.Bool {
			continue
		}
		isNil := slices.Clone(results)
		isNil[flag], isNil[subject] = value.TrueValue, value.NilValue
		f.exit(place, f.Clone(st), isNil)
		results[flag], results[subject] = value.FalseValue, value.Refine(results[subject], value.NilValue, false)
	}
	f.exit(place, st, results)
}

// exit handles a return.
func (f *Frame) exit(place trace.Place, st *State, results []*value.Value) {
	for _, k := range f.runDefers(st) { // the body of a range-over-func loop has no RunDefers
		st := k.State
		f.dropUnreachable(place, st, results)
		for i, v := range slices.Backward(st.heap[0].Elems) {
			if !f.reachesOpenHold(st, v) {
				st.heap[0] = st.heap[0].WithField(st.heap[0].Path[i], nil)
			}
		}
		if f.act.Caller == nil {
			for _, v := range results {
				f.QueueRoot(st, v)
			}
		}
		st.regs, st.defers = st.regs[:0], st.defers[:0]
		f.exits = append(f.exits, exit{Fork{State: st, Results: results}, place.Site})
	}
}

// dropUnreachable drops the holds that the caller will have no way to end.
func (f *Frame) dropUnreachable(place trace.Place, st *State, results []*value.Value) {
	open := f.OpenHolds(st)
	if len(open) == 0 {
		return
	}
	reachable := f.holdsIn(st, slices.Concat(results, st.heap[:f.passed])...)
	for _, a := range open {
		if a >= f.passed && !slices.Contains(reachable, a) && st.IsOpen(a) {
			f.drop(place, st, a)
		}
	}
	for _, h := range f.act.Holds {
		h.Returned = h.Returned || st.IsOpen(h.Addr)
	}
}

// outcomes returns the exits as a caller sees them.
func (f *Frame) outcomes(s *summary) []Outcome {
	if len(f.act.Holds) > 0 {
		f.findUncorrelatedEnds()
	}
	f.endOnErrors()
	s.fallible = f.errorMatters(s)
	forks := make([]Fork, len(f.exits))
	for i, e := range f.exits {
		forks[i] = e.Fork
		forks[i].fallible = s.fallible
	}
	var outcomes []Outcome
	for _, k := range f.MergeForks(forks) {
		x := f.newExporter(k.State, full)
		outcomes = append(outcomes, x.outcome(k.Results, s.heap))
	}
	for _, e := range f.exits {
		f.discard(e.State)
	}
	return outcomes
}

// errorMatters reports whether the function returns an error, and something that
// may depend on it: a reference, or a change to what it was passed.
func (f *Frame) errorMatters(s *summary) bool {
	results := f.Func.Symbol.Results
	if len(results) == 0 || !results[len(results)-1].IsError() {
		return false
	}
	return slices.ContainsFunc(f.exits, func(e exit) bool {
		isReference := func(v *value.Value) bool { return v.Has(value.HasRefs) }
		changes := !slices.Equal(e.State.heap[:f.passed], s.heap) || !slices.Equal(e.State.loaded, s.env.loaded)
		return changes || slices.ContainsFunc(e.Results, isReference)
	})
}

var errorExitsEnd = guess.New("error-exits-end", guess.Hides,
	"A function that ends its caller's transaction whenever it is sure to succeed also does so when it passes on an error that may be nil.")

// endOnErrors ends a caller's hold on the exits that may or may not be failures, if
// every success ends it. Callers rarely go on after those, and when they do the
// interpreter cannot always see that the error was nil.
func (f *Frame) endOnErrors() {
	results := f.Func.Symbol.Results
	if len(results) == 0 || !results[len(results)-1].IsError() {
		return
	}
	for _, a := range f.holds {
		ends := func(e exit) bool { return !e.State.IsOpen(a) }
		succeedsOpen := func(e exit) bool { return !ends(e) && e.Succeeds() == value.True }
		if a >= f.passed || !slices.ContainsFunc(f.exits, ends) || slices.ContainsFunc(f.exits, succeedsOpen) {
			continue
		}
		for _, e := range f.exits {
			if ends(e) || e.Succeeds() == value.False {
				continue
			}
			if f.Assume(errorExitsEnd, e.State, trace.Place{Func: f.Func, Site: e.site}) {
				f.End(e.State, a)
			}
		}
	}
}

// UncorrelatedEnds is the guess behind trace.Hold.UncorrelatedEnd.
var UncorrelatedEnds = guess.New("uncorrelated-end", guess.Hides,
	"A transaction that begins under one condition and ends under another, which rolint cannot relate, ends whenever it begins. It is not checked for leaks, slow work or second connections.")

// findUncorrelatedEnds looks for a transaction that seems to be dropped at a return
// which is also reached without it. That return is for the case in which it never began.
func (f *Frame) findUncorrelatedEnds() {
	events := f.act.Events
	f.act.Events = slices.DeleteFunc(slices.Clone(events), func(e *trace.Event) (repeated bool) {
		if !e.DropsTransaction() || !UncorrelatedEnds.On() {
			return false
		}
		for _, h := range f.act.Holds {
			if h.Addr != e.On[0].Addr || !f.returnsWithout(e.Site, h) {
				continue
			}
			if !h.InLoop || slices.Contains(f.carried, h.Addr) {
				h.UncorrelatedEnd = true
			}
			// After a loop, it is the drop that the loop's next turn has shown already.
			repeated = slices.ContainsFunc(events, func(e *trace.Event) bool { return e.DropsTransaction() && e.Site == h.Site })
		}
		return repeated
	})
}

// returnsWithout reports whether the return at a site is reached on a path that never began h.
func (f *Frame) returnsWithout(site int32, h *trace.Hold) bool {
	return slices.ContainsFunc(f.exits, func(e exit) bool {
		if e.site != site {
			return false
		}
		hold := e.State.HoldAt(h.Addr)
		if hold != nil {
			return hold.Optional
		}
		// If every path passes the call that may begin it, that call has merely failed here.
		return f.Func.Bypasses(h.Site, site)
	})
}
