package atomicity

import (
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/uncommitted", Run: uncommitted})

func uncommitted(p *check.Pass) {
	order := writeOrder(p)
	for s := range p.Scopes(trace.Tx) {
		handedOn := s.Hold.Returned || s.Hold.Escaped || s.Hold.EndedOnReturn
		if handedOn || s.Hold.Access == trace.ReadOnly || s.Doubtful() || hasCommit(s.In.Func, seenCommits(s)) {
			continue
		}
		write, rollbacks := neverCommitted(p, s)
		if write == nil {
			continue
		}
		index := p.Flow.Index(s.In.Func)
		for _, site := range index.Successes() {
			// One that rolls back in so many words, and then succeeds, means to keep nothing.
			onPurpose := slices.ContainsFunc(rollbacks, func(rollback int32) bool { return index.Leads(rollback, site) })
			if !onPurpose && returnsHolding(s.In, site) && order.At(write, 0, site).Has(written) {
				p.Report(write, check.Claim{
					Place: &trace.Place{Func: s.In.Func, Site: site}, What: "write", Severity: report.SeverityError,
					Subject: check.Name(s.In.Func), Does: "reports success", Circumstance: "though no path commits its writes",
					Advice: "commit before it returns",
				})
			}
		}
	}
}

// returnsHolding reports whether an activation gets to a return with something still held.
// The flow graph also has the returns that this caller's arguments rule out.
func returnsHolding(act *trace.Activation, site int32) bool {
	defers := func(r *trace.Return) bool { return r.Site == site }
	drops := func(e *trace.Event) bool { return e.Kind == trace.Dropped && e.Site == site }
	return slices.ContainsFunc(act.Returns, defers) || slices.ContainsFunc(act.Events, drops)
}

// neverCommitted returns a write that nothing commits, or nil, and the holder's sites that roll back and are not deferred.
func neverCommitted(p *check.Pass, s trace.Scope) (write *trace.Hit, rollbacks []int32) {
	for h := range p.Walk(s, trace.Query{Kinds: trace.Statement | trace.Commit | trace.Rollback, On: true}) {
		switch {
		case h.Kind == trace.Commit && h.On[0].Addr == h.Use.Addr, h.Verdict.Control == sqlclass.End:
			return nil, nil
		case h.Kind == trace.Rollback:
			if slices.ContainsFunc(h.Calls, func(c *trace.Call) bool { return hasCommit(c.To.Func, nil) }) {
				return nil, nil
			}
			if first := h.Step(0); !first.Func.Deferred(first.Site) {
				rollbacks = append(rollbacks, first.Site)
			}
		case h.Kind != trace.Statement:
		case p.Database.Details(h.Event).State == sqlclass.TemporaryState:
			return nil, nil // its writes may be to that table, to work out an answer
		case write == nil && p.Database.Changes(h.Event) && !commitsItself(p, h):
			write = h
		}
	}
	return write, rollbacks
}

func commitsItself(p *check.Pass, h *trace.Hit) bool {
	return p.Database.Dialects(h).May(sqlclass.MySQL) && p.Database.DetailsIn(h.Event, sqlclass.MySQL).MySQLCommits != ""
}

// seenCommits lists the holder's sites at which the trace shows which transaction is committed.
func seenCommits(s trace.Scope) (sites []int32) {
	for h := range (trace.Scope{In: s.In}).Walk(trace.Query{Kinds: trace.Commit}) {
		if len(h.On) > 0 {
			sites = append(sites, h.Step(0).Site)
		}
	}
	return sites
}

var commitByName = guess.New("commit-by-name", guess.Hides,
	"A function that calls anything with commit in its name can commit its transaction, even if no path that rolint follows does.")

// hasCommit reports whether a function, or a literal in it, has a call that
// commits. The trace lacks one on a path that these callers never take, as in a dry run.
// The calls at some sites are known already, and do not count.
func hasCommit(fn *program.Func, known []int32) bool {
	for in := range fn.Instrs {
		if in.Op != ir.Call && in.Op != ir.Closure || slices.Contains(known, in.Site) {
			continue
		}
		sym := fn.Package.Symbols[in.Aux]
		runs := sym.Op.Kind == model.Transact || sym.Op.Kind == model.Complete || sym.Op.Kind == model.Scope
		isLiteral := sym.Body != nil && sym.Body.Parent == fn
		namedAsCommit := strings.Contains(strings.ToLower(sym.Name), "commit") && !isLiteral && commitByName.On()
		if runs || namedAsCommit || isLiteral && hasCommit(sym.Body, nil) {
			return true
		}
	}
	return false
}
