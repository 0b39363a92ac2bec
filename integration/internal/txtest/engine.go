package txtest

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"sync"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// engineCases need a feature that not every engine has.
var engineCases = []testCase{
	{"WriteHiddenInAFunction", func(f *fixture) {
		switch f.Dialect {
		case sqlclass.Postgres:
			f.setUp("CREATE FUNCTION hidden(n int) RETURNS int LANGUAGE plpgsql AS $$ BEGIN IF n = 3 THEN " + insertSQL(9) + "; END IF; RETURN n; END $$")
		case sqlclass.MySQL:
			f.setUp("CREATE FUNCTION hidden(n int) RETURNS int BEGIN IF n = 3 THEN " + insertSQL(9) + "; END IF; RETURN n; END")
		default:
			f.Skip("no stored functions")
		}
		f.setUp(insertSQL(1), insertSQL(2), insertSQL(3), "CREATE TABLE source AS SELECT id FROM items")
		// The second query fails on its last row, so only Rows or Scan sees it.
		for _, way := range append(f.ways("SELECT hidden(3)"), f.ways("SELECT hidden(id) FROM source")...) {
			if err := f.db.ReadOnly(f.ctx, way); !errors.Is(err, tx.ErrReadOnly) || !f.IsRefusal(err) {
				f.Errorf("got %v, want ErrReadOnly and the driver's error", err)
			}
			if f.Dialect == sqlclass.Postgres {
				f.is(f.db.Run(f.ctx, func(ctx context.Context) error { return f.db.ReadOnly(ctx, way) }), tx.ErrReadOnly)
			}
		}
		f.wantCommitted(1, 2, 3)
	}},
	{"IgnoredRefusal", func(f *fixture) {
		if f.Dialect != sqlclass.Postgres {
			f.Skip("only PostgreSQL aborts the transaction")
		}
		ignores := func(ctx context.Context) error {
			f.is(f.insert(ctx, 1), tx.ErrReadOnly)
			return nil
		}
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.fails(f.db.ReadOnly(ctx, ignores), "an aborted scope")
			return nil
		}), tx.ErrRollbackOnly)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.fails(f.db.ReadOnly(ctx, ignores, tx.Nested), "an aborted scope")
			return f.insert(ctx, 2)
		}))
		f.wantCommitted(2)
	}},
	{"TemporaryTable", func(f *fixture) {
		f.pool.SetMaxOpenConns(1)
		_, err := f.db.ExecContext(f.ctx, "CREATE TEMPORARY TABLE scratch (id integer)")
		f.ok(err)
		f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			_, err := f.db.ExecContext(ctx, "INSERT INTO scratch VALUES (1)")
			f.is(err, tx.ErrReadOnly)
			return nil
		}, tx.OnPrimary)
		var n int
		f.ok(f.db.QueryRowContext(f.ctx, "SELECT count(*) FROM scratch").Scan(&n))
		equal(f, "rows kept", n, 0)
	}},
	{"Sequence", func(f *fixture) {
		next, ok := map[sqlclass.Dialect]string{sqlclass.Postgres: "SELECT nextval('ids')", sqlclass.MySQL: "SELECT NEXTVAL(ids)"}[f.Dialect]
		if !ok {
			f.Skip("no sequences")
		}
		f.setUp("CREATE SEQUENCE ids")
		f.wantRefused(next)
		var n int
		f.ok(f.db.QueryRowContext(f.ctx, next).Scan(&n))
		equal(f, "the first value", n, 1)
	}},
	{"FailedCommit", func(f *fixture) {
		if f.Dialect == sqlclass.MySQL {
			f.Skip("no deferred constraints")
		}
		f.setUp("CREATE TABLE parts (item integer REFERENCES items (id) DEFERRABLE INITIALLY DEFERRED)")
		err := f.db.Run(f.ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(context.Context) { f.Error("a hook ran after a failed commit") })
			_, err := f.db.ExecContext(ctx, "INSERT INTO parts VALUES (5)")
			f.ok(err)
			return f.insert(ctx, 1)
		})
		f.fails(err, "a commit that breaks a constraint")
		equal(f, "ErrCommitUnknown", errors.Is(err, tx.ErrCommitUnknown), false)
		f.wantCommitted()
	}},
	{"DatabaseRollsBackOnConflict", func(f *fixture) {
		if f.Dialect != sqlclass.SQLite {
			f.Skip("only SQLite has OR ROLLBACK")
		}
		for _, way := range f.ways("INSERT OR ROLLBACK INTO items VALUES (1) RETURNING id") {
			f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.ok(f.insert(ctx, 1))
				f.fails(f.db.Run(ctx, way, tx.Nested), "a duplicate key")
				f.is(f.insert(ctx, 2), tx.ErrRollbackOnly)
				return nil
			}), tx.ErrRollbackOnly)
			f.wantCommitted()
		}
	}},
	{"DeadlockVictimCommitsNothing", func(f *fixture) {
		if f.Dialect == sqlclass.SQLite {
			f.Skip("no row locks")
		}
		f.setUp("CREATE TABLE locks (id integer PRIMARY KEY)", "INSERT INTO locks VALUES (0), (1)")
		for way := range f.ways("") {
			f.setUp("DELETE FROM items")
			lock := func(ctx context.Context, i int) error {
				return f.ways("SELECT id FROM locks WHERE id = " + strconv.Itoa(i) + " FOR UPDATE")[way](ctx)
			}
			var first, done sync.WaitGroup
			first.Add(2)
			var errs [2]error
			for i := range errs {
				done.Go(func() {
					errs[i] = f.db.Run(f.ctx, func(ctx context.Context) error {
						err := errors.Join(f.insert(ctx, 10*i), lock(ctx, i))
						first.Done()
						first.Wait()
						lock(ctx, 1-i) // the victim ignores its errors
						f.insert(ctx, 10*i+1)
						return err
					})
				})
			}
			done.Wait()
			if (errs[0] == nil) == (errs[1] == nil) {
				f.Fatalf("way %d: got %v, want one victim", way, errs)
			}
			winner := slices.Index(errs[:], nil)
			f.wantCommitted(10*winner, 10*winner+1)
		}
	}},
	{"ConnectionThatWasReadOnlyStaysSo", func(f *fixture) {
		if f.Dialect != sqlclass.SQLite {
			f.Skip("only SQLite has query_only")
		}
		pool := f.newPool()
		pool.SetMaxOpenConns(1)
		_, err := pool.ExecContext(f.ctx, "PRAGMA query_only = ON")
		f.ok(err)
		f.ok(tx.New(pool).ReadOnly(f.ctx, nothing))
		_, err = pool.ExecContext(f.ctx, insertSQL(1))
		f.fails(err, "a write on a read-only connection")
	}},
	{"JoinedScopeInARowLoop", func(f *fixture) {
		if f.Dialect != sqlclass.SQLite {
			f.Skip("only SQLite runs a statement while rows are open")
		}
		f.setUp(insertSQL(1), insertSQL(2))
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.db.QueryRowContext(ctx, insertSQL(3)+" RETURNING id").Scan(new(int)))
			rows, err := f.db.QueryContext(ctx, "SELECT id FROM items UNION ALL SELECT -id FROM items")
			f.ok(err)
			defer rows.Close()
			n := 0
			for ; rows.Next(); n++ {
				f.ok(f.db.ReadOnly(ctx, f.ways("SELECT 1")[2]))
			}
			equal(f, "rows", n, 6)
			return rows.Err()
		}))
	}},
}
