package check

import (
	"slices"

	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

// SwapFix offers to run a statement that is on the pool on the hit's transaction instead,
// if a handle or a context that is known to have it is in scope. It may return nil.
func (c *Checker) SwapFix(h *trace.Hit) *report.Fix {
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
		if s.Site == place.Site && helps && !isInsertion(s) {
			swaps = append(swaps, s)
		}
	}
	if len(swaps) != 1 {
		return nil
	}
	edit := place.Func.Package.Edit(swaps[0].Edit)
	return &report.Fix{Title: "Use " + edit.New + " instead of " + edit.Old, Unsafe: c.swapRisk(h), Edits: []report.Edit{edit}}
}

// isInsertion tells the edit that defers a rollback from those that replace an operand.
func isInsertion(s ir.Swap) bool { return s.Edit.Old == "" }

// swapRisk says what moving a statement onto the transaction may break. It returns "" only for
// a plain statement that is one step of the transaction's own work: its failure ends that, and its success leads on to the commit.
func (c *Checker) swapRisk(h *trace.Hit) string {
	details := c.Database.Details(h.Event)
	isRead := h.Verdict.Effect == sqlclass.Read
	isPlain := slices.Contains([]string{"SELECT", "INSERT", "UPDATE", "DELETE"}, details.Verb) && (isRead || h.Verdict.Effect == sqlclass.Write)
	needsOwn := details.MySQLCommits != "" || details.PostgresRefuses != "" || h.Verdict.Control != sqlclass.NoControl || h.Verdict.Lock
	switch {
	case h.Blamed(h.Last()) != h.Last():
		return "all else that the callee does with it would move too"
	case len(guessesOf(h)) > 0 || h.Hold.UncorrelatedEnd || h.Hold.Escaped || !alwaysOpen(h):
		return "the transaction may not be open there"
	case h.Event.Pool != h.Hold.Pool || h.Hold.Pool != nil && len(h.Hold.Pool.Pools) > 1:
		return "the transaction may be on another database"
	case !isPlain || needsOwn:
		return "the statement may not be allowed in a transaction"
	case !isRead && h.Hold.Access != trace.ReadWrite:
		return "a read-only transaction would refuse the write"
	case h.Hold.HasOptions:
		return "the transaction's options would apply to the statement"
	case sharesConnection(h):
		return "rows would be open on the connection while another statement needs it"
	case !isRead && !c.commitFollows(h):
		return "the write would be lost when the transaction rolls back"
	case !c.failureEnds(h) && !isAlone(h):
		return "a failure of the statement would abort the transaction, which goes on"
	}
	return ""
}

// alwaysOpen reports whether the hold is open each time that the chain's sites are reached.
func alwaysOpen(h *trace.Hit) bool {
	for i, step := range h.Calls {
		for _, call := range step.From.Calls {
			if call.Site == step.Site && call.To.Func == step.To.Func && !h.Holding(i, call.Open) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(h.In.Events, func(e *trace.Event) bool { return e.Site == h.Event.Site && !h.Holding(h.Last(), e.Open) })
}

// sharesConnection reports whether the statement runs while rows are open, or leaves some open for another to meet.
func sharesConnection(h *trace.Hit) bool {
	for i := range h.Last() + 1 {
		open := h.Event.Open
		if i < h.Last() {
			open = h.Calls[i].Open
		}
		isOpenRows := func(other *trace.Hold) bool { return other.Kind == trace.Rows && slices.Contains(open, other.Addr) }
		if slices.ContainsFunc(h.ActivationAt(i).Holds, isOpenRows) {
			return true
		}
	}
	for _, rows := range h.In.Holds {
		if rows.Site != h.Event.Site {
			continue
		}
		if rows.Returned || rows.Escaped || !rows.Ends {
			return true
		}
		const uses = trace.Statement | trace.Prepare | trace.Commit | trace.Unfollowed
		for range (trace.Scope{In: h.In, Hold: rows}).Walk(trace.Query{Kinds: uses}) {
			return true
		}
	}
	return false
}

// commitFollows reports whether the hit can be followed by a commit, without any function on its chain failing.
func (c *Checker) commitFollows(h *trace.Hit) bool {
	for i := range h.Last() + 1 {
		step := h.Step(i)
		index := c.Flow.Index(step.Func)
		follows := func(ret int32) bool { return index.Leads(step.Site, ret) }
		if step.Func.Deferred(step.Site) || !slices.ContainsFunc(index.Successes(), follows) {
			return false
		}
	}
	for commit := range h.Scope.Walk(trace.Query{Kinds: trace.Commit, On: true}) {
		byRunner := commit.Step(0).Site == h.Step(0).Site
		if byRunner || trace.Before(h.Step(0), commit.Step(0)) {
			return true
		}
	}
	return false
}

// failureEnds reports whether the statement's error is returned, and nothing but a rollback uses the transaction after it.
func (c *Checker) failureEnds(h *trace.Hit) bool {
	const uses = trace.Statement | trace.Prepare | trace.Commit
	goesOn := false
	outcome := c.Flow.Follow(flow.Chain(h), flow.Refusal, func(step int, site int32, _ flow.Path) bool {
		act := h.ActivationAt(step)
		goesOn = goesOn ||
			slices.ContainsFunc(act.Events, func(e *trace.Event) bool { return e.Site == site && e.Kind&uses != 0 }) ||
			slices.ContainsFunc(act.Calls, func(call *trace.Call) bool { return call.Site == site && call.To.Reaches(uses) })
		return !goesOn
	})
	return !goesOn && outcome.Fate&flow.Untraced == 0 && !outcome.Fate.Lost() && !outcome.Succeeds
}

// isAlone reports whether the statement is all that runs while the transaction is open, so that its failure can undo nothing.
func isAlone(h *trace.Hit) bool {
	for other := range h.Scope.Walk(trace.Query{Kinds: trace.Statement | trace.Unfollowed}) {
		if other.Route() != h.Route() {
			return false
		}
	}
	return !h.Repeats(h.Last())
}
