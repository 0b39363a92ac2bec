package propagation

import (
	"slices"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var _ = check.Register(check.Rule{ID: "propagation/session", Run: session})

// sessionClaims words each kind of state.
var sessionClaims = map[sqlclass.State]check.Claim{
	sqlclass.TransactionState: {Circumstance: "where the next statement may get another connection", Advice: "begin a transaction with the library's own call", Severity: report.SeverityError},
	sqlclass.LockState:        {Circumstance: "so the lock stays with a connection that goes to someone else", Advice: "lock and unlock on one dedicated connection, or use a transaction's lock", Severity: report.SeverityError},
	sqlclass.UnlockState:      {Circumstance: "where it may get a connection that does not own the lock", Advice: "lock and unlock on one dedicated connection", Severity: report.SeverityError},
	sqlclass.LastResultState:  {Circumstance: "where it may see another caller's statement", Advice: "take the value from the statement's own result, or use a transaction", Severity: report.SeverityError},
	sqlclass.SettingState:     {Circumstance: "which sets it for just one of the connections", Advice: "set it in the data source name, or on a transaction or a dedicated connection"},
	sqlclass.TemporaryState:   {Circumstance: "where only one of the connections will see it", Advice: "use a transaction or a dedicated connection"},
	sqlclass.NamedState:       {Circumstance: "where it concerns just one of the connections", Advice: "use a dedicated connection"},
}

// A stateUse is a statement on a pool that sets or needs a connection's state. Its hit starts in the function to blame.
type stateUse struct {
	*trace.Hit
	details *sqlclass.Details
}

func session(p *check.Pass) {
	authors, onPool := stateAuthors(p), p.OnlyOnPool()
	isAuthor := func(at trace.Place) bool { return slices.Contains(authors, at.Func) }
	hasState := func(e *trace.Event) bool { return e.Pooled && p.Database.Details(e).State != sqlclass.NoState }
	var uses []stateUse
	for _, fn := range withCallers(p, authors) {
		for h := range p.Walk(trace.Scope{In: p.Roots.Alone(fn)}, trace.Query{Kinds: trace.Statement, Want: hasState}) {
			details := p.Database.DetailsIn(h.Event, p.Database.Dialects(h).Sole())
			if details.State != sqlclass.NoState && slices.ContainsFunc(flow.Chain(h), isAuthor) && onPool(h) {
				uses = append(uses, stateUse{h, details})
			}
		}
	}
	for _, use := range uses {
		if !slices.ContainsFunc(uses, use.repeats) && !hasOneConnection(p, use.Hit) {
			place, cl := use.Step(0), sessionClaims[use.details.State]
			cl.Place, cl.What = &place, use.details.StateWhat
			cl.Does, cl.Circumstance = "runs "+cl.What, "on a pool, "+cl.Circumstance
			p.Report(use.Hit, cl)
		}
	}
}

// repeats reports whether use says no more than another: it only calls the
// function that has that, or is its second half, as COMMIT is of BEGIN.
func (use stateUse) repeats(other stateUse) bool {
	at, otherAt := use.Step(0), other.Step(0)
	isOther := func(step trace.Place) bool { return step.Key() == otherAt.Key() }
	if use.SQL == other.SQL && slices.ContainsFunc(flow.Chain(use.Hit)[1:], isOther) {
		return true
	}
	first, second := other.details.State, use.details.State
	pair := first == sqlclass.TransactionState && second == first || first == sqlclass.LockState && second == sqlclass.UnlockState
	return pair && at.Func.Decl() == otherAt.Func.Decl() && otherAt.Pos().Line < at.Pos().Line
}

// hasOneConnection also allows for code out of view that limits an SQLite pool, as many programs do.
func hasOneConnection(p *check.Pass, h *trace.Hit) bool {
	pool := p.Database.Pool(h.Pool)
	isSQLite := p.Database.Dialects(h).May(sqlclass.SQLite) || p.Database.Details(h.Event).Verb == "PRAGMA"
	return pool.Single || p.Wiring.Partial && !pool.Opened && isSQLite
}

// stateAuthors lists the functions that use a handle, and have text that may be about a connection's state.
func stateAuthors(p *check.Pass) (authors []*program.Func) {
	for _, fn := range p.Program.Funcs {
		if !p.Wiring.Does(fn, wiring.UsesHandles) {
			continue
		}
		hasState := func(r ir.Reg) bool {
			k := fn.Const(r)
			return k != nil && k.Kind == ir.ConstString && p.Database.MayHaveState(k.Text, fn.Package.Dialect)
		}
		for in := range fn.Instrs {
			if slices.ContainsFunc(in.Args, hasState) {
				authors = append(authors, fn)
				break
			}
		}
	}
	return authors
}

var sessionCallers = guess.NewLimit("session-callers", 2, guess.Hides,
	"To learn whether a statement that sets a connection's state runs on a pool, this many levels of its callers are looked at.")

// withCallers adds the functions that call some others, since only they may know that the handle is a pool.
func withCallers(p *check.Pass, fns []*program.Func) []*program.Func {
	all := slices.Clone(fns)
	for start, level := 0, 0; level < sessionCallers.Value(); level++ {
		callees := all[start:]
		start = len(all)
		for _, fn := range callees {
			for _, caller := range p.Wiring.Callers(fn) {
				if !slices.Contains(all, caller) {
					all = append(all, caller)
				}
			}
		}
	}
	return slices.DeleteFunc(all, func(fn *program.Func) bool { return !p.Selected(fn) || fn.Generated() })
}
