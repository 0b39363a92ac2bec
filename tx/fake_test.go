package tx_test

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"strings"
	"sync"
	"testing"
)

// A fake is a database of no known kind, which records what it is sent. The
// tests against real ones are in the module integration, since a driver in this
// module's go.mod would raise its version in every program that imports tx.
type fake struct {
	// answer, if set, gives the outcome of each statement.
	answer func(ctx context.Context, statement string) error

	mu  sync.Mutex
	log []string
}

func (f *fake) open(t *testing.T) *sql.DB {
	pool := sql.OpenDB(f)
	t.Cleanup(func() { pool.Close() })
	return pool
}

func (f *fake) want(t *testing.T, statements string) {
	t.Helper()
	f.mu.Lock()
	defer f.mu.Unlock()
	if got := strings.Join(f.log, "; "); got != statements {
		t.Errorf("the database got\n\t%s\nwant\n\t%s", got, statements)
	}
	f.log = nil
}

func (f *fake) run(ctx context.Context, statement string) error {
	f.mu.Lock()
	f.log = append(f.log, statement)
	f.mu.Unlock()
	if f.answer == nil {
		return nil
	}
	return f.answer(ctx, statement)
}

func (f *fake) Connect(context.Context) (driver.Conn, error) { return fakeConn{f}, nil }
func (f *fake) Driver() driver.Driver                        { return nil }

type fakeConn struct{ *fake }

func (fakeConn) Close() error                        { return nil }
func (fakeConn) Prepare(string) (driver.Stmt, error) { return nil, errors.ErrUnsupported }
func (fakeConn) Begin() (driver.Tx, error)           { return nil, errors.ErrUnsupported }

func (c fakeConn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	if opts.ReadOnly {
		return fakeTx{c.fake, ctx}, c.run(ctx, "BEGIN READ ONLY")
	}
	return fakeTx{c.fake, ctx}, c.run(ctx, "BEGIN")
}

func (c fakeConn) ExecContext(ctx context.Context, query string, _ []driver.NamedValue) (driver.Result, error) {
	return driver.ResultNoRows, c.run(ctx, query)
}

// QueryContext answers "SELECT 1", and none of the queries that tell engines apart.
func (c fakeConn) QueryContext(ctx context.Context, query string, _ []driver.NamedValue) (driver.Rows, error) {
	if query != "SELECT 1" {
		return nil, errors.ErrUnsupported
	}
	return &oneRow{}, c.run(ctx, query)
}

// A fakeTx ends under the context it began with, as pgx's does.
type fakeTx struct {
	*fake
	ctx context.Context
}

func (t fakeTx) Commit() error   { return t.run(t.ctx, "COMMIT") }
func (t fakeTx) Rollback() error { return t.run(t.ctx, "ROLLBACK") }

type oneRow struct{ read bool }

func (*oneRow) Columns() []string { return []string{"n"} }
func (*oneRow) Close() error      { return nil }

func (r *oneRow) Next(dest []driver.Value) error {
	if r.read {
		return io.EOF
	}
	r.read, dest[0] = true, int64(1)
	return nil
}

// A stateError has an SQLSTATE, as the errors of PostgreSQL's drivers do.
type stateError string

func (e stateError) Error() string    { return "SQLSTATE " + string(e) }
func (e stateError) SQLState() string { return string(e) }
