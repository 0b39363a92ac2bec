// Package database tells rules about the database behind a statement: which
// engine it is, how its pool was set up, and what the statement's text does there.
package database

import (
	"slices"

	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/program"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
	"github.com/rolint/rolint/internal/wiring"
)

// Facts answers for one program. It works when it is first asked, and is not safe for concurrent use.
type Facts struct {
	prog       *program.Program
	wiring     *wiring.Wiring
	flow       *flow.Analysis
	configured sqlclass.Dialect

	scanned  bool
	openings []opening
	limits   []limit
	uses     *uses
	pools    map[*wiring.Set]Pool
	details  map[text]*sqlclass.Details
}

type text struct {
	sql     string
	dialect sqlclass.Dialect
}

// New returns the facts of a program. configured is the dialect that the settings name, if any.
func New(prog *program.Program, w *wiring.Wiring, a *flow.Analysis, configured sqlclass.Dialect) *Facts {
	return &Facts{
		prog: prog, wiring: w, flow: a, configured: configured,
		pools: map[*wiring.Set]Pool{}, details: map[text]*sqlclass.Details{},
	}
}

// Dialects is a set of engines. It is empty if nothing shows which.
type Dialects uint8

func setOf(d sqlclass.Dialect) Dialects {
	if d == sqlclass.Any {
		return 0
	}
	return 1 << d
}

// May reports whether the program can be run on an engine.
func (set Dialects) May(d sqlclass.Dialect) bool { return set&setOf(d) != 0 }

// Sole returns the only engine in the set, or else sqlclass.Any.
func (set Dialects) Sole() sqlclass.Dialect {
	for _, d := range []sqlclass.Dialect{sqlclass.Postgres, sqlclass.MySQL, sqlclass.SQLite} {
		if set == setOf(d) {
			return d
		}
	}
	return sqlclass.Any
}

// PoolOf returns the pools that a hit's connection can have come from, or nil.
func PoolOf(h *trace.Hit) *wiring.Set {
	if h.Hold == nil || h.Pooled {
		return h.Event.Pool
	}
	if i := slices.IndexFunc(h.Scope.In.Holds, func(base *trace.Hold) bool { return base.Addr == h.Hold.Base }); i >= 0 {
		return h.Scope.In.Holds[i].Pool
	}
	return h.Hold.Pool
}

// Dialects returns the engines that a hit's statement can run on. Its pool
// decides. If that is unknown or may be several, the nearest package that has a dialect does.
func (f *Facts) Dialects(h *trace.Hit) Dialects {
	if f.configured != sqlclass.Any {
		return setOf(f.configured)
	}
	byPool := f.Pool(PoolOf(h)).Dialects
	if byPool.Sole() != sqlclass.Any {
		return byPool
	}
	for i := h.Last(); i >= 0; i-- {
		if d := h.Step(i).Func.Package.Dialect; d != sqlclass.Any && (byPool == 0 || byPool.May(d)) {
			return setOf(d)
		}
	}
	return byPool
}

// Details describes a statement in the dialect of its package.
func (f *Facts) Details(e *trace.Event) *sqlclass.Details {
	return f.DetailsIn(e, e.Func.Package.Dialect)
}

// DetailsIn describes a statement as one engine reads it.
func (f *Facts) DetailsIn(e *trace.Event, d sqlclass.Dialect) *sqlclass.Details {
	key := text{e.SQL, d}
	if f.details[key] == nil {
		details := sqlclass.Classifier{Dialect: d}.Describe(e.SQL)
		f.details[key] = &details
	}
	return f.details[key]
}

// Changes reports whether an event is a statement whose effect a rollback would
// undo. A row lock or a sequence's next value is a write, but no change.
func (f *Facts) Changes(e *trace.Event) bool {
	if e.Kind != trace.Statement || e.Verdict.Effect != sqlclass.Write || e.Verdict.Control != sqlclass.NoControl {
		return false
	}
	d := f.Details(e)
	if d.State == sqlclass.TemporaryState {
		return false
	}
	return len(d.Writes) > 0 || d.Locks == 0 && d.Verb != "SET" && e.Verdict.What != "nextval"
}

// MayHaveState reports whether text, which may be the start of a statement or no SQL at all, is about a connection's state.
func (f *Facts) MayHaveState(sql string, d sqlclass.Dialect) bool {
	return f.DetailsIn(&trace.Event{SQL: sql}, d).State != sqlclass.NoState
}
