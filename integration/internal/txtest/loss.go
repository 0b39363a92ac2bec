package txtest

import (
	"context"
	"database/sql"
	"math/rand/v2"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// withSettings gives f a DB whose MySQL sessions have the settings, in the form of a DSN's.
func (f *fixture) withSettings(settings string) {
	if f.Dialect != sqlclass.MySQL {
		f.Skip("the settings are InnoDB's")
	}
	f.pool = f.poolOver(f.pool.Driver(), f.DSN+"&"+settings)
	f.db = tx.New(f.pool)
}

// wantLost runs query, each way in turn, in a transaction that conflict has set
// up for the database to roll back. The failure is ignored.
func (f *fixture) wantLost(query string, conflict func(context.Context)) {
	for _, way := range f.ways(query) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(context.Context) { f.Error("a hook ran") })
			stmt, err := f.db.PrepareContext(ctx, insertSQL(2))
			f.ok(err)
			f.ok(f.insert(ctx, 1))
			conflict(ctx)
			f.fails(way(ctx), "the conflict")
			_, err = stmt.ExecContext(ctx)
			f.is(err, tx.ErrRollbackOnly)
			f.is(f.insert(ctx, 3), tx.ErrRollbackOnly)
			f.eventually("the connection is returned", func() bool { return f.inUse() == 0 })
			return nil
		}), tx.ErrRollbackOnly)
		f.wantCommitted()
	}
}

const lockBoth = "SELECT n FROM counters ORDER BY id FOR UPDATE"

// changeSinceSnapshot changes the second row, so that lockBoth fails after it has begun to answer.
func (f *fixture) changeSinceSnapshot(ctx context.Context) {
	f.ok(f.db.QueryRowContext(ctx, "SELECT n FROM counters WHERE id = 2").Scan(new(int)))
	f.setUp("UPDATE counters SET n = n + 1 WHERE id = 2")
}

func (f *fixture) createCounters() {
	f.setUp("CREATE TABLE counters (id integer PRIMARY KEY, n integer)", "INSERT INTO counters VALUES (1, 0), (2, 0)")
}

// lossCases are about transactions that end before their scope does.
var lossCases = []testCase{
	{"RowChangedSinceSnapshot", func(f *fixture) {
		f.withSettings("innodb_snapshot_isolation=ON")
		f.createCounters()
		f.wantLost(lockBoth, f.changeSinceSnapshot)

		// Nobody reads these rows, so the failure shows only as COMMIT closes them.
		f.fails(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			f.changeSinceSnapshot(ctx)
			f.db.QueryRowContext(ctx, lockBoth)
			return nil
		}), "the commit")
		f.wantCommitted()
	}},
	{"LossWithoutAutocommit", func(f *fixture) {
		f.withSettings("innodb_snapshot_isolation=ON&autocommit=0")
		f.pool.SetMaxIdleConns(0) // checkClean expects autocommit
		f.createCounters()
		f.wantLost(lockBoth, f.changeSinceSnapshot)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			f.fails(f.insert(ctx, 1), "a duplicate key")
			return f.insert(ctx, 2)
		}))
		f.wantCommitted(1, 2)
	}},
	{"LockWaitTimeout", func(f *fixture) {
		f.withSettings("innodb_lock_wait_timeout=0")
		f.createCounters()
		rival, err := f.peer.BeginTx(f.ctx, nil)
		f.ok(err)
		defer rival.Rollback()
		_, err = rival.ExecContext(f.ctx, "UPDATE counters SET n = 1 WHERE id = 2")
		f.ok(err)
		f.wantLost(lockBoth, func(context.Context) {})
	}},
	{"OrRollback", func(f *fixture) {
		if f.Dialect != sqlclass.SQLite {
			f.Skip("only SQLite has OR ROLLBACK")
		}
		f.wantLost("INSERT OR ROLLBACK INTO items VALUES (1) RETURNING id", func(context.Context) {})
	}},
	{"IgnoredFailure", func(f *fixture) {
		for _, way := range f.ways(insertSQL(1) + " RETURNING id") {
			f.setUp("DELETE FROM items")
			err := f.db.Run(f.ctx, func(ctx context.Context) error {
				f.ok(f.insert(ctx, 1))
				f.fails(way(ctx), "a duplicate key")
				return nil
			})
			if f.Dialect == sqlclass.Postgres {
				f.is(err, tx.ErrRollbackOnly)
				f.wantCommitted()
			} else {
				f.ok(err)
				f.wantCommitted(1)
			}
		}
	}},
	{"CancelNearCommit", func(f *fixture) {
		var acknowledged []int
		for id := range 200 {
			ctx, cancel := context.WithCancel(f.ctx)
			hooked := false
			err := f.db.Run(ctx, func(ctx context.Context) error {
				f.db.AfterCommit(ctx, func(context.Context) { hooked = true })
				err := f.insert(ctx, id)
				time.AfterFunc(rand.N(200*time.Microsecond), cancel)
				return err
			})
			cancel()
			equal(f, "the hook ran", hooked, err == nil)
			if err == nil {
				acknowledged = append(acknowledged, id)
			}
		}
		f.wantCommitted(acknowledged...)
	}},
	{"CancelledTransactionHoldsNothing", func(f *fixture) {
		f.pool.SetMaxOpenConns(1)
		ctx, cancel := context.WithCancel(f.ctx)
		defer cancel()
		f.is(f.db.Run(ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			cancel()
			f.ok(f.db.Run(context.WithoutCancel(ctx), f.inserts(2, nil), tx.RequiresNew))
			f.is(f.insert(context.WithoutCancel(ctx), 3), sql.ErrTxDone)
			return nil
		}), context.Canceled)
		f.wantCommitted(2)
	}},
}
