package atomicity

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/partial", Run: partial})

// continued is the state after a write and then another statement.
const continued = written + 1

func partial(p *check.Pass) {
	order := p.Flow.NewOrder(trace.Statement, func(s flow.State, e *trace.Event) flow.State {
		switch {
		case s != untouched:
			return continued
		case changes(p, e):
			return written
		}
		return untouched
	})
	for s := range p.Scopes(trace.Tx) {
		if s.Hold.Access == trace.ReadOnly {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Commit, On: true}) {
			step := slices.IndexFunc(flow.Chain(h), func(at trace.Place) bool { return at.Func.Deferred(at.Site) })
			if step < 0 || h.Use.Ended || h.On[0].Addr != h.Use.Addr {
				continue
			}
			view := h.ViewAt(step)
			for _, ret := range view.Returns {
				commits := view.Does(ret.Events, ret.Calls)&(trace.Commit|trace.Rollback) == trace.Commit
				if !ret.MayFail || !commits || !leavesHalf(p, order, h, step, ret) {
					continue
				}
				if !examinesError(h, step) || !p.HidesAt(commitsOnPurpose, ret.Place) {
					reportPartial(p, h, step, ret)
				}
			}
		}
	}
}

var commitsOnPurpose = guess.New("commits-on-purpose", guess.Hides,
	"Deferred code that asks which error it has commits after some errors on purpose. It asks by calling Is or As of a package whose path ends in errors.")

// examinesError reports whether the deferred code asks which error it has, and so commits after some on purpose.
func examinesError(h *trace.Hit, step int) bool {
	for _, call := range h.Calls[step:] {
		fn := call.To.Func
		for in := range fn.Instrs {
			if in.Op != ir.Call {
				continue
			}
			if sym := fn.Package.Symbols[in.Aux]; strings.HasSuffix(sym.Pkg, "errors") && (sym.Name == "Is" || sym.Name == "As") {
				return true
			}
		}
	}
	return false
}

// leavesHalf reports whether a write can have succeeded before the failure that ret returns.
func leavesHalf(p *check.Pass, order *flow.Order, h *trace.Hit, step int, ret *trace.Return) bool {
	index, atReturn := p.Flow.Index(ret.Func), order.At(h, step, ret.Site)
	cause, known := index.Cause(ret.Site)
	if !known || index.At(cause).Op == ir.CallValue { // a callback can fail anywhere
		return atReturn.Has(written) || atReturn.Has(continued)
	}
	return order.At(h, step, cause).Has(written) || atReturn.Has(continued)
}

func reportPartial(p *check.Pass, h *trace.Hit, step int, ret *trace.Return) {
	cl := check.Claim{
		At: step, Place: &ret.Place, What: "commit", Severity: report.SeverityError,
		Subject: check.Name(ret.Func), Does: "returns an error", Circumstance: "and its deferred call still commits the earlier writes",
		Advice: "defer a rollback and commit at the end, or have the deferred call test a named result",
	}
	if ret.MaySucceed {
		cl.Does = "may return an error"
	}
	// PostgreSQL turns the commit into a rollback, if the error is one that the server gave.
	if cause, known := p.Flow.Index(ret.Func).Cause(ret.Site); known && p.Database.Dialects(h).Sole() == sqlclass.Postgres {
		if itself, _ := h.ViewAt(step).DoesAt(cause); itself&trace.Statement != 0 {
			cl.Severity = report.SeverityWarning
		}
	}
	p.Report(h, cl)
}
