package propagation

import (
	"regexp"
	"slices"
	"strings"

	"github.com/rolint/rolint/internal/check"
	"github.com/rolint/rolint/internal/database"
	"github.com/rolint/rolint/internal/flow"
	"github.com/rolint/rolint/internal/guess"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/internal/trace"
)

var _ = check.Register(check.Rule{ID: "propagation/upgrade", Run: upgrade})

var writersTakeTurns = guess.New("writers-take-turns", guess.Hides,
	"An SQLite transaction that runs under a mutex has no other writer to fear.")

// The locks that an SQLite transaction has.
const (
	noLock flow.State = iota
	readLock
	writeLock
)

func upgrade(p *check.Pass) {
	order := p.Flow.NewOrder(trace.Statement, func(s flow.State, e *trace.Event) flow.State {
		switch d := p.Database.DetailsIn(e, sqlclass.SQLite); {
		case e.Verdict.Effect == sqlclass.Write, e.Verdict.Effect == sqlclass.Unknown, d.Locks&sqlclass.TableLock != 0:
			return writeLock
		case s == noLock && e.Verdict.Effect == sqlclass.Read && strings.Contains(strings.ToUpper(e.SQL), "FROM"):
			return readLock
		}
		return s
	})
	for s := range p.Scopes(trace.Tx) {
		// Some drivers begin at once with the write lock if they are asked for an isolation level.
		if s.Hold.Access == trace.ReadOnly || s.Hold.HasOptions {
			continue
		}
		for h := range p.Walk(s, trace.Query{Kinds: trace.Statement, On: true}) {
			if !defers(p.Database.Pool(database.PoolOf(h))) {
				break
			}
			if h.Use.Ended || !p.Database.Changes(h.Event) || !p.Database.Dialects(h).May(sqlclass.SQLite) || !order.Before(h).Has(readLock) {
				continue
			}
			if !h.UnderMutex() || !p.Hides(writersTakeTurns, h) {
				p.Report(h, check.Claim{
					At: h.Last(), What: "write", Does: "writes after a read",
					Circumstance: "in a deferred SQLite transaction, which fails at once if another connection is writing",
					Advice:       "add _txlock=immediate to the data source name, or write first",
				})
			}
		}
	}
}

// defers reports whether a pool is known to have several connections to an SQLite file, which begin deferred transactions.
func defers(pool database.Pool) bool {
	return len(pool.SQLiteSources) > 0 && !pool.MayBeSingle && !slices.ContainsFunc(pool.SQLiteSources, mayBeSafe)
}

// safeSource is no guess. It has the SQLite drivers' option for beginning with the
// write lock, and SQLite's own two ways to name a database in memory.
var safeSource = regexp.MustCompile(`(?i)txlock=(immediate|exclusive)|:memory:|mode=memory`)

// mayBeSafe reports whether a data source name asks for the write lock, is for a
// database in memory, or has options that are not known.
func mayBeSafe(source string) bool {
	path, options, hasOptions := strings.Cut(source, "?")
	if hasOptions {
		return strings.Contains(options, sqlclass.Hole) || safeSource.MatchString(source)
	}
	return path == "" || strings.HasSuffix(path, sqlclass.Hole) || strings.Contains(path, "=") || safeSource.MatchString(source)
}
