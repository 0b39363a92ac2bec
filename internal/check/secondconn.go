package check

import (
	"slices"

	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// secondConns reports propagation/secondconn.
func (c *Checker) secondConns() {
	for s := range c.connections {
		var pool *wiring.Set // of a caller's transaction, unknown
		if s.Hold != nil {
			if pool = s.Hold.Pool; !s.Hold.Pooled || s.Hold.Ambiguous && s.In.Speculative {
				continue
			}
		}
		q := trace.Query{
			Kinds: trace.Pooled,
			Want:  func(e *trace.Event) bool { return !e.Intent && c.Wiring.SamePool(pool, e.Pool) },
			Skip:  func(call *trace.Call) bool { return call.Detached },
		}
		var held map[route]bool
		for h := range c.walk(s, q) {
			if held == nil {
				held = onHold(s)
			}
			// A statement that is on the hold on some paths may be on all that can happen.
			if !held[routeOf(h)] && (!beginsAgain(h) || keptByDefer(s)) && !detached(h) {
				c.secondConn(h)
			}
		}
	}
}

func onHold(s trace.Scope) map[route]bool {
	routes := map[route]bool{}
	given := func(e *trace.Event) bool { return s.Hold != nil || e.Given }
	for h := range s.Walk(trace.Query{Kinds: trace.Statement | trace.Begin, On: s.Hold != nil, Want: given}) {
		routes[routeOf(h)] = true
	}
	return routes
}

// keptByDefer reports whether a hold that is open in a loop's next turn is waiting for a deferred call.
func keptByDefer(s trace.Scope) bool {
	return s.Hold.InLoop && !s.Hold.Escaped && s.In.Func.Defers > 0 &&
		!slices.ContainsFunc(s.In.Events, func(e *trace.Event) bool { return e.DropsTransaction() })
}

// beginsAgain reports whether the hit is the hold's own beginning, in a loop's next turn.
func beginsAgain(h *trace.Hit) bool {
	return h.Hold != nil && h.Step(0).Site == h.Hold.Site && (len(h.Calls) == 0 || !h.Calls[0].ByValue)
}

func (c *Checker) secondConn(h *trace.Hit) {
	circumstance, remedy := holding(h.Scope)
	cl := claim{
		rule: rule.SecondConn, at: h.Last(), does: "runs a statement on the pool", what: "statement", start: isDeclared,
		circumstance: circumstance + ", which takes a second connection", advice: "use the transaction's handle or context",
	}
	if h.Kind == trace.Begin {
		cl.does, cl.what = "begins a transaction on the pool", "begin"
		if h.Symbol.Op.Kind == model.Acquire {
			cl.does = "asks the pool for a connection"
		}
	}
	switch {
	case h.Kind == trace.Prepare: // whether the statement may end with the transaction is not known
		cl.does, cl.what, cl.advice = "prepares a statement on the pool", "prepare", "prepare it beforehand, or on the transaction"
	case h.Hold != nil && h.Hold.Kind == trace.Rows:
		cl.advice = remedy
	case h.Hold != nil && h.Hold.Kind == trace.Conn:
		cl.advice = "use that connection, or " + remedy
	case h.Hold != nil && h.Async() < 0:
		cl.fix = swap(h)
	}
	c.report(h, cl)
}

// swap offers the handle or the context in scope, if the hold is known to be in it.
func swap(h *trace.Hit) *report.Fix {
	blamed := h.Blamed(h.Last())
	place := h.Step(blamed)
	if !h.Passed(blamed) {
		return nil
	}
	// Another context helps only if the hold is in it and the statement looks there.
	byContext := blamed > 0 && h.Calls[blamed-1].Taints&trace.HoldInContext != 0 &&
		(model.TypeOf(h.Symbol.Pkg, h.Symbol.Recv).Role == model.Ambient || blamed < h.Last() && h.Calls[blamed].To.Reaches(trace.Lookup))
	swaps := slices.DeleteFunc(slices.Clone(place.Func.Swaps), func(s ir.Swap) bool {
		return s.Site != place.Site || s.Context && !byContext || !s.Context && h.Kind == trace.Begin
	})
	if len(swaps) != 1 {
		return nil
	}
	edit := place.Func.Package.Edit(swaps[0].Edit)
	return &report.Fix{Title: "Use " + edit.New + " instead of " + edit.Old, Edits: []report.Edit{edit}}
}
