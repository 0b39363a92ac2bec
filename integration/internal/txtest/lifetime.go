package txtest

import (
	"context"
	"database/sql"
	"runtime"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// slowQuery gives one integer after a minute or more.
func (f *fixture) slowQuery() string {
	switch f.Dialect {
	case sqlclass.Postgres:
		return "SELECT 7 FROM pg_sleep(60)"
	case sqlclass.MySQL:
		return "SELECT SLEEP(60)"
	}
	return "SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i+1 FROM n WHERE i < 1e10) SELECT max(i) FROM n)"
}

var lifetimeCases = []testCase{
	{"Panic", func(f *fixture) {
		for _, open := range []method{f.db.Run, f.db.ReadOnly} {
			equal(f, "the panic", recovered(func() {
				open(f.ctx, func(ctx context.Context) error {
					f.insert(ctx, 1)
					return f.db.ReadOnly(ctx, func(context.Context) error { panic(errBoom) })
				})
			}), any(errBoom))
			equal(f, "the panic", recovered(func() {
				open(f.ctx, func(ctx context.Context) error {
					return f.db.ReadOnly(ctx, func(context.Context) error { panic(errBoom) })
				})
			}), any(errBoom))
		}
		f.wantCommitted()
	}},
	{"Goexit", func(f *fixture) {
		done := make(chan struct{})
		go func() {
			defer close(done)
			f.db.Run(f.ctx, func(ctx context.Context) error {
				if err := f.insert(ctx, 1); err != nil {
					f.Error(err)
				}
				runtime.Goexit()
				return nil
			})
		}()
		<-done
		f.wantCommitted()
	}},
	{"CancelBeforeBegin", func(f *fixture) {
		ctx, cancel := context.WithCancel(f.ctx)
		cancel()
		f.is(f.db.Run(ctx, f.notCalled), context.Canceled)
		f.is(f.db.ReadOnly(ctx, f.notCalled), context.Canceled)
	}},
	{"CancelBeforeCommit", func(f *fixture) {
		for range 20 {
			for _, open := range []method{f.db.Run, f.db.ReadOnly} {
				ctx, cancel := context.WithCancel(f.ctx)
				f.is(open(ctx, func(ctx context.Context) error {
					if !f.db.IsReadOnly(ctx) {
						f.ok(f.insert(ctx, 1))
					}
					cancel()
					return nil
				}), context.Canceled)
			}
		}
		f.wantCommitted()
	}},
	{"CancelFreesLocksAtOnce", func(f *fixture) {
		ctx, cancel := context.WithCancel(f.ctx)
		defer cancel()
		f.is(f.db.Run(ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			cancel()
			f.setUp(insertSQL(1)) // waits for the rollback
			f.fails(f.insert(context.WithoutCancel(ctx), 2), "a write after the rollback")
			return nil
		}), context.Canceled)
		f.wantCommitted(1)
	}},
	{"TimeoutDuringQuery", func(f *fixture) {
		for _, open := range []method{f.db.Run, f.db.ReadOnly} {
			f.is(open(f.ctx, func(ctx context.Context) error {
				err := f.db.QueryRowContext(ctx, f.slowQuery()).Scan(new(int))
				f.fails(err, "a query past its deadline")
				return err
			}, tx.Timeout(100*time.Millisecond)), context.DeadlineExceeded)
		}
	}},
	{"TimeoutOfJoinedScope", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			f.is(f.db.Run(ctx, func(ctx context.Context) error {
				<-ctx.Done()
				return nil
			}, tx.Timeout(100*time.Millisecond)), context.DeadlineExceeded)
			return nil
		}), tx.ErrRollbackOnly, context.DeadlineExceeded)
		f.wantCommitted()
	}},
	{"CancelledWriteNeverLeadsToAutocommit", func(f *fixture) {
		for _, way := range f.ways("INSERT INTO items (id) " + f.slowQuery() + " RETURNING id") {
			f.fails(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.ok(f.insert(ctx, 1))
				short, cancel := context.WithTimeout(ctx, 300*time.Millisecond)
				defer cancel()
				f.fails(way(short), "a write past its deadline")
				f.fails(f.insert(ctx, 2), "a write after a cancelled one")
				return nil
			}), "the commit")
			f.wantCommitted()
			f.endSleepers()
		}
	}},
	{"ContextOutlivesTransaction", func(f *fixture) {
		for _, result := range []error{nil, errBoom} {
			for _, open := range []method{f.db.Run, f.db.ReadOnly} {
				var stale context.Context
				f.is(open(f.ctx, func(ctx context.Context) error { stale = ctx; return result }), result)
				equal(f, "InTx", f.db.InTx(stale), false)
				for _, way := range append(f.ways(insertSQL(1)), f.ways("SELECT 1")...) {
					f.is(way(stale), sql.ErrTxDone)
				}
				f.is(f.db.QueryRowContext(stale, "SELECT 1").Err(), sql.ErrTxDone)
				for _, mode := range []tx.Option{tx.Required, tx.Supports, tx.Mandatory, tx.Nested, tx.Never} {
					f.is(f.db.Run(stale, f.notCalled, mode), sql.ErrTxDone)
				}
				f.ok(f.db.Run(stale, f.ways("SELECT 1")[0], tx.RequiresNew))
				f.ok(f.db.Run(stale, f.ways("SELECT 1")[0], tx.NotSupported))
			}
		}
		f.wantCommitted()
	}},
	{"StatementAndRowsEndWithTheTransaction", func(f *fixture) {
		var stmt *sql.Stmt
		var rows *sql.Rows
		f.is(f.db.Run(f.ctx, func(ctx context.Context) (err error) {
			stmt, err = f.db.PrepareContext(ctx, "INSERT INTO items (id) VALUES ("+f.param()+")")
			f.ok(err)
			_, err = stmt.ExecContext(ctx, 1)
			f.ok(err)
			return errBoom
		}), errBoom)
		_, err := stmt.ExecContext(f.ctx, 2)
		f.fails(err, "a statement after its transaction")
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) (err error) {
			rows, err = f.db.QueryContext(ctx, "SELECT 1 UNION ALL SELECT 2")
			return err
		}))
		f.fails(drain(rows), "reading rows after their transaction")
		f.wantCommitted()
	}},
}

// endSleepers ends the cancelled statements that MySQL is still running, and
// whose locks it still holds: its driver only hangs up.
func (f *fixture) endSleepers() {
	if f.Dialect != sqlclass.MySQL {
		return
	}
	var id string
	err := f.peer.QueryRowContext(f.ctx, "SELECT id FROM information_schema.processlist WHERE db = database() AND state = 'User sleep'").Scan(&id)
	if err == nil {
		f.peer.ExecContext(f.ctx, "KILL "+id) // fails if it has just ended
	}
}
