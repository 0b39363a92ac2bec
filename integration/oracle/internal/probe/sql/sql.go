// Package sql is database/sql on the recording driver. It adds only what a driver
// cannot see or do: a statement on a transaction that has ended, rows that
// fail at any point, and a Conn that is closed while something still uses it.
package sql

import (
	"context"
	"database/sql"

	"github.com/rolint/rolint/integration/oracle/internal/probe"
)

type (
	Result    = sql.Result
	Row       = sql.Row
	Stmt      = sql.Stmt
	TxOptions = sql.TxOptions
)

const LevelSerializable = sql.LevelSerializable

var (
	ErrNoRows = sql.ErrNoRows
	ErrTxDone = sql.ErrTxDone
)

// A querier is a pool, a connection or a transaction of database/sql.
type querier interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
	QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	QueryRowContext(context.Context, string, ...any) *sql.Row
	PrepareContext(context.Context, string) (*sql.Stmt, error)
}

// A handle has the methods that DB, Conn and Tx share. It says where a statement runs, and under which context.
type handle func(context.Context) (querier, context.Context)

func (h handle) ExecContext(ctx context.Context, query string, args ...any) (Result, error) {
	q, ctx := h(ctx)
	return q.ExecContext(ctx, query, args...)
}

func (h handle) QueryContext(ctx context.Context, query string, args ...any) (*Rows, error) {
	q, ctx := h(ctx)
	rows, err := q.QueryContext(ctx, query, args...)
	if err != nil {
		return nil, err
	}
	return &Rows{rows, probe.Latest()}, nil
}

func (h handle) QueryRowContext(ctx context.Context, query string, args ...any) *Row {
	q, ctx := h(ctx)
	return q.QueryRowContext(ctx, query, args...)
}

func (h handle) PrepareContext(ctx context.Context, query string) (*Stmt, error) {
	q, ctx := h(ctx)
	return q.PrepareContext(ctx, query)
}

func (h handle) Exec(query string, args ...any) (Result, error) {
	return h.ExecContext(probe.Context(), query, args...)
}

func (h handle) Query(query string, args ...any) (*Rows, error) {
	return h.QueryContext(probe.Context(), query, args...)
}

func (h handle) QueryRow(query string, args ...any) *Row {
	return h.QueryRowContext(probe.Context(), query, args...)
}

type Rows struct {
	*sql.Rows
	recorded probe.Hold
}

// Close tells the probe, as the driver does not hear of it once the transaction has ended.
func (r *Rows) Close() error {
	r.recorded.Close()
	return r.Rows.Close()
}

func (r *Rows) Scan(dest ...any) error {
	if err := probe.Fail(); err != nil {
		return err
	}
	return r.Rows.Scan(dest...)
}

func (r *Rows) Err() error { return probe.Fail() }

type DB struct {
	handle
	db *sql.DB
}

func Open(driver, dsn string) (*DB, error) {
	db := probe.Open()
	return &DB{func(ctx context.Context) (querier, context.Context) { return db, ctx }, db}, nil
}

func (db *DB) Begin() (*Tx, error) { return db.BeginTx(probe.Context(), nil) }

func (db *DB) BeginTx(ctx context.Context, opts *TxOptions) (*Tx, error) {
	return newTx(db.db.BeginTx(ctx, opts))
}

func (db *DB) Conn(ctx context.Context) (*Conn, error) {
	// The context does not end a Conn, so the driver must not take it to.
	conn, err := db.db.Conn(context.WithoutCancel(ctx))
	if err != nil {
		return nil, err
	}
	c := &Conn{conn: conn}
	c.handle = func(ctx context.Context) (querier, context.Context) { return conn, c.bind(ctx) }
	return c, nil
}

type Conn struct {
	handle
	conn    *sql.Conn
	cancels []context.CancelCauseFunc
}

func (c *Conn) bind(ctx context.Context) context.Context {
	ctx, cancel := context.WithCancelCause(ctx)
	c.cancels = append(c.cancels, cancel)
	return ctx
}

// Close gives up on open rows, for which database/sql would wait for ever.
func (c *Conn) Close() error {
	for _, cancel := range c.cancels {
		cancel(probe.ErrAbandoned)
	}
	return c.conn.Close()
}

type Tx struct {
	handle
	tx *sql.Tx
}

func newTx(tx *sql.Tx, err error) (*Tx, error) {
	if err != nil {
		return nil, err
	}
	recorded := probe.Latest()
	route := func(ctx context.Context) (querier, context.Context) {
		if recorded.Ended() {
			return probe.AfterEnd(recorded), ctx
		}
		return tx, ctx
	}
	return &Tx{route, tx}, nil
}

func (tx *Tx) Commit() error   { return tx.tx.Commit() }
func (tx *Tx) Rollback() error { return tx.tx.Rollback() }
