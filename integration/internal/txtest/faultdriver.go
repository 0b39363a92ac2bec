package txtest

import (
	"context"
	"database/sql"
	"database/sql/driver"
)

// An interceptor stands in for each call that reaches a driver. It may call do,
// and hangUp to close the connection.
type interceptor func(call string, do func() error, hangUp func()) error

// faultDriver passes its calls through an interceptor. It supports what the
// fault test needs: statements without arguments.
type faultDriver struct {
	real      driver.Driver
	intercept interceptor
}

func (d faultDriver) Open(dsn string) (driver.Conn, error) {
	real, err := d.real.Open(dsn)
	if err != nil {
		return nil, err
	}
	return &faultConn{real: real, intercept: d.intercept}, nil
}

type connector struct {
	driver driver.Driver
	dsn    string
}

func (c connector) Connect(context.Context) (driver.Conn, error) { return c.driver.Open(c.dsn) }
func (c connector) Driver() driver.Driver                        { return c.driver }

// poolOver is like newPool, for another driver or DSN.
func (f *fixture) poolOver(d driver.Driver, dsn string) *sql.DB {
	pool := sql.OpenDB(connector{d, dsn})
	pool.SetMaxIdleConns(16)
	f.Cleanup(func() { pool.Close() })
	return pool
}

type faultConn struct {
	real      driver.Conn
	intercept interceptor
	open      driver.Tx // nil unless it has yet to be ended
	closed    bool
}

func (c *faultConn) call(name string, do func() error) error {
	if c.closed {
		return driver.ErrBadConn
	}
	return c.intercept(name, do, func() { c.Close() })
}

func (c *faultConn) Close() error {
	if c.closed {
		return nil
	}
	c.closed = true
	if c.open != nil {
		c.open.Rollback() // lib/pq would leak a goroutine
	}
	return c.real.Close()
}

func (c *faultConn) IsValid() bool {
	validator, ok := c.real.(driver.Validator)
	return !c.closed && (!ok || validator.IsValid())
}

func (c *faultConn) ResetSession(ctx context.Context) error {
	if resetter, ok := c.real.(driver.SessionResetter); ok {
		return resetter.ResetSession(ctx)
	}
	return nil
}

func (c *faultConn) Prepare(string) (driver.Stmt, error) { return nil, driver.ErrSkip }
func (c *faultConn) Begin() (driver.Tx, error)           { return nil, driver.ErrSkip }

func (c *faultConn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	return c, c.call("begin", func() (err error) {
		c.open, err = c.real.(driver.ConnBeginTx).BeginTx(ctx, opts)
		return err
	})
}

func (c *faultConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (result driver.Result, err error) {
	err = c.call(query, func() error {
		result, err = c.real.(driver.ExecerContext).ExecContext(ctx, query, args)
		return err
	})
	return result, err
}

func (c *faultConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (rows driver.Rows, err error) {
	err = c.call(query, func() error {
		rows, err = c.real.(driver.QueryerContext).QueryContext(ctx, query, args)
		return err
	})
	return rows, err
}

func (c *faultConn) Commit() error   { return c.end("commit", driver.Tx.Commit) }
func (c *faultConn) Rollback() error { return c.end("rollback", driver.Tx.Rollback) }

func (c *faultConn) end(name string, how func(driver.Tx) error) error {
	return c.call(name, func() error {
		open := c.open
		c.open = nil
		return how(open)
	})
}
