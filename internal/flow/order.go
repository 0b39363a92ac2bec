package flow

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/trace"
)

// A State is one of a rule's few states, from 0 to 7. A scope starts in state 0.
type State uint8

// States is a set of states.
type States uint8

// Has reports whether s is in the set.
func (set States) Has(s State) bool { return set&(1<<s) != 0 }

func (set States) all(yield func(State) bool) {
	for s := range State(8) {
		if set.Has(s) && !yield(s) {
			return
		}
	}
}

// An Order runs a state machine over the events of a scope, along every path of
// the flow graph. In a scope with a hold, only the events that use the hold count.
//
// Conditions are not evaluated, with one exception: a callee's plain failures
// are left out, since its caller is all but certain to give up after them.
// Goroutines are left out too.
type Order struct {
	analysis *Analysis
	kinds    trace.Kinds
	next     func(State, *trace.Event) State
	passes   map[passKey]*pass
}

// NewOrder returns the machine in which an event of some kinds leads from a state to next(state, event).
func (a *Analysis) NewOrder(kinds trace.Kinds, next func(State, *trace.Event) State) *Order {
	return &Order{a, kinds, next, map[passKey]*pass{}}
}

type passKey struct {
	act   *trace.Activation
	addr  trace.Addr  // the hold, or 0 for all events
	born  *trace.Hold // set if the hold begins in act
	entry State
}

// A pass is one activation, entered in one state.
type pass struct {
	passKey
	*Order
	index  *Index
	events map[int32][]*trace.Event
	calls  map[int32][]*trace.Call

	// By site, the states before it and after it.
	before, after map[int32]States
	exit          States
	done          bool
}

// Before returns the states in which a hit's chain reaches its event. The end of
// a hold, which the machine must ignore, comes after the callback of its call.
func (o *Order) Before(h *trace.Hit) States {
	if h.Kind&(trace.Commit|trace.Rollback|trace.Release) != 0 {
		return o.along(h, h.Last(), func(p *pass) States { return p.after[h.Event.Site] })
	}
	return o.At(h, h.Last(), h.Event.Site)
}

// At returns the states in which the function of one of a hit's steps reaches a site.
func (o *Order) At(h *trace.Hit, step int, site int32) States {
	return o.along(h, step, func(p *pass) States { return p.before[site] })
}

// along reads some states in each pass of a step's activation that the chain leads to.
func (o *Order) along(h *trace.Hit, step int, read func(*pass) States) (states States) {
	key, entries := scopeKey(h.Scope), States(1)
	for _, call := range h.Calls[:step] {
		var next States
		for key.entry = range entries.all {
			next |= o.passOf(key).before[call.Site]
		}
		key, entries = calleeKey(key, call), next
	}
	for key.entry = range entries.all {
		states |= read(o.passOf(key))
	}
	return states
}

func scopeKey(s trace.Scope) passKey {
	if s.Hold == nil {
		return passKey{act: s.In}
	}
	return passKey{act: s.In, addr: s.Hold.Addr, born: s.Hold}
}

// unreachable is the address of a hold in a callee that is not given it.
const unreachable trace.Addr = -1

func calleeKey(caller passKey, call *trace.Call) passKey {
	if caller.addr <= 0 {
		return passKey{act: call.To, addr: caller.addr}
	}
	return passKey{act: call.To, addr: trace.Addr(slices.Index(call.Passed, caller.addr))}
}

func (o *Order) passOf(key passKey) *pass {
	if p := o.passes[key]; p != nil {
		return p
	}
	p := &pass{
		passKey: key, Order: o, index: o.analysis.Index(key.act.Func),
		events: map[int32][]*trace.Event{}, calls: map[int32][]*trace.Call{},
		before: map[int32]States{}, after: map[int32]States{},
	}
	o.passes[key] = p
	for _, e := range key.act.Events {
		if _, uses := e.Uses(key.addr); e.Kind&o.kinds != 0 && (uses || key.addr == 0) {
			p.events[e.Site] = append(p.events[e.Site], e)
		}
	}
	for _, call := range key.act.Calls {
		if !call.Async {
			p.calls[call.Site] = append(p.calls[call.Site], call)
		}
	}
	p.solve()
	p.events, p.calls, p.done = nil, nil, true
	return p
}

// solve takes the blocks to a fixed point.
func (p *pass) solve() {
	blocks := p.act.Func.Blocks
	entry := make([]States, len(blocks))
	entry[0] = 1 << p.entry
	var failures States
	for again := true; again; {
		again = false
		for b := range blocks {
			states, returns := p.block(b, entry[b])
			if returns && p.index.failing(b) {
				failures |= states
			} else if returns {
				p.exit |= states
			}
			for _, e := range blocks[b].Edges {
				again = again || int(e.To) <= b && states&^entry[e.To] != 0
				entry[e.To] |= states
			}
		}
	}
	if p.exit == 0 {
		p.exit = failures
	}
}

// block returns the states at the end of a block, and whether that is a return.
func (p *pass) block(b int, states States) (_ States, returns bool) {
	for i, in := range p.act.Func.Blocks[b].Instrs {
		switch {
		case states == 0:
			return 0, false
		case in.Op == ir.RunDefers:
			for _, d := range slices.Backward(p.index.defers) {
				if p.index.leads(d, point{b, i}) {
					states = p.site(p.index.instr(d).Site, states)
				}
			}
		case in.Op == ir.Call && in.Mode == ir.Now && neverReturns(p.index.Callee(&in)):
			return 0, false
		case in.Site != ir.None && in.Mode != ir.Defer:
			states, returns = p.site(in.Site, states), in.Op == ir.Return
		}
	}
	return states, returns
}

// site returns the states after an instruction. Its events are alternatives, and so are its calls.
func (p *pass) site(site int32, states States) States {
	if p.born != nil && p.born.Site == site {
		states = p.atBirth()
	}
	p.before[site] |= states
	var after States
	for s := range states.all {
		for _, e := range p.events[site] {
			after |= 1 << p.next(s, e)
		}
	}
	if after != 0 {
		states, after = after, 0
	}
	for s := range states.all {
		for _, call := range p.calls[site] {
			after |= p.through(call, s)
		}
	}
	if len(p.calls[site]) == 0 {
		after = states
	}
	p.after[site] |= after
	return after
}

// through returns the states after a call. A recursive one changes nothing.
func (p *pass) through(call *trace.Call, s State) States {
	key := calleeKey(p.passKey, call)
	if key.addr == unreachable || !call.To.Reaches(p.kinds) {
		return 1 << s
	}
	key.entry = s
	if callee := p.passOf(key); callee.done {
		return callee.exit
	}
	return 1 << s
}

// atBirth returns the states of a new hold, which a helper may have used before it returned it.
func (p *pass) atBirth() (states States) {
	for _, call := range p.calls[p.born.Site] {
		for _, hold := range call.To.Holds {
			if hold.Returned && hold.Kind == p.born.Kind {
				states |= p.passOf(scopeKey(trace.Scope{In: call.To, Hold: hold})).exit
			}
		}
	}
	return max(states, 1)
}
