package interp

import (
	"cmp"
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
)

// leave runs a Return. It takes "return err == nil, err" as two.
func (f *frame) leave(in *ir.Instr, st *state) {
	place, results := f.placeOf(in), f.operands(st, in.Args)
	for _, test := range f.block.Instrs {
		if test.Op != ir.Equal || f.peek(st, test.Args[1]) != nothing {
			continue
		}
		flag, subject := slices.Index(in.Args, test.Dst[0]), slices.Index(in.Args, test.Args[0])
		if flag >= 0 && subject >= 0 && results[flag].kind != boolean {
			other := slices.Clone(results)
			other[flag], other[subject] = yes, nothing
			results[flag], results[subject] = no, refine(results[subject], nothing, false)
			f.exit(place, f.clone(st), other)
		}
	}
	f.exit(place, st, results)
}

// exit handles a return. A hold that nothing can reach any more is dropped.
func (f *frame) exit(place trace.Place, st *state, results []*value) {
	for _, k := range f.runDefers(st) { // the body of a range-over-func loop has no RunDefers
		st := k.state
		if open := f.open(st); len(open) > 0 {
			reachable := f.holdsIn(st, true, slices.Concat(results, st.heap[:f.inputs])...)
			for _, a := range open {
				if a >= f.inputs && !slices.Contains(reachable, a) && st.isOpen(a) {
					f.abandon(place, st, a)
				}
			}
			for _, h := range f.act.Holds {
				h.Returned = h.Returned || st.isOpen(h.Addr)
			}
		}
		for i, v := range slices.Backward(st.heap[0].elems) {
			if !f.reachesHold(st, v, true) {
				st.heap[0] = st.heap[0].withField(st.heap[0].path[i], nil)
			}
		}
		if f.act.Caller == nil {
			for _, v := range results {
				f.adopt(st, v)
			}
		}
		st.regs, st.defers = st.regs[:0], st.defers[:0]
		f.exits, f.exitSites = append(f.exits, fork{st, results}), append(f.exitSites, place.Site)
	}
}

// outcomes returns the exits as a caller sees them.
func (f *frame) outcomes(s *summary) []fork {
	if len(f.act.Holds) > 0 {
		f.doubtLeaks()
	}
	f.endOnErrors()
	merged := f.mergeForks(f.exits)
	outcomes := make([]fork, len(merged))
	for i, k := range merged {
		x := f.newExporter(k.state, full)
		x.returning = true
		for a := addr(1); a < f.inputs; a++ {
			x.number(a)
		}
		results := make([]*value, len(k.results))
		for j, v := range k.results {
			results[j] = x.value(v, 0)
		}
		for a, v := range k.state.heap[:f.inputs] {
			var cell *value // nil if the function left it alone
			if v != s.heap[a] {
				if v.kind == record {
					cell = k.state.withoutTwins(v).withElems(func(e *value) *value { return x.value(e, 0) })
				} else {
					cell = x.value(v, 0)
				}
			}
			x.heap[a] = cell
		}
		outcomes[i] = fork{&state{heap: x.heap}, results}
	}
	for _, k := range f.exits {
		f.discard(k.state)
	}
	return outcomes
}

// endOnErrors ends a caller's hold on the exits that may be failures, if every
// other exit ends it. Callers rarely go on after those, and when they do the
// interpreter cannot always see that the error was nil.
func (f *frame) endOnErrors() {
	results := f.fn.Symbol.Results
	if len(results) == 0 || !results[len(results)-1].IsError() {
		return
	}
	for _, a := range f.holds {
		ends := func(k fork) bool { return !k.state.isOpen(a) }
		succeeds := func(k fork) bool { return !ends(k) && isNil(k.result(len(results)-1)) == isTrue }
		if a < f.inputs && slices.ContainsFunc(f.exits, ends) && !slices.ContainsFunc(f.exits, succeeds) {
			for _, k := range f.exits {
				if k.state.isOpen(a) && isNil(k.result(len(results)-1)) != isFalse {
					f.end(k.state, a)
				}
			}
		}
	}
}

// resume applies each outcome of a call to the caller's state.
func (f *frame) resume(c *call, st *state, s *summary, x *exporter, edge *trace.Call) []fork {
	forks := make([]fork, len(s.outcomes))
	for i, outcome := range s.outcomes {
		after := st
		if i < len(s.outcomes)-1 {
			after = f.clone(st)
		}
		to := slices.Clip(x.from)
		for len(to) < len(outcome.state.heap) {
			to = append(to, f.alloc(cellKey{c.in, s.act.Func, int32(i), int32(len(to) - len(x.from))}))
		}
		for a, v := range outcome.state.heap {
			switch v = renumber(v, to); {
			case v == nil:
			case a == 0 && x.withheld:
				for i, slot := range v.path {
					after.heap[0] = after.heap[0].withField(slot, v.elems[i])
				}
			case v.kind != held:
				after.setCell(to[a], v)
			case a >= len(x.from):
				h := *v.hold
				h.Backend = cmp.Or(h.Backend, c.backend, f.backend(after))
				f.place(c, after, to[a], v.withHold(h))
			case v.hold.ended && after.isOpen(to[a]):
				edge.MayEnd = true
				f.end(after, to[a])
			default:
				f.update(after, to[a], func(h *hold) { h.Access, h.escaped = v.hold.Access, v.hold.escaped })
			}
		}
		for _, a := range to[len(x.from):] {
			if after.holdAt(a) != nil {
				f.born(c, after, a)
			}
		}
		for _, v := range x.dropped {
			f.lose(after, v)
		}
		results := make([]*value, len(outcome.results))
		for j, v := range outcome.results {
			results[j] = renumber(v, to)
		}
		forks[i] = fork{after, results}
	}
	return f.mergeForks(forks)
}

// doubtLeaks looks for a transaction that seems to leak at a return which is also
// reached without it. That return is for the case in which it never began.
func (f *frame) doubtLeaks() {
	events := f.act.Events
	f.act.Events = slices.DeleteFunc(slices.Clone(events), func(e *trace.Event) (repeated bool) {
		for i, k := range f.exits {
			if !e.DropsTransaction() || f.exitSites[i] != e.Site || k.state.cell(e.On[0].Addr) != nil && !k.state.holdAt(e.On[0].Addr).optional {
				continue
			}
			for _, h := range f.act.Holds {
				// If every path passes the call that may begin it, and none here has tried to end it, it leaks.
				if h.Addr == e.On[0].Addr && (k.state.cell(h.Addr) != nil || f.fn.Bypasses(h.Site, e.Site)) {
					h.UncorrelatedEnd = h.UncorrelatedEnd || !h.InLoop || slices.Contains(f.carried, h.Addr)
					// After a loop, it is the leak that the loop's next turn has shown already.
					repeated = slices.ContainsFunc(events, func(e *trace.Event) bool { return e.DropsTransaction() && e.Site == h.Site })
				}
			}
		}
		return repeated
	})
}
