package interp

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

func channels(ch *value) []*wiring.Chan {
	if ch.set == nil {
		return nil
	}
	return ch.set.Chans
}

func (f *frame) send(st *state, in *ir.Instr, ch, v *value) {
	if !f.delegate(st, in, ch, v) {
		f.maySend(st, in, ch)
		f.lose(st, v)
	}
}

// maySend emits a send that may wait. A buffer that was sized for the job is taken to be enough.
func (f *frame) maySend(st *state, in *ir.Instr, ch *value) {
	if !slices.ContainsFunc(channels(ch), func(c *wiring.Chan) bool { return c.Fitted }) {
		f.emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Send})
	}
}

// delegate handles a function that is sent to a worker, by running the worker on
// it. The call is synchronous if the sender goes on to wait for a reply.
func (f *frame) delegate(st *state, in *ir.Instr, ch, v *value) bool {
	hasFunc := false
	st.visit(v, new([]addr), func(v *value, _ addr) bool {
		hasFunc = hasFunc || v.kind == closure || v.has(opaque)
		return !hasFunc && v.kind != ctxValue
	})
	var workers []*program.Func
	for _, c := range channels(ch) {
		workers = append(workers, c.Receivers...)
	}
	if !hasFunc || len(workers) != 1 || f.setup != nil {
		return false
	}
	run := func(c *call, st *state) []fork {
		job := seal(value{kind: list, set: ch.set, elems: []*value{v}})
		return f.enter(c, st, workers[0], append(slices.Repeat([]*value{anything}, int(workers[0].Inputs)), job))
	}
	c := &call{in: in, place: f.placeOf(in)}
	if f.receivesAfter(in) {
		if forks := run(c, f.clone(st)); len(forks) == 1 {
			*st = *forks[0].state
		} else {
			f.lose(st, v)
		}
	} else {
		f.spawn(c, st, []*value{v}, run)
	}
	return true
}

// reply ends the run of a worker where it answers, since the sender goes on from there.
func (f *frame) reply(in *ir.Instr, st *state) {
	if !f.replied {
		f.exits, f.exitSites = nil, nil // those of a worker that never got the job
	}
	f.replied, f.cancels = true, true
	f.exit(f.placeOf(in), st, nil)
}

func (f *frame) receivesAfter(send *ir.Instr) bool {
	after := false
	for in := range f.fn.Instrs {
		if after && (in.Op == ir.Recv || in.Op == ir.Select && in.Mode != ir.Poll) {
			return true
		}
		after = after || in == send
	}
	return false
}

// received returns what comes out of a channel.
func (f *frame) received(ch *value) *value {
	if job := f.job; job != nil && job.kind == list && job.set != nil &&
		slices.ContainsFunc(channels(ch), func(c *wiring.Chan) bool { return slices.Contains(job.set.Chans, c) }) {
		return job.elems[0]
	}
	return opaqueFunc // a worker is run with each job where that is sent
}

func isTimer(ch *value) bool {
	return len(channels(ch)) == 0 && slices.ContainsFunc(ch.choices(), func(v *value) bool { return v.set.Has(wiring.Timer) })
}

func (f *frame) waitFor(st *state, in *ir.Instr, timer bool) {
	if timer {
		f.emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Slow, Delay: trace.Timer})
	} else {
		f.emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Receive})
	}
}

func (f *frame) receive(st *state, in *ir.Instr, ch *value) *value {
	f.waitFor(st, in, isTimer(ch))
	return f.received(ch)
}

// selection is a sleep if a timer is all that can end it, cancellation aside.
// Beside a channel that the program sends on, a timer is a time-out.
func (f *frame) selection(st *state, in *ir.Instr) {
	timer, other, sends := false, false, false
	for i, dst := range in.Dst {
		ch := f.get(st, in.Args[2*i])
		switch t := f.fn.Type(in.Args[2*i]); {
		case in.Args[2*i+1] != ir.Blank:
			sends = true
			if v := f.get(st, in.Args[2*i+1]); in.Mode == ir.Poll {
				f.lose(st, v)
			} else {
				f.send(st, in, ch, v)
			}
		case isTimer(ch):
			timer = true
		default:
			answers := func(c *wiring.Chan) bool { return c.Sent || c.Maker.Decl() == f.fn.Decl() || c.Maker.Starts() }
			other = other || slices.ContainsFunc(channels(ch), answers) || t.Elem == nil || t.Elem.Name != "struct{}"
			f.set(st, dst, f.received(ch))
		}
	}
	if in.Mode != ir.Poll && !sends {
		f.waitFor(st, in, timer && !other)
	}
}
