package longhold

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "longhold/wait", Run: func(p *check.Pass) {
	waitForReceivers(p)
	waitForGoroutines(p)
}})

var singleSend = guess.New("single-send", guess.Hides,
	"While rows are open, a send or a write to a client that is in no loop is an error or a summary on the way out, and does not wait.")

func waitForReceivers(p *check.Pass) {
	// A goroutine that closes the rows is the one that reads them.
	skip := func(call *trace.Call) bool { return call.Async && !call.MayEnd || timed(call) }
	for s := range p.Scopes(trace.Rows) {
		for h := range p.Walk(s, trace.Query{Kinds: trace.Send | trace.Emit, Skip: skip}) {
			if !h.Repeats(h.Last()) && singleSend.On() {
				continue
			}
			cl := check.Claim{
				At: h.Last(), Does: "sends on a channel", What: "send", Circumstance: "while rows are open",
				Advice: "a slow receiver keeps the connection, so read the rows first",
			}
			if h.Kind == trace.Emit {
				callee, what := check.Culprit(h.Event)
				cl.Does, cl.What = "writes to a client"+callee, what
			} else if h.Blamed(h.Last()) == h.Last() {
				cl.Subject = "this statement"
			}
			p.Report(h, cl)
		}
	}
}

func waitForGoroutines(p *check.Pass) {
	for s := range p.Connections {
		circumstance, remedy := check.Holding(s)
		for h := range p.Walk(s, trace.Query{Kinds: trace.Slow, Skip: timed}) {
			step, wait := h.Awaited()
			if wait == nil {
				continue
			}
			callee, what := check.Culprit(h.Event)
			cl := check.Claim{
				At: step, Does: "waits for a goroutine that " + check.Delay(h.Event) + callee, What: what, Start: check.IsDeclared,
				Circumstance: circumstance, Advice: remedy,
			}
			if h.Blamed(step) == step {
				cl.Place = wait
			}
			p.Report(h, cl)
		}
	}
}
