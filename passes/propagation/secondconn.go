package propagation

import (
	"regexp"
	"slices"
	"sync"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/database"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/ir"
	"github.com/rolint/rolint/internal/model"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/report"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

var _ = check.Register(check.Rule{ID: "propagation/secondconn", Run: secondConn})

var (
	ambiguousHandle = guess.New("ambiguous-handle", guess.Hides,
		"A function with no known caller, whose handle is a pool for some callers and a transaction for others, takes no second connection.")
	sometimesHeld = guess.New("sometimes-held", guess.Hides,
		"A statement that may run on the open transaction, or on the pool instead, runs on the transaction.")
	dependencyUsesHandle = guess.New("dependency-uses-handle", guess.Hides,
		"A dependency that is handed the open transaction, other than in a context, runs its statements on it. Its choice of handle often rests on state that is not followed.")
)

func secondConn(p *check.Pass) {
	wal := sync.OnceValue(func() bool { return setsWAL(p.Program) })
	for s := range p.Connections {
		var pool *wiring.Set // of a caller's transaction, unknown
		if s.Hold != nil {
			if !s.Hold.Pooled {
				continue
			}
			pool = s.Hold.Pool
			if s.Hold.Escaped && losesStatements(s) {
				p.Skip(s, check.Escaped)
			}
		}
		q := trace.Query{
			Kinds: trace.Pooled,
			Want:  func(e *trace.Event) bool { return !e.Intent && p.Wiring.SamePool(pool, e.Pool) },
			Skip:  func(call *trace.Call) bool { return call.Detached },
		}
		var held map[trace.Route]bool
		isMutex := sync.OnceValue(func() bool { return onlyLocks(p, s) })
		for h := range p.Walk(s, q) {
			if h.Detached() || h.BeginsAgain() && !keptByDefer(s) {
				continue
			}
			if handedToDependency(h) && p.Hides(dependencyUsesHandle, h) {
				continue
			}
			if held == nil {
				held = onHold(s)
			}
			if held[h.Route()] && h.AlsoOnHold() && p.Hides(sometimesHeld, h) {
				continue
			}
			ambiguous := s.Hold != nil && s.Hold.Ambiguous && s.In.Speculative
			if ambiguous && p.Hides(ambiguousHandle, h) {
				continue
			}
			cl := secondConnClaim(p, h)
			weigh(p, h, &cl, wal, isMutex)
			p.Report(h, cl)
		}
	}
}

// losesStatements reports whether a scope runs a statement whose connection is not known.
func losesStatements(s trace.Scope) bool {
	lost := func(e *trace.Event) bool { return !e.Pooled && len(e.On) == 0 }
	for range s.Walk(trace.Query{Kinds: trace.Statement, Want: lost}) {
		return true
	}
	return false
}

// handedToDependency reports whether h is in a dependency, and the call that enters that hands it the hold.
func handedToDependency(h *trace.Hit) bool {
	entry := h.Last()
	for entry > 0 && h.Step(entry).Func.Package.Dependency {
		entry--
	}
	return entry < h.Last() && h.Passed(entry+1) && h.Calls[entry].Taints&trace.HoldInContext == 0
}

// onHold returns the routes of the statements that use the scope's own connection.
func onHold(s trace.Scope) map[trace.Route]bool {
	routes := map[trace.Route]bool{}
	given := func(e *trace.Event) bool { return s.Hold != nil || e.Given }
	for h := range s.Walk(trace.Query{Kinds: trace.Statement | trace.Begin, On: s.Hold != nil, Want: given}) {
		routes[h.Route()] = true
	}
	return routes
}

// keptByDefer reports whether a hold that is open in a loop's next turn is waiting for a deferred call.
func keptByDefer(s trace.Scope) bool {
	if !s.Hold.InLoop || s.Hold.Escaped || s.In.Func.Defers == 0 {
		return false
	}
	return !slices.ContainsFunc(s.In.Events, (*trace.Event).DropsTransaction)
}

func secondConnClaim(p *check.Pass, h *trace.Hit) check.Claim {
	circumstance, remedy := check.Holding(h.Scope)
	cl := check.Claim{
		At: h.Last(), Does: "runs a statement on the pool", What: "statement", Start: check.IsDeclared,
		Circumstance: circumstance + ", which takes a second connection", Advice: "use the transaction's handle or context",
	}
	if h.Kind == trace.Begin {
		cl.Does, cl.What = "begins a transaction on the pool", "begin"
		if h.Symbol.Op.Kind == model.Acquire {
			cl.Does = "asks the pool for a connection"
		}
	}
	switch {
	case h.Kind == trace.Prepare: // whether the statement may end with the transaction is not known
		cl.Does, cl.What, cl.Advice = "prepares a statement on the pool", "prepare", "prepare it beforehand, or on the transaction"
	case h.Hold == nil:
	case h.Hold.Kind == trace.Rows:
		cl.Advice = remedy
	case h.Hold.Kind == trace.Conn:
		cl.Advice = "use that connection, or " + remedy
	case h.Async() < 0:
		cl.Fix = p.SwapFix(h)
	}
	return cl
}

// weigh gives a claim the severity of its worst consequence, and names that.
func weigh(p *check.Pass, h *trace.Hit, cl *check.Claim, wal, isMutex func() bool) {
	pool := p.Database.Pool(h.Event.Pool)
	bypasses := h.Hold != nil && h.Hold.Kind == trace.Tx && h.Hold.Access != trace.ReadOnly && !isMutex()
	isStatement := h.Kind == trace.Statement
	severity, consequence := report.SeverityError, ""
	switch {
	case pool.Single:
		consequence = " from a pool of one, and so waits for ever"
	case bypasses && p.Database.Changes(h.Event):
		consequence = ", so its write is not rolled back with the transaction"
	case bypasses && isStatement && p.Database.Details(h.Event).Locks&sqlclass.RowLock != 0:
		consequence = ", so its row lock ends at once and protects nothing"
	case bypasses && h.Kind == trace.Begin && beginsToWrite(p, h):
		consequence = ", so its writes are not rolled back with the first"
	case h.Kind == trace.Prepare && fillsCache(p, h):
		severity, consequence = report.SeverityNote, " (once, to fill a cache)"
	case isStatement && h.Verdict.Effect == sqlclass.Read && isLocal(pool) && wal():
		// There is no server whose connections could run out, and a reader waits for no writer.
		severity, consequence = report.SeverityNote, " (to read SQLite in WAL mode)"
	default:
		severity = report.SeverityWarning
	}
	cl.Severity = severity
	cl.Circumstance += consequence
}

var advisoryMutex = guess.New("advisory-mutex", guess.Hides,
	"A transaction that takes an advisory lock and changes nothing stands for a mutex, so a write on a second connection is a warning and not an error.")

// onlyLocks reports whether a transaction takes an advisory lock and changes nothing. It then
// stands for a mutex, and the work that it guards is not meant to be rolled back with it.
func onlyLocks(p *check.Pass, s trace.Scope) bool {
	if !advisoryMutex.On() {
		return false
	}
	locks := func(e *trace.Event) bool { return p.Database.Details(e).Locks&sqlclass.AdvisoryLock != 0 }
	runs := func(s trace.Scope, want func(*trace.Event) bool) bool {
		for range s.Walk(trace.Query{Kinds: trace.Statement, On: s.Hold != nil, Want: want}) {
			return true
		}
		return false
	}
	lockedByHelper := func(call *trace.Call) bool { return call.Site == s.Hold.Site && runs(trace.Scope{In: call.To}, locks) }
	return (runs(s, locks) || slices.ContainsFunc(s.In.Calls, lockedByHelper)) && !runs(s, p.Database.Changes)
}

// beginsToWrite reports whether the transaction that a hit begins goes on to change something.
func beginsToWrite(p *check.Pass, h *trace.Hit) bool {
	for i := range h.Last() + 1 { // a helper may return it
		act := h.ActivationAt(i)
		for _, hold := range act.Holds {
			if hold.Site != h.Step(i).Site || hold == h.Hold {
				continue
			}
			for range (trace.Scope{In: act, Hold: hold}).Walk(trace.Query{Kinds: trace.Statement, On: true, Want: p.Database.Changes}) {
				return true
			}
		}
	}
	return false
}

var statementCache = guess.New("statement-cache", guess.Hides,
	"A function that prepares a statement only sometimes, and keeps one in a map or a field, fills a cache, so its second connection is only a note.")

// fillsCache reports whether a statement is prepared only sometimes, by a function that keeps one in a map or a field.
func fillsCache(p *check.Pass, h *trace.Hit) bool {
	fn := h.Event.Func
	index := p.Flow.Index(fn)
	keeps := false
	for in := range fn.Instrs {
		if in.Op != ir.Put && in.Op != ir.Store || fn.Type(in.Args[1]) == nil || fn.Type(in.Args[1]).Role != model.Stmt {
			continue
		}
		target := index.Def(in.Args[0])
		isLocalVariable := in.Op == ir.Store && target != nil && target.Op == ir.Alloc
		keeps = keeps || !isLocalVariable
	}
	if !keeps || !statementCache.On() {
		return false
	}
	for _, call := range h.Calls {
		caller := p.Flow.Index(call.Func)
		if sym := caller.Callee(caller.At(call.Site)); sym != nil && sym.Op.Kind == model.Once {
			return true
		}
	}
	return slices.ContainsFunc(index.Successes(), func(ret int32) bool { return fn.Bypasses(h.Event.Site, ret) })
}

// isLocal reports whether a pool is on SQLite, and has room for more than one connection.
func isLocal(pool database.Pool) bool {
	return pool.Dialects.Sole() == sqlclass.SQLite && !pool.MayBeSingle
}

var walEverywhere = guess.New("wal-everywhere", guess.Hides,
	"If any constant in the program sets the journal mode to WAL, all its SQLite databases are in that mode, so a read on a second connection is only a note.")

var walMode = regexp.MustCompile(`(?i)journal(_mode)?\s*[=(]\s*'?wal\b`)

// setsWAL reports whether some PRAGMA or data source name of the program asks for SQLite's write-ahead log.
func setsWAL(prog *program.Program) bool {
	return walEverywhere.On() && slices.ContainsFunc(prog.Packages, func(pkg *program.Package) bool {
		return slices.ContainsFunc(pkg.Consts, func(k ir.Const) bool { return walMode.MatchString(k.Text) })
	})
}
