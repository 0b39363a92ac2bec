package txtest

import (
	"context"
	"database/sql"
	"fmt"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// inOwnTx inserts id in a transaction from SQL, which it commits or rolls back.
func (f *fixture) inOwnTx(ctx context.Context, id int, end func(*sql.Tx) error) error {
	own, err := f.db.SQL().BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	defer own.Rollback()
	if _, err := own.Exec(insertSQL(id)); err != nil {
		return err
	}
	return end(own)
}

// dump renders all that a query gives.
func (f *fixture) dump(pool *sql.DB, query string, args ...any) (text string) {
	rows, err := pool.QueryContext(f.ctx, query, args...)
	f.ok(err)
	defer rows.Close()
	for more := true; more; more = rows.NextResultSet() {
		types, err := rows.ColumnTypes()
		f.ok(err)
		dests := make([]any, len(types))
		for i, typ := range types {
			text += fmt.Sprintf("%+v\n", *typ)
			dests[i] = new(any)
		}
		for rows.Next() {
			f.ok(rows.Scan(dests...))
			for _, dest := range dests {
				text += fmt.Sprintf("%#v\n", *dest.(*any))
			}
		}
	}
	f.ok(rows.Err())
	return text
}

var bridgeCases = []testCase{
	{"SQLFollowsTheContext", func(f *fixture) {
		f.pool.SetMaxOpenConns(1)
		insert := "INSERT INTO items (id) VALUES (" + f.param() + ")"
		early, err := f.db.SQL().PrepareContext(f.ctx, insert)
		f.ok(err)
		var late *sql.Stmt
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.db.SQL().PingContext(ctx))
			late, err = f.db.SQL().PrepareContext(ctx, insert)
			f.ok(err)
			for id, stmt := range []*sql.Stmt{early, late} {
				_, err := stmt.ExecContext(ctx, id)
				f.ok(err)
			}
			equal(f, "rows inside", f.count(ctx), 2)
			return errBoom
		}), errBoom)
		result, err := late.ExecContext(f.ctx, 3)
		f.ok(err)
		n, err := result.RowsAffected()
		f.ok(err)
		equal(f, "rows affected", n, 1)
		f.wantCommitted(3)
	}},
	{"SQLGivesTheDriversRows", func(f *fixture) {
		f.setUp("CREATE TABLE things (id integer NOT NULL, name varchar(20), price decimal(8, 2), made timestamp NULL)",
			"INSERT INTO things VALUES (1, 'tea', 2.50, '2020-01-02 03:04:05'), (2, '', NULL, NULL)")
		same := func(query string, args ...any) {
			equal(f, query, f.dump(f.db.SQL(), query, args...), f.dump(f.pool, query, args...))
		}
		same("SELECT * FROM things WHERE id >= "+f.param()+" ORDER BY id", sql.NullInt64{Int64: 1, Valid: true})
		same("SELECT * FROM things WHERE id < 0")
		switch f.Dialect {
		case sqlclass.MySQL:
			same("SELECT id FROM things; SELECT name, price FROM things")
		case sqlclass.SQLite:
			same("SELECT :b - :a", sql.Named("a", 1), sql.Named("b", 5))
		}
	}},
	{"BeginTx", func(f *fixture) {
		f.pool.SetMaxOpenConns(1)
		commit, rollback := (*sql.Tx).Commit, (*sql.Tx).Rollback
		f.ok(f.inOwnTx(f.ctx, 1, commit))
		f.ok(f.inOwnTx(f.ctx, 2, rollback))
		inside := func(id int, end func(*sql.Tx) error, result error) func(context.Context) error {
			return func(ctx context.Context) error {
				f.ok(f.inOwnTx(ctx, id, end))
				return result
			}
		}
		f.ok(f.db.Run(f.ctx, inside(3, commit, nil)))
		f.is(f.db.Run(f.ctx, inside(4, commit, errBoom)), errBoom)
		f.is(f.db.Run(f.ctx, inside(5, rollback, nil)), tx.ErrRollbackOnly)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.is(f.db.Run(ctx, inside(6, rollback, nil), tx.Nested), tx.ErrRollbackOnly)
			return f.insert(ctx, 7)
		}))
		f.pool.SetMaxOpenConns(2)
		f.inEachReadOnlyScope(func(ctx context.Context) error { return f.inOwnTx(ctx, 8, commit) })
		f.wantCommitted(1, 3, 7)
	}},
	{"BeginTxThatIsNeverEnded", func(f *fixture) {
		var own *sql.Tx
		f.is(f.db.Run(f.ctx, func(ctx context.Context) (err error) {
			own, err = f.db.BeginTx(ctx, nil)
			f.ok(err)
			return f.insert(ctx, 1)
		}), tx.ErrRollbackOnly)
		f.is(own.Commit(), sql.ErrTxDone)

		ctx, cancel := context.WithTimeout(f.ctx, time.Minute)
		own, err := f.db.BeginTx(ctx, nil)
		f.ok(err)
		_, err = own.Exec(insertSQL(2))
		f.ok(err)
		cancel()
		f.eventually("the cancel ends it", func() bool { return f.db.Stats().ReadWrite == 0 })
		f.wantCommitted()
	}},
}
