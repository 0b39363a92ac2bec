package propagation

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var _ = check.Register(check.Rule{ID: "propagation/secondconn", Run: secondConn})

var (
	ambiguousHandle = guess.New("ambiguous-handle", guess.Hides,
		"A function with no known caller, whose handle is a pool for some callers and a transaction for others, takes no second connection.")
	sometimesHeld = guess.New("sometimes-held", guess.Hides,
		"A statement that runs on the open transaction on some paths does so on all that can happen.")
)

func secondConn(p *check.Pass) {
	for s := range p.Connections {
		var pool *wiring.Set // of a caller's transaction, unknown
		if s.Hold != nil {
			pool = s.Hold.Pool
			ambiguous := s.Hold.Ambiguous && s.In.Speculative && ambiguousHandle.On()
			if !s.Hold.Pooled || ambiguous {
				continue
			}
		}
		q := trace.Query{
			Kinds: trace.Pooled,
			Want:  func(e *trace.Event) bool { return !e.Intent && p.Wiring.SamePool(pool, e.Pool) },
			Skip:  func(call *trace.Call) bool { return call.Detached },
		}
		var held map[trace.Route]bool
		for h := range p.Walk(s, q) {
			if h.Detached() || h.BeginsAgain() && !keptByDefer(s) {
				continue
			}
			if held == nil {
				held = onHold(s)
			}
			if !held[h.Route()] || !sometimesHeld.On() {
				reportSecondConn(p, h)
			}
		}
	}
}

func onHold(s trace.Scope) map[trace.Route]bool {
	routes := map[trace.Route]bool{}
	given := func(e *trace.Event) bool { return s.Hold != nil || e.Given }
	for h := range s.Walk(trace.Query{Kinds: trace.Statement | trace.Begin, On: s.Hold != nil, Want: given}) {
		routes[h.Route()] = true
	}
	return routes
}

// keptByDefer reports whether a hold that is open in a loop's next turn is waiting for a deferred call.
func keptByDefer(s trace.Scope) bool {
	if !s.Hold.InLoop || s.Hold.Escaped || s.In.Func.Defers == 0 {
		return false
	}
	return !slices.ContainsFunc(s.In.Events, (*trace.Event).DropsTransaction)
}

func reportSecondConn(p *check.Pass, h *trace.Hit) {
	circumstance, remedy := check.Holding(h.Scope)
	cl := check.Claim{
		At: h.Last(), Does: "runs a statement on the pool", What: "statement", Start: check.IsDeclared,
		Circumstance: circumstance + ", which takes a second connection", Advice: "use the transaction's handle or context",
	}
	if h.Kind == trace.Begin {
		cl.Does, cl.What = "begins a transaction on the pool", "begin"
		if h.Symbol.Op.Kind == model.Acquire {
			cl.Does = "asks the pool for a connection"
		}
	}
	switch {
	case h.Kind == trace.Prepare: // whether the statement may end with the transaction is not known
		cl.Does, cl.What, cl.Advice = "prepares a statement on the pool", "prepare", "prepare it beforehand, or on the transaction"
	case h.Hold == nil:
	case h.Hold.Kind == trace.Rows:
		cl.Advice = remedy
	case h.Hold.Kind == trace.Conn:
		cl.Advice = "use that connection, or " + remedy
	case h.Async() < 0:
		cl.Fix = swap(h)
	}
	p.Report(h, cl)
}

// swap offers the handle or the context in scope, if the hold is known to be in it.
func swap(h *trace.Hit) *report.Fix {
	blamed := h.Blamed(h.Last())
	place := h.Step(blamed)
	if !h.Passed(blamed) {
		return nil
	}
	// Another context helps only if the hold is in it and the statement looks there.
	inContext := blamed > 0 && h.Calls[blamed-1].Taints&trace.HoldInContext != 0
	isAmbient := model.TypeOf(h.Symbol.Pkg, h.Symbol.Recv).Role == model.Ambient
	looksThere := isAmbient || blamed < h.Last() && h.Calls[blamed].To.Reaches(trace.Lookup)
	var swaps []ir.Swap
	for _, s := range place.Func.Swaps {
		helps := h.Kind != trace.Begin
		if s.Context {
			helps = inContext && looksThere
		}
		if s.Site == place.Site && helps {
			swaps = append(swaps, s)
		}
	}
	if len(swaps) != 1 {
		return nil
	}
	edit := place.Func.Package.Edit(swaps[0].Edit)
	return &report.Fix{Title: "Use " + edit.New + " instead of " + edit.Old, Edits: []report.Edit{edit}}
}
