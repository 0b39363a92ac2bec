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

// channels lists the places where ch may have been made.
func channels(ch *value.Value) []*wiring.Chan {
	if ch.Set == nil {
		return nil
	}
	return ch.Set.Chans
}

var fittedBuffer = guess.New("fitted-buffer", guess.Hides,
	"A channel whose capacity is computed was sized for its job, so a send on it does not wait.")

func (f *Frame) send(st *State, in *ir.Instr, ch, v *value.Value) {
	if f.delegate(st, in, ch, v) {
		return
	}
	fitted := slices.ContainsFunc(channels(ch), func(c *wiring.Chan) bool { return c.Fitted })
	if !fitted || !f.Assume(fittedBuffer, st, f.placeOf(in)) {
		f.Emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Send})
	}
	f.Escape(st, v)
}

var soleWorker = guess.New("sole-worker", guess.Causes,
	"A function that is sent on a channel is run by the one loop that receives from it. If the sender goes on to receive, it is waiting for that.")

// delegate handles a function that is sent to a worker, by running the worker on
// it, and reports whether it has. The job is one more input: a list of the value, with the channel's set.
func (f *Frame) delegate(st *State, in *ir.Instr, ch, v *value.Value) bool {
	var workers []*program.Func
	for _, c := range channels(ch) {
		workers = append(workers, c.Receivers...)
	}
	if len(workers) != 1 || !f.policy.traces || !st.hasFunc(v) || !soleWorker.On() {
		return false
	}
	run := func(c *Call, st *State) []Fork {
		job := value.Seal(value.Value{Kind: value.List, Set: ch.Set, Elems: []*value.Value{v}})
		return f.enter(c, st, workers[0], append(unknowns(int(workers[0].Inputs)), job))
	}
	c := &Call{Instr: in, Place: f.placeOf(in), CallMode: trace.CallMode{Guess: soleWorker}}
	if !f.receivesAfter(in) {
		f.Spawn(c, st, []*value.Value{v}, run)
		return true
	}
	forks := run(c, f.Clone(st))
	if len(forks) == 1 {
		*st = *forks[0].State
	} else {
		f.Escape(st, v)
	}
	return true
}

// hasFunc reports whether v reaches a function, other than through a context.
func (st *State) hasFunc(v *value.Value) (found bool) {
	st.Visit(v, func(v *value.Value, _ addr) bool {
		found = found || isFunc(v)
		return !found && !v.IsContext()
	})
	return found
}

// reply ends the run of a worker where it answers, since the sender goes on from there.
func (f *Frame) reply(in *ir.Instr, st *State) {
	if !f.replied {
		f.exits = nil // those of a worker that never got the job
	}
	f.replied = true
	f.exit(f.placeOf(in), st, nil)
}

func (f *Frame) receivesAfter(send *ir.Instr) bool {
	after := false
	for in := range f.Func.Instrs {
		waits := in.Op == ir.Recv || in.Op == ir.Select && in.Mode != ir.Poll
		if after && waits {
			return true
		}
		after = after || in == send
	}
	return false
}

// received returns what comes out of a channel.
func (f *Frame) received(ch *value.Value) *value.Value {
	if f.job != nil && f.job.Kind == value.List {
		bringsJob := func(c *wiring.Chan) bool { return slices.Contains(channels(f.job), c) }
		if slices.ContainsFunc(channels(ch), bringsJob) {
			return f.job.Elems[0]
		}
	}
	return value.OpaqueFunc // a worker is run with each job where that is sent
}

func isTimer(ch *value.Value) bool {
	return len(channels(ch)) == 0 && ch.May(func(v *value.Value) bool { return v.Set.Has(wiring.Timer) })
}

func (f *Frame) waitFor(st *State, in *ir.Instr, timer bool) {
	if timer {
		f.Emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Slow, Delay: trace.Timer})
	} else {
		f.Emit(st, trace.Event{Place: f.placeOf(in), Kind: trace.Receive})
	}
}

func (f *Frame) receive(st *State, in *ir.Instr, ch *value.Value) *value.Value {
	f.waitFor(st, in, isTimer(ch))
	return f.received(ch)
}

// selection is a sleep if a timer is all that can end it, cancellation aside.
// Beside a channel that brings an answer, a timer is a time-out.
func (f *Frame) selection(st *State, in *ir.Instr) {
	timer, answer, sends := false, false, false
	for i, dst := range in.Dst {
		channel, sent := in.Args[2*i], in.Args[2*i+1]
		ch := f.get(st, channel)
		switch {
		case sent != ir.Blank && in.Mode == ir.Poll:
			f.Escape(st, f.get(st, sent))
		case sent != ir.Blank:
			sends = true
			f.send(st, in, ch, f.get(st, sent))
		case isTimer(ch):
			f.set(st, dst, value.Top)
			timer = true
		default:
			answer = answer || f.bringsAnswer(ch, f.Func.Type(channel))
			f.set(st, dst, f.received(ch))
		}
	}
	if in.Mode != ir.Poll && !sends {
		f.waitFor(st, in, timer && !answer)
	}
}

var (
	cancelChannel = guess.New("cancel-channel", guess.Causes,
		"A chan struct{} that nothing sends on is for cancelling, so a select on it and a timer is a sleep.")
	makerAnswers = guess.New("maker-answers", guess.Hides,
		"A chan struct{} that is made by the function which waits on it, or by one that starts a goroutine, is closed when some work is done.")
)

// bringsAnswer reports whether a channel of type t is for more than cancelling.
func (f *Frame) bringsAnswer(ch *value.Value, t *program.Type) bool {
	isSignal := t.Elem != nil && t.Elem.Name == "struct{}"
	if !isSignal || !cancelChannel.On() {
		return true
	}
	return slices.ContainsFunc(channels(ch), func(c *wiring.Chan) bool {
		madeForWork := c.Maker.Decl() == f.Func.Decl() || c.Maker.Starts()
		return c.Sent || madeForWork && makerAnswers.On()
	})
}
