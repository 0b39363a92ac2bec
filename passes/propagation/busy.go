package propagation

import (
	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "propagation/busy", Run: busy})

// busy leaves SQLite alone, which allows what it looks for.
func busy(p *check.Pass) {
	for s := range p.Scopes(trace.Rows) {
		dialect := s.In.Func.Package.Dialect
		// With part of the program in view, the driver may be imported elsewhere.
		maybeSQLite := dialect == sqlclass.SQLite || dialect == sqlclass.Any && p.Wiring.Partial
		if s.Hold.Base == 0 || maybeSQLite {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement | trace.Commit, OnBase: true, Want: needsConnection}) {
			if h.BeginsAgain() || h.Detached() || h.Event.Func.Package.Dialect == sqlclass.SQLite {
				continue
			}
			cl := check.Claim{
				At: h.Last(), Does: "runs a statement", What: "statement", Severity: report.SeverityError,
				Circumstance: "on a connection whose rows are still open", Advice: "read them to the end or close them first",
			}
			if h.Kind == trace.Commit {
				cl.Does, cl.What = "commits", "commit"
			}
			p.Report(h, cl)
		}
	}
}

// needsConnection reports whether open rows make an event fail. database/sql closes them
// before it commits. A PostgreSQL driver that is used directly does not.
func needsConnection(e *trace.Event) bool {
	if e.Kind == trace.Statement {
		return true
	}
	lib := model.LibraryOf(e.Symbol.Pkg)
	return lib != nil && lib.Dialect == sqlclass.Postgres
}
