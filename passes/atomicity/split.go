package atomicity

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "atomicity/split", Run: split})

func split(p *check.Pass) {
	pooled := p.OnlyOnPool()
	changesRows := func(e *trace.Event) bool {
		return p.Database.Changes(e) && slices.Contains([]string{"INSERT", "UPDATE", "DELETE", "REPLACE", "MERGE"}, p.Database.Details(e).Verb)
	}
	for _, act := range p.Operations() {
		var writes []*trace.Hit
		byHand := false
		for h := range p.Walk(trace.Scope{In: act}, trace.Query{Kinds: trace.Statement}) {
			byHand = byHand || h.Verdict.Control == sqlclass.Begin // which propagation/session reports
			sameCall := func(other *trace.Hit) bool { return other.Step(0).Site == h.Step(0).Site }
			if changesRows(h.Event) && !slices.ContainsFunc(writes, sameCall) && pooled(h) && h.Async() < 0 && !inMigration(h) && mustSucceed(p, h) {
				writes = append(writes, h)
			}
		}
		if byHand {
			continue
		}
		for _, second := range writes {
			i := slices.IndexFunc(writes, func(first *trace.Hit) bool { return dependent(p, first, second) })
			if i >= 0 && !undoes(p, second) {
				at := second.Step(0)
				p.Report(second, check.Claim{
					Place: &at, What: "write", Severity: report.SeverityNote, Does: "can fail",
					Circumstance: "after " + writes[i].Step(0).Text() + " has written, and no transaction undoes that", Advice: "run both in one transaction",
				})
			}
		}
	}
}

// mustSucceed reports whether the operation fails whenever the write does, so that it is no best effort.
func mustSucceed(p *check.Pass, h *trace.Hit) bool {
	outcome := p.Flow.Follow(flow.Chain(h), flow.Refusal, nil)
	return outcome.Fate&flow.Returned != 0 && outcome.Fails && !outcome.Succeeds
}

// dependent reports whether second follows first on one pool, and is about the
// same thing: it uses what first returned, or both are given one value.
func dependent(p *check.Pass, first, second *trace.Hit) bool {
	a, b := first.Step(0), second.Step(0)
	if !trace.Before(a, b) || !p.Wiring.SamePool(first.Pool, second.Pool) {
		return false
	}
	index := p.Flow.Index(a.Func)
	return overlap(index.Roots(a.Site), index.Roots(b.Site)) || index.Spread(a.Site).Of(index.Operands(b.Site)...) != flow.Independent
}

// undoes reports whether the operation runs another statement once the write has failed, as one that cleans up does.
func undoes(p *check.Pass, h *trace.Hit) (found bool) {
	act := h.Scope.In
	runsAt := func(site int32) bool {
		return slices.ContainsFunc(act.Events, func(e *trace.Event) bool { return e.Site == site && e.Kind == trace.Statement }) ||
			slices.ContainsFunc(act.Calls, func(c *trace.Call) bool { return c.Site == site && c.To.Reaches(trace.Statement) })
	}
	p.Flow.Follow(flow.Chain(h)[:1], flow.Refusal, func(_ int, site int32, _ flow.Path) bool {
		found = found || runsAt(site)
		return !found
	})
	return found || slices.ContainsFunc(act.Calls, func(c *trace.Call) bool { return c.Func.Deferred(c.Site) && runsAt(c.Site) })
}
