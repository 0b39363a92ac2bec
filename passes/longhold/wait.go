package longhold

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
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
			if !h.Repeats(h.Last()) && p.Hides(singleSend, h) {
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
			if isStream(h) {
				cl.Severity = report.SeverityNote
			}
			p.Report(h, cl)
		}
	}
}

var streamsByDesign = guess.New("streams-by-design", guess.Hides,
	"A function that is given a channel or an RPC stream, or returns a channel, is there to stream its rows, so that is only a note. "+
		"An RPC stream is written with a method whose name begins with Send.")

// isStream reports whether a signature promises the rows one at a time, so that reading
// them all first would defeat it. An HTTP response is no such promise.
func isStream(h *trace.Hit) bool {
	if !streamsByDesign.On() {
		return false
	}
	if h.Kind == trace.Emit {
		return h.Symbol != nil && strings.HasPrefix(h.Symbol.Name, "Send")
	}
	isChannel := func(t *program.Type) bool { return t.Kind == ir.Chan }
	sym := h.Route().Blamed.Func.Decl().Symbol
	return slices.ContainsFunc(sym.Params, isChannel) || slices.ContainsFunc(sym.Results, isChannel)
}

func waitForGoroutines(p *check.Pass) {
	for s := range p.Connections {
		circumstance, remedy := check.Holding(s)
		for h := range p.Walk(s, trace.Query{Kinds: trace.Slow, Skip: timed}) {
			step, wait := h.Awaited()
			if wait == nil {
				if g := h.WaitHiddenBy(); g != nil {
					p.Hides(g, h)
				}
				continue
			}
			if onlyCollects(h) {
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
			if step < h.Async() {
				cl.Guesses = append(cl.Guesses, check.Assumes(trace.CallersWait, *wait))
			}
			p.Report(h, cl)
		}
	}
}

var waitCollects = guess.New("wait-collects", guess.Hides,
	"A goroutine that calls Wait, on a type whose slow work its starter began, waits for that same work, which is reported only where it begins.")

// onlyCollects reports whether the goroutine waits for work that its starter began, as with
// Start and Wait of a subprocess. That is one piece of work, and longhold/slow reports its beginning.
func onlyCollects(h *trace.Hit) bool {
	if h.Symbol == nil || h.Symbol.Name != "Wait" || h.Async() != h.Last()-1 || !waitCollects.On() {
		return false
	}
	start := h.Calls[h.Async()]
	return slices.ContainsFunc(start.From.Events, func(e *trace.Event) bool {
		sameType := e.Symbol != nil && e.Symbol.Pkg == h.Symbol.Pkg && e.Symbol.Recv == h.Symbol.Recv
		return e.Kind == trace.Slow && sameType && h.Holding(h.Async(), e.Open) && trace.Before(e.Place, start.Place)
	})
}
