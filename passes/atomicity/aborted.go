package atomicity

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/aborted", Run: aborted})

var failureMeansNoRows = guess.New("failure-means-no-rows", guess.Hides,
	"Code that goes on after a query fails, and never asks which error it has, expects only that there were no rows.")

// inSavepoint is the state after a SAVEPOINT that was sent as text.
const inSavepoint = written + 1

func aborted(p *check.Pass) {
	order := p.Flow.NewOrder(trace.Statement, func(s flow.State, e *trace.Event) flow.State {
		switch {
		case p.Database.Details(e).Savepoint == sqlclass.SetSavepoint:
			return inSavepoint
		case s == untouched && changes(p, e):
			return written
		}
		return s
	})
	for s := range p.Scopes(trace.Tx, trace.Part) {
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement, On: true}) {
			// A statement in a savepoint is checked in the scope of that.
			innermost := h.On[0].Addr == h.Use.Addr && !h.Use.Ended
			if !innermost || h.Async() >= 0 || !canFail(p, h) || !p.Database.Dialects(h).May(sqlclass.Postgres) {
				continue
			}
			before := order.Before(h)
			if before.Has(inSavepoint) {
				continue
			}
			if path, ok := swallowed(p, h, before.Has(written) || changes(p, h.Event)); ok {
				reportAborted(p, h, path)
			}
		}
	}
}

var mustPanics = guess.New("must-panics", guess.Hides,
	"A call whose name begins with Must panics if its statement fails, so the code does not go on.")

// canFail leaves out the calls that panic in place of an error, and the statements that steer the transaction.
func canFail(p *check.Pass, h *trace.Hit) bool {
	steers := h.Verdict.Control != sqlclass.NoControl || p.Database.Details(h.Event).Savepoint != sqlclass.NoSavepoint
	panics := strings.HasPrefix(h.Symbol.Name, "Must") && mustPanics.On()
	return !steers && !panics
}

var rollbackByName = guess.New("rollback-by-name", guess.Hides,
	"After a statement fails, a call whose name begins with Rollback undoes the failure, perhaps by going back to a savepoint.")

func namedAsRollback(callee *program.Symbol) bool {
	return callee != nil && strings.HasPrefix(callee.Name, "Rollback") && rollbackByName.On()
}

// swallowed looks for a path on which the statement fails, the transaction is
// used again, and the function goes on to commit or to succeed. The commit
// itself counts as a use only if there are writes for it to lose.
func swallowed(p *check.Pass, h *trace.Hit, hasWrites bool) (first flow.Path, ok bool) {
	// A scope that joins may have set a savepoint, so its callers may go on.
	top := 0
	for i, call := range h.Calls {
		if call.Joins {
			top = i + 1
		}
	}
	mustAsk := mayFindNothing(p, h) && failureMeansNoRows.On()
	used, commits := false, false
	outcome := p.Flow.Follow(flow.Chain(h)[top:], flow.Refusal, func(step int, site int32, path flow.Path) bool {
		view := h.ViewAt(top + step)
		itself, inCalls := view.DoesAt(site)
		index := p.Flow.Index(view.Func)
		callee := index.Callee(index.At(site))
		rollsBack := (itself|inCalls)&trace.Rollback != 0 && itself&trace.Commit == 0 || namedAsRollback(callee)
		ends := (itself|inCalls)&trace.Commit != 0
		uses := ends && hasWrites || (itself|inCalls)&trace.Statement != 0 && !path.InRunner
		if commits || rollsBack || uses && (path.Given || mustAsk && !path.Examined) {
			return false
		}
		if uses && !used {
			first, used = path, true
			first.Step += top
		}
		commits = ends && used
		return true
	})
	// A batch gives its errors one by one, in a loop that seems as if it could be skipped.
	if results := h.Symbol.Results; len(results) == 1 && results[0].Role == model.Rows && !first.Tested && outcome.Fate != 0 {
		return first, false
	}
	return first, used && (commits || outcome.Succeeds)
}

// mayFindNothing reports whether the statement's error can mean just that it has no row to return.
func mayFindNothing(p *check.Pass, h *trace.Hit) bool {
	if isExec(h.Event) {
		return false
	}
	d := p.Database.Details(h.Event)
	returns := strings.Contains(strings.ToUpper(h.SQL), "RETURNING") && (d.Upsert || d.Verb != "INSERT")
	return returns || !p.Database.Changes(h.Event)
}

func reportAborted(p *check.Pass, h *trace.Hit, path flow.Path) {
	// Generated code is not the user's to change.
	step := path.Step
	if i := slices.IndexFunc(flow.Chain(h), func(at trace.Place) bool { return at.Func.Generated() }); i >= 0 && i <= step {
		return
	}
	place := h.Step(step)
	cl := check.Claim{
		At: step, Place: &place, What: "statement", Does: "can fail",
		Circumstance: "and the transaction is then used again, though PostgreSQL has aborted it", Advice: "return the error",
	}
	if path.Tested {
		cl.Advice = "return the error, or avoid it with ON CONFLICT or a savepoint"
	}
	if path.Expected { // the code expects this failure, so it will come
		cl.Severity = report.SeverityError
	}
	p.Report(h, cl)
}
