package atomicity

import (
	"regexp"
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var _ = check.Register(check.Rule{ID: "atomicity/implicit", Run: implicit})

var migrationRunner = guess.New("migration-runner", guess.Hides,
	"A transaction is a migration's if a function or package on its chain, or a table that it writes, is named like one. Its author knows that MySQL commits DDL.")

var migrationName = regexp.MustCompile(`(?i)migrat|schema|upgrade|db_?version`)

// committedEarly is the state after a statement at which MySQL commits.
const committedEarly = written + 1

func implicit(p *check.Pass) {
	mysqlCommits := func(e *trace.Event) string { return p.Database.DetailsIn(e, sqlclass.MySQL).MySQLCommits }
	order := p.Flow.NewOrder(trace.Statement, func(s flow.State, e *trace.Event) flow.State {
		switch {
		case mysqlCommits(e) != "":
			return committedEarly
		case p.Database.Changes(e):
			return written
		}
		return s
	})
	for s := range p.Scopes(trace.Tx) {
		var ddl []*trace.Hit
		writesAfter, migrates := false, false
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement, On: true}) {
			switch dialect := p.Database.Dialects(h).Sole(); {
			case h.Use.Ended:
			case dialect == sqlclass.Postgres:
				refused(p, h)
			case dialect != sqlclass.MySQL:
			case mysqlCommits(h.Event) != "":
				ddl, migrates = append(ddl, h), migrates || inMigration(h)
			case p.Database.Changes(h.Event):
				writesAfter = writesAfter || order.Before(h).Has(committedEarly)
				migrates = migrates || slices.ContainsFunc(p.Database.Details(h.Event).Writes, migrationName.MatchString)
			}
		}
		for _, h := range ddl {
			amongWrites := writesAfter || order.Before(h).Has(written)
			if amongWrites && (!migrates || !p.Hides(migrationRunner, h)) {
				what := mysqlCommits(h.Event)
				p.Report(h, check.Claim{
					At: h.Last(), What: what, Severity: report.SeverityError, Does: "runs " + what,
					Circumstance: "in a transaction with other writes, which MySQL commits at that point", Advice: mysqlAdvice(what),
				})
			}
		}
	}
}

func mysqlAdvice(what string) string {
	if what == "TRUNCATE" {
		return "use DELETE, which can be rolled back"
	}
	return "run it before the transaction or after commit"
}

// refused reports a statement that PostgreSQL does not run in a transaction.
func refused(p *check.Pass, h *trace.Hit) {
	what := p.Database.DetailsIn(h.Event, sqlclass.Postgres).PostgresRefuses
	if what == "" || runsOutside(p, h.SQL) && p.Hides(runnerChooses, h) {
		return
	}
	p.Report(h, check.Claim{
		At: h.Last(), What: what, Severity: report.SeverityError, Does: "runs " + what,
		Circumstance: "in a transaction, where PostgreSQL refuses it", Advice: "run it on the pool",
	})
}

var runnerChooses = guess.New("runner-chooses", guess.Hides,
	"A statement that PostgreSQL refuses in a transaction, and that can also run outside one, is always run outside, as by a migration runner that asks each step.")

func runsOutside(p *check.Pass, sql string) bool {
	outside := func(e *trace.Event) bool { return e.SQL == sql && e.Pooled && !e.Pool.Has(wiring.InTx) }
	return slices.ContainsFunc(p.Activations, func(act *trace.Activation) bool {
		return slices.ContainsFunc(act.Events, outside)
	})
}

// inMigration goes by the names on the chain, and of the holder's first callers.
func inMigration(h *trace.Hit) bool {
	named := func(at trace.Place) bool { return migrationName.MatchString(at.Func.DeclName()) }
	for act := h.Scope.In; act.Caller != nil; act = act.Caller.From {
		if named(act.Caller.Place) {
			return true
		}
	}
	return slices.ContainsFunc(flow.Chain(h), named)
}
