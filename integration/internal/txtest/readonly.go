package txtest

import (
	"context"
	"database/sql"
	"errors"
	"sync"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// inEachReadOnlyScope calls fn in every kind of read-only scope, and checks
// that the error it returns comes out as ErrReadOnly.
func (f *fixture) inEachReadOnlyScope(fn func(ctx context.Context) error) {
	f.Helper()
	inside := func(outer method, mode tx.Option) error {
		return outer(f.ctx, func(ctx context.Context) error { return f.db.ReadOnly(ctx, fn, mode) })
	}
	f.is(f.db.ReadOnly(f.ctx, fn), tx.ErrReadOnly)
	f.is(f.db.ReadOnly(f.ctx, fn, tx.Supports), tx.ErrReadOnly)
	for _, mode := range []tx.Option{tx.Required, tx.Nested, tx.RequiresNew, tx.NotSupported} {
		f.is(inside(f.db.Run, mode), tx.ErrReadOnly)
		f.is(inside(f.db.ReadOnly, mode), tx.ErrReadOnly)
	}
}

// ways lists every way to run a statement, each up to its first error.
func (f *fixture) ways(query string) []func(context.Context) error {
	return []func(context.Context) error{
		func(ctx context.Context) error {
			_, err := f.db.ExecContext(ctx, query)
			return err
		},
		func(ctx context.Context) error {
			rows, err := f.db.QueryContext(ctx, query)
			if err != nil {
				return err
			}
			return drain(rows)
		},
		func(ctx context.Context) error { return f.db.QueryRowContext(ctx, query).Scan(new(any)) },
		func(ctx context.Context) error {
			stmt, err := f.db.PrepareContext(ctx, query)
			if err != nil {
				return err
			}
			defer stmt.Close()
			_, err = stmt.ExecContext(ctx)
			return err
		},
		func(ctx context.Context) error {
			stmt, err := f.db.PrepareContext(ctx, query)
			if err != nil {
				return err
			}
			defer stmt.Close()
			return stmt.QueryRowContext(ctx).Scan(new(any))
		},
		func(ctx context.Context) error { return f.db.SQL().QueryRowContext(ctx, query).Scan(new(any)) },
	}
}

func drain(rows *sql.Rows) error {
	defer rows.Close()
	for rows.Next() {
	}
	return rows.Err()
}

func (f *fixture) wantRefused(queries ...string) {
	for _, query := range queries {
		for i, way := range f.ways(query) {
			f.inEachReadOnlyScope(func(ctx context.Context) error {
				err := way(ctx)
				if !errors.Is(err, tx.ErrReadOnly) {
					f.Errorf("%s, way %d: got %v, want ErrReadOnly", query, i, err)
				}
				return err
			})
		}
	}
}

var readOnlyCases = []testCase{
	{"ReadsWork", func(f *fixture) {
		f.setUp(insertSQL(1))
		for _, way := range f.ways("SELECT 'DELETE FROM items' FROM items /* FOR UPDATE */") {
			f.inEachReadOnlyScope(func(ctx context.Context) error {
				equal(f, "IsReadOnly", f.db.IsReadOnly(ctx), true)
				if err := way(ctx); err != nil {
					f.Errorf("a read failed: %v", err)
				}
				return tx.ErrReadOnly
			})
		}
	}},
	{"WritesAreRefused", func(f *fixture) {
		f.setUp(insertSQL(1))
		f.wantRefused(insertSQL(2), insertSQL(2)+" RETURNING id", "UPDATE items SET id = 3", "DELETE FROM items")
		f.wantCommitted(1)
	}},
	{"SchemaChangesAreRefused", func(f *fixture) {
		f.setUp(insertSQL(1))
		f.wantRefused("DROP TABLE items", "ALTER TABLE items RENAME TO gone", "CREATE TABLE more (id integer)")
		if f.Dialect != sqlclass.SQLite {
			f.wantRefused("TRUNCATE TABLE items", "SELECT id FROM items FOR UPDATE")
		}
		f.wantCommitted(1)
		f.setUp("CREATE TABLE more (id integer)")
	}},
	{"EscapesAreRefused", func(f *fixture) {
		f.wantRefused("COMMIT", "ROLLBACK", "BEGIN", "COMMIT; "+insertSQL(1))
		switch f.Dialect {
		case sqlclass.Postgres:
			f.wantRefused("SET TRANSACTION READ WRITE", "SET transaction_read_only = off")
		case sqlclass.MySQL:
			f.wantRefused("START TRANSACTION READ WRITE", "LOCK TABLES items WRITE", "LOCK TABLES items READ", "FLUSH TABLES", "CHECK TABLE items")
			f.wantRefused("BEGIN NOT ATOMIC IF 0 THEN DELETE FROM items; END IF; DROP TABLE items; END")
		case sqlclass.SQLite:
			f.wantRefused("PRAGMA query_only = OFF")
		}
		f.wantCommitted()
	}},
	{"DriverErrorIsReachable", func(f *fixture) {
		for i, way := range f.ways(insertSQL(1) + " RETURNING id")[:3] {
			if err := f.db.ReadOnly(f.ctx, way); !f.IsRefusal(err) {
				f.Errorf("way %d: %v does not wrap the driver's error", i, err)
			}
			err := f.db.Run(f.ctx, func(ctx context.Context) error { return f.db.ReadOnly(ctx, way) })
			if f.Dialect != sqlclass.MySQL && !f.IsRefusal(err) {
				f.Errorf("way %d, joined: %v does not wrap the driver's error", i, err)
			}
		}
	}},
	{"JoinedScopeLeavesTheTransactionWritable", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			stmt, err := f.db.PrepareContext(ctx, insertSQL(2))
			f.ok(err)
			f.ok(f.insert(ctx, 1))
			f.ok(f.db.ReadOnly(ctx, func(ctx context.Context) error {
				f.ok(f.db.ReadOnly(ctx, nothing))
				equal(f, "uncommitted rows seen", f.count(ctx), 1)
				return nil
			}))
			equal(f, "IsReadOnly", f.db.IsReadOnly(ctx), false)
			f.is(f.db.ReadOnly(ctx, f.inserts(9, nil), tx.Nested), tx.ErrReadOnly)
			_, err = stmt.ExecContext(ctx)
			f.ok(err)
			return f.insert(ctx, 3)
		}))
		f.wantCommitted(1, 2, 3)
	}},
	{"JoinedScopeCoversTheWholeTransaction", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(outer context.Context) error {
			return f.db.ReadOnly(outer, func(ctx context.Context) error {
				f.ok(f.db.ReadOnly(ctx, nothing)) // its end must not lift the guard
				f.is(f.db.Run(outer, f.notCalled), tx.ErrReadOnly)
				return f.insert(outer, 1)
			})
		}), tx.ErrReadOnly)
		f.wantCommitted()
	}},
	{"ReadOnlyContextStaysReadOnly", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			var kept context.Context
			f.ok(f.db.ReadOnly(ctx, func(ctx context.Context) error { kept = ctx; return nil }))
			f.is(f.insert(kept, 1), tx.ErrReadOnly)
			return nil
		}))
		f.wantCommitted()
	}},
	{"EarlierStatementInJoinedScope", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			stmt, err := f.db.PrepareContext(ctx, insertSQL(1))
			f.ok(err)
			return f.db.ReadOnly(ctx, func(ctx context.Context) error {
				_, err := stmt.ExecContext(ctx)
				return err
			})
		}), tx.ErrReadOnly)
		f.wantCommitted()
	}},
	{"GetOrCreate", func(f *fixture) {
		// Repositories often give "not found" an error of their own.
		for id, notFound := range []error{sql.ErrNoRows, errBoom} {
			find := func(ctx context.Context) error {
				if f.db.QueryRowContext(ctx, "SELECT id FROM items WHERE id = "+f.param(), id).Scan(new(int)) == sql.ErrNoRows {
					return notFound
				}
				return nil
			}
			f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.is(f.db.ReadOnly(ctx, find), notFound)
				return f.insert(ctx, id)
			}))
		}
		f.wantCommitted(0, 1)
	}},
	{"RefusedWriteOrPanicDoomsTheOuter", func(f *fixture) {
		for _, reader := range []func(context.Context) error{f.inserts(2, nil), func(context.Context) error { panic(errBoom) }} {
			f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.ok(f.insert(ctx, 1))
				recovered(func() { f.db.ReadOnly(ctx, reader) })
				return nil
			}), tx.ErrRollbackOnly)
		}
		f.wantCommitted()
	}},
	{"ConcurrentJoinedScopes", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			var wg sync.WaitGroup
			errs := make([]error, 8)
			for i := range errs {
				wg.Go(func() { errs[i] = f.db.ReadOnly(ctx, f.ways("SELECT 1")[0]) })
			}
			wg.Wait()
			return errors.Join(errors.Join(errs...), f.insert(ctx, 1))
		}))
		f.wantCommitted(1)
	}},
}
