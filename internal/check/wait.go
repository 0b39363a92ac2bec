package check

import (
	"slices"

	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

// waits reports longhold/wait.
func (c *Checker) waits() {
	for s := range c.scopes(trace.Rows) {
		// A goroutine that closes the rows is the one that reads them.
		skip := func(call *trace.Call) bool { return call.Async && !call.MayEnd || timed(call) }
		for h := range c.walk(s, trace.Query{Kinds: trace.Send | trace.Emit, Skip: skip}) {
			if !h.Repeats(h.Last()) { // an error or a summary, sent on the way out
				continue
			}
			does, what := "sends on a channel", "send"
			if h.Kind == trace.Emit {
				callee, full := culprit(h.Event)
				does, what = "writes to a client"+callee, full
			}
			cl := claim{
				rule: rule.Wait, at: h.Last(), does: does, what: what, circumstance: "while rows are open",
				advice: "a slow receiver keeps the connection, so read the rows first",
			}
			if h.Kind == trace.Send && h.Blamed(h.Last()) == h.Last() {
				cl.subject = "this statement"
			}
			c.report(h, cl)
		}
	}
	slow := map[report.Pos]bool{} // one finding is enough for a call that is slow either way
	for _, a := range c.accusations {
		if a.rule == rule.Slow {
			slow[a.place.Pos()] = true
		}
	}
	for s := range c.connections {
		circumstance, remedy := holding(s)
		for h := range c.walk(s, trace.Query{Kinds: trace.Slow, Skip: timed}) {
			if h.Async() < 0 {
				continue
			}
			if step, wait := awaited(h); wait != nil && !slow[h.Step(h.Blamed(step)).Pos()] {
				callee, what := culprit(h.Event)
				cl := claim{
					rule: rule.Wait, at: step, does: "waits for a goroutine that " + delay(h.Event) + callee, what: what, start: isDeclared,
					circumstance: circumstance, advice: remedy,
				}
				if h.Blamed(step) == step {
					cl.place = wait
				}
				c.report(h, cl)
			}
		}
	}
}

// awaited reports whether every goroutine on the chain is waited for while the
// hold is open. It returns the wait for the first, and the step in whose function that is.
func awaited(h *trace.Hit) (step int, wait *trace.Place) {
	from := 0
	for i, call := range h.Calls {
		if call.Async {
			at, place := waitAfter(h, from, i)
			if place == nil {
				return 0, nil
			}
			if wait == nil {
				step, wait = at, place
			}
			from = i + 1
		}
	}
	return step, wait
}

// waitAfter looks for a wait that follows step last, in its function or in the
// callers back to step first. A receive counts only close to the goroutine's start.
func waitAfter(h *trace.Hit, first, last int) (int, *trace.Place) {
	for i := last; i >= first; i-- {
		start, kinds := h.Calls[i], trace.Wait
		if i >= last-1 && !slices.ContainsFunc(h.Calls[last].To.Events, takesJobs) {
			kinds |= trace.Receive
		}
		follows := func(p trace.Place) bool {
			return p.Site != start.Site && (p.Pos().Line >= start.Pos().Line || p.Func.Deferred(p.Site))
		}
		isWait := func(e *trace.Event) bool { return e.Kind == trace.Wait }
		for _, e := range start.From.Events {
			if e.Kind&kinds != 0 && follows(e.Place) && h.Holding(i, e.Open) {
				return i, &e.Place
			}
		}
		for _, call := range start.From.Calls {
			if !call.Async && follows(call.Place) && h.Holding(i, call.Open) && slices.ContainsFunc(call.To.Events, isWait) {
				return i, &call.Place
			}
		}
	}
	return 0, nil
}

// takesJobs reports whether an event marks its function as a worker, which outlives any reply.
func takesJobs(e *trace.Event) bool { return e.Kind == trace.Receive && e.InLoop }

// detached reports whether the chain passes a goroutine that nobody waits for.
func detached(h *trace.Hit) bool {
	if h.Async() < 0 {
		return false
	}
	_, wait := awaited(h)
	return wait == nil
}
