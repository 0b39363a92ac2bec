package trace

import (
	"slices"

	"github.com/rolint/rolint/internal/guess"
)

var (
	nearbyReceive = guess.New("nearby-receive", guess.Hides,
		"A receive from a channel waits for a goroutine only in the function that starts it, or in that function's caller.")
	// CallersWait is the guess behind a result of [Hit.Awaited] whose step is before [Hit.Async].
	CallersWait = guess.New("callers-wait", guess.Causes,
		"A wait in a caller of the function that starts a goroutine is for that goroutine.")
	workerLoop = guess.New("worker-loop", guess.Hides,
		"A goroutine that receives in a loop is a worker, which outlives any reply, so a receive does not wait for it.")
)

// Awaited reports whether every goroutine on the chain is waited for while the
// hold is open. It returns the wait for the first, or nil, and the step in whose function that is.
func (h *Hit) Awaited() (step int, wait *Place) { return h.awaited(nil) }

// WaitHiddenBy returns the guess without which a detached chain would be awaited, or nil.
func (h *Hit) WaitHiddenBy() *guess.Guess {
	for _, g := range []*guess.Guess{workerLoop, nearbyReceive} {
		if _, wait := h.awaited(g); wait != nil {
			return g
		}
	}
	return nil
}

// awaited does without one guess, which may be nil.
func (h *Hit) awaited(without *guess.Guess) (step int, wait *Place) {
	from := 0
	for i, call := range h.Calls {
		if !call.Async {
			continue
		}
		at, place := h.waitAfter(from, i, without)
		if place == nil {
			return 0, nil
		}
		if wait == nil {
			step, wait = at, place
		}
		from = i + 1
	}
	return step, wait
}

// Detached reports whether the chain passes a goroutine that nobody waits for.
func (h *Hit) Detached() bool {
	if h.Async() < 0 {
		return false
	}
	_, wait := h.Awaited()
	return wait == nil
}

// waitAfter looks for a wait that follows step last, in its function or in the callers back to step first.
func (h *Hit) waitAfter(first, last int, without *guess.Guess) (int, *Place) {
	takesJobs := func(e *Event) bool { return e.Kind == Receive && e.InLoop }
	isWait := func(e *Event) bool { return e.Kind == Wait }
	assumes := func(g *guess.Guess) bool { return g != without && g.On() }
	isWorker := assumes(workerLoop) && slices.ContainsFunc(h.Calls[last].To.Events, takesJobs)
	if !CallersWait.On() {
		first = last
	}
	for i := last; i >= first; i-- {
		start, kinds := h.Calls[i], Wait
		isNear := i >= last-1 || !assumes(nearbyReceive)
		if isNear && !isWorker {
			kinds |= Receive
		}
		follows := func(p Place, open []Addr) bool { return h.Holding(i, open) && Before(start.Place, p) }
		for _, e := range start.From.Events {
			if e.Kind&kinds != 0 && follows(e.Place, e.Open) {
				return i, &e.Place
			}
		}
		for _, call := range start.From.Calls {
			if !call.Async && slices.ContainsFunc(call.To.Events, isWait) && follows(call.Place, call.Open) {
				return i, &call.Place
			}
		}
	}
	return 0, nil
}
