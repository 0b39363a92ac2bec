package propagation

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/rule"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "propagation/join", Run: join, Supersedes: rule.Write})

// join reports the refused writes that cross a boundary which asked for a transaction of its own.
func join(p *check.Pass) {
	for h, inTransaction := range p.ReadOnlyWrites {
		if !inTransaction {
			continue
		}
		at := h.Last()
		if h.Kind == trace.Statement {
			at = p.JoinAt(h, false)
		}
		if at < 0 {
			continue
		}
		does, what := check.Wrote(h)
		own := "give it a transaction of its own"
		if h.Kind == trace.Join {
			does, what, own = "asks for a read-write transaction", h.Symbol.FullName(), own+" (tx.RequiresNew)"
		}
		p.Report(h, check.Claim{
			At: at, Does: does, What: what, Start: check.IsDeclared, Severity: report.SeverityError,
			Circumstance: "but joins a read-only transaction",
			Advice:       own + ", or make the outer one read-write",
		})
	}
}
