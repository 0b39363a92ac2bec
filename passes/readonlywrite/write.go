package readonlywrite

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	_ "github.com/rolint/rolint/passes/propagation" // join supersedes this rule, whichever analyzers a driver runs
)

var _ = check.Register(check.Rule{ID: "readonlywrite/write", Run: write})

func write(p *check.Pass) {
	for h, inTransaction := range p.ReadOnlyWrites {
		switch {
		case inTransaction && h.Kind == trace.Statement:
			reportWrite(p, h, "in a read-only transaction", "make the transaction read-write, or move the write out of it", check.IsDeclared)
		case !inTransaction && h.Kind != trace.Join:
			reportWrite(p, h, "in a function marked //tx:readonly", "move the write out, or mark the function //tx:readwrite", check.IsDeclared)
		}
	}
	for s := range p.Scopes(trace.Tx) {
		if s.Hold.Access == trace.Unsure && writesIn(s) {
			p.Skip(s, "it writes, and whether its options make it read-only is not known")
		}
	}
	for s := range p.Tainted(trace.Replica, check.Writing) {
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement | trace.Declared, Taint: trace.Replica, Skip: check.EntersWriter}) {
			if h.Kind == trace.Declared && len(h.Calls) == 0 && runsStatements(h) {
				continue // they tell which handle they use
			}
			if check.IsWrite(h.Event) || h.Verdict.Effect == sqlclass.PrimaryOnly {
				reportWrite(p, h, "through a read-only replica", "use the primary", "")
			}
		}
	}
}

func writesIn(s trace.Scope) bool {
	for range s.Walk(trace.Query{Kinds: check.Writing, On: true, Want: check.IsWrite}) {
		return true
	}
	return false
}

// runsStatements reports whether the function that the event calls reaches a statement.
func runsStatements(h *trace.Hit) bool {
	return slices.ContainsFunc(h.In.Calls, func(call *trace.Call) bool {
		return call.Site == h.Event.Site && call.To.Reaches(trace.Statement)
	})
}

func reportWrite(p *check.Pass, h *trace.Hit, circumstance, advice, start string) {
	does, what := check.Wrote(h)
	p.Report(h, check.Claim{
		At: h.Last(), Does: does, What: what, Circumstance: circumstance, Advice: advice, Start: start, Severity: report.SeverityError,
	})
}
