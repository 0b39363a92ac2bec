package txtest

import (
	"context"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// serverLimit returns the session's limit on the time of a statement.
func (f *fixture) serverLimit(ctx context.Context) (limit string) {
	query := map[sqlclass.Dialect]string{
		sqlclass.Postgres: "SHOW statement_timeout",
		sqlclass.MySQL:    "SELECT @@max_statement_time",
		sqlclass.SQLite:   "SELECT 'none'",
	}[f.Dialect]
	f.ok(f.db.QueryRowContext(ctx, query).Scan(&limit))
	return limit
}

var nestedTimeoutCases = []testCase{
	{"NestedTimeoutCostsOnlyTheSavepoint", func(f *fixture) {
		slow := []string{f.slowQuery()}
		if f.Dialect != sqlclass.SQLite { // which rolls everything back to stop a write
			slow = append(slow, "INSERT INTO items (id) "+f.slowQuery()+" RETURNING id")
		}
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			for _, query := range slow {
				for _, way := range f.ways(query) {
					f.is(f.db.Run(ctx, func(ctx context.Context) error {
						f.ok(f.insert(context.WithoutCancel(ctx), 2))
						return way(ctx)
					}, tx.Nested, tx.Timeout(100*time.Millisecond)), context.DeadlineExceeded)
				}
			}
			return f.insert(ctx, 3)
		}))
		f.wantCommitted(1, 3)
	}},
	{"NestedTimeoutLeavesNoLimitBehind", func(f *fixture) {
		f.pool.SetMaxOpenConns(1)
		set := map[sqlclass.Dialect]string{sqlclass.Postgres: "SET statement_timeout = 90500", sqlclass.MySQL: "SET max_statement_time = 90.5"}
		if query, ok := set[f.Dialect]; ok {
			_, err := f.db.ExecContext(f.ctx, query)
			f.ok(err)
		}
		own := f.serverLimit(f.ctx)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			for id, result := range []error{nil, errBoom} {
				f.is(f.db.Run(ctx, func(ctx context.Context) error {
					f.ok(f.insert(ctx, id))
					f.is(f.db.Run(ctx, f.inserts(9, errBoom), tx.Nested, tx.Timeout(30*time.Second)), errBoom)
					return result
				}, tx.Nested, tx.Timeout(time.Minute)), result)
				equal(f, "the limit after the scope", f.serverLimit(ctx), own)
			}
			return f.db.Run(ctx, func(ctx context.Context) error {
				equal(f, "the limit under a longer Timeout", f.serverLimit(ctx), own)
				return nil
			}, tx.Nested, tx.Timeout(110*time.Second))
		}))
		equal(f, "the limit after the transaction", f.serverLimit(f.ctx), own)
		f.wantCommitted(0)
	}},
}
