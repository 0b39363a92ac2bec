package tx

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"runtime/debug"
)

// SQL returns db as an [sql.DB], for sqlx, GORM, bun and other libraries that
// need one. Each of its statements, prepared or not, runs as if it were given to
// db: in the transaction of the context that it is run with, or else on the
// primary. Its transactions are those of [DB.BeginTx].
//
// It has no connections of its own, so set limits on the real pools, and use
// them for whatever needs one session, as an [sql.Conn] promises. Every call
// returns the same value. Closing it leaves db and its pools open.
func (db *DB) SQL() *sql.DB { return db.bridge() }

// BeginTx opens a scope that ends with Commit or Rollback, for libraries that
// begin transactions themselves. It is like [DB.Run] in the mode [Required], or
// like [DB.ReadOnly] if opts or the scope in ctx is read-only. So inside a
// transaction, Commit commits nothing yet, and Rollback is like returning an error.
//
// No context carries a transaction that BeginTx began. Prefer Run.
func (db *DB) BeginTx(ctx context.Context, opts *sql.TxOptions) (*sql.Tx, error) {
	return db.SQL().BeginTx(ctx, opts)
}

// The bridge is a database/sql driver whose database is a DB.
type connector struct {
	db    *DB
	bound *scope // if not nil, where every statement runs
}

func (c connector) Connect(context.Context) (driver.Conn, error) {
	return &bridgeConn{connector: c}, nil
}

// Driver returns the real driver, by which some libraries choose their dialect.
func (c connector) Driver() driver.Driver { return c.db.primary.Driver() }

// A preparedBridge prepares statements that stay in one transaction.
type preparedBridge struct {
	pool *sql.DB
	conn *sql.Conn
}

// bridge returns the connection on which to prepare a statement at l.
func (l *level) bridge(ctx context.Context) (*sql.Conn, error) {
	t := l.t
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := l.usable(); err != nil {
		return nil, explain(ctx, false, err)
	}
	if t.prepared == nil {
		pool := sql.OpenDB(connector{t.db, &scope{&t.root, t, t.readOnly}})
		conn, err := pool.Conn(ctx)
		if err != nil {
			pool.Close()
			return nil, err
		}
		t.prepared = &preparedBridge{pool, conn}
	}
	return t.prepared.conn, nil
}

// close leaves the connection, which holds nothing: closing it would wait for
// its rows. Its statements then fail with sql.ErrTxDone.
func (b *preparedBridge) close() {
	if b != nil {
		b.pool.Close()
	}
}

// A bridgeConn is also the driver.Tx of the scope that BeginTx opened on it.
type bridgeConn struct {
	connector
	end func(error) error // ends that scope; nil without one
}

var errRolledBack = errors.New("tx: Rollback was called on a transaction from BeginTx")

func (c *bridgeConn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	outer := c.db.scope(ctx)
	set := settings{readOnly: opts.ReadOnly || outer.readOnly, isolation: sql.IsolationLevel(opts.Isolation), site: "BeginTx"}
	if outer.level != nil {
		l, err := c.db.join(ctx, set, outer)
		if err != nil {
			return nil, final(err)
		}
		l.t.logJoin(ctx, set)
		c.bound = &scope{l, l.t, set.readOnly}
		c.end = func(err error) error { return l.t.leave(ctx, l, set, err) }
		return c, nil
	}
	t, err := c.db.begin(ctx, set, outer.held)
	if err != nil {
		return nil, final(err)
	}
	c.bound = &scope{&t.root, t, set.readOnly}
	c.end = func(err error) error { return explain(ctx, set.readOnly, t.end(ctx, err)) }
	return c, nil
}

func (c *bridgeConn) Commit() error { return final(c.leave(nil)) }

func (c *bridgeConn) Rollback() error {
	c.leave(errRolledBack)
	return nil
}

func (c *bridgeConn) leave(outcome error) error {
	end := c.end
	c.bound, c.end = nil, nil
	return end(outcome)
}

func (c *bridgeConn) scope(ctx context.Context) scope {
	if c.bound != nil {
		return *c.bound
	}
	return c.db.scope(ctx)
}

func (c *bridgeConn) send(ctx context.Context, st statement, args []driver.NamedValue) (r reply, err error) {
	st.bound = c.bound != nil
	st.args = make([]any, len(args))
	for i, arg := range args {
		st.args[i] = arg.Value
		if arg.Name != "" {
			st.args[i] = sql.Named(arg.Name, arg.Value)
		}
	}
	if c.end != nil && st.use == fetch {
		// A panic would leave the caller's sql.Tx locked, and its Rollback would hang.
		defer func() {
			if value := recover(); value != nil {
				err = fmt.Errorf("%w: %v\n%s", errPanicked, value, debug.Stack())
			}
		}()
	}
	r, err = c.db.send(ctx, c.scope(ctx), st)
	return r, final(err)
}

func (c *bridgeConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	return (&bridgeStmt{conn: c, query: query}).ExecContext(ctx, args)
}

func (c *bridgeConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	return (&bridgeStmt{conn: c, query: query}).QueryContext(ctx, args)
}

// PrepareContext prepares only in a transaction. Elsewhere there is no telling
// on which connection the statement will run, so it is sent as text.
func (c *bridgeConn) PrepareContext(ctx context.Context, query string) (driver.Stmt, error) {
	stmt := &bridgeStmt{conn: c, query: query}
	if l := c.scope(ctx).level; l != nil {
		r, err := c.send(ctx, statement{use: prepare, query: query}, nil)
		if err != nil {
			return nil, err
		}
		stmt.prepared, stmt.in = r.stmt, l.t
	}
	return stmt, nil
}

// CheckNamedValue leaves the arguments for the real driver to convert.
func (c *bridgeConn) CheckNamedValue(*driver.NamedValue) error { return nil }

func (c *bridgeConn) Ping(ctx context.Context) error {
	if c.scope(ctx).level != nil {
		_, err := c.ExecContext(ctx, "SELECT 1", nil)
		return err
	}
	return final(c.db.primary.PingContext(ctx))
}

func (c *bridgeConn) Close() error { return nil }

// database/sql requires these, and prefers the methods that take a context.

func (c *bridgeConn) Prepare(string) (driver.Stmt, error)        { return nil, errors.ErrUnsupported }
func (c *bridgeConn) Begin() (driver.Tx, error)                  { return nil, errors.ErrUnsupported }
func (s *bridgeStmt) Exec([]driver.Value) (driver.Result, error) { return nil, errors.ErrUnsupported }
func (s *bridgeStmt) Query([]driver.Value) (driver.Rows, error)  { return nil, errors.ErrUnsupported }

type bridgeStmt struct {
	conn     *bridgeConn
	query    string
	prepared *sql.Stmt // nil unless it was prepared in a transaction
	in       *transaction
}

func (s *bridgeStmt) send(ctx context.Context, use use, args []driver.NamedValue) (reply, error) {
	st := statement{use: use, query: s.query}
	if l := s.conn.scope(ctx).level; l != nil && l.t == s.in {
		st.prepared = s.prepared
	}
	return s.conn.send(ctx, st, args)
}

func (s *bridgeStmt) ExecContext(ctx context.Context, args []driver.NamedValue) (driver.Result, error) {
	r, err := s.send(ctx, execute, args)
	return r.result, err
}

func (s *bridgeStmt) QueryContext(ctx context.Context, args []driver.NamedValue) (driver.Rows, error) {
	r, err := s.send(ctx, fetch, args)
	if err != nil {
		return nil, err
	}
	return newBridgeRows(r.rows)
}

func (s *bridgeStmt) NumInput() int { return -1 }

func (s *bridgeStmt) Close() error {
	if s.prepared == nil {
		return nil
	}
	return final(s.prepared.Close())
}

// final keeps err from matching driver.ErrBadConn. On that error database/sql
// would close the bridge's connection and repeat the call, when the real pool
// has already repeated whatever may be.
func final(err error) error {
	if errors.Is(err, driver.ErrBadConn) {
		return finalError{err}
	}
	return err
}

type finalError struct{ error }

func (e finalError) Is(target error) bool {
	return target != driver.ErrBadConn && errors.Is(e.error, target)
}
func (e finalError) As(target any) bool { return errors.As(e.error, target) }
