package probe

import (
	"cmp"
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"io"
	"strings"
)

// Open returns a new pool on the recording driver. It keeps no idle connections,
// so the driver is told whenever one is taken and whenever it is given back.
func Open() *sql.DB { return open(&pool{run: current}) }

// AfterEnd returns a pool for the statements of a transaction that has ended.
// They are recorded and then allowed, so that one mistake hides no later one.
func AfterEnd(tx Hold) *sql.DB { return open(&pool{run: current, ended: tx.hold}) }

// A Hold identifies a transaction or rows.
type Hold struct{ hold *hold }

// Latest returns the transaction that has just begun, or the rows just opened.
func Latest() Hold { return Hold{current.holds[len(current.holds)-1]} }

// Ended reports whether it is too late to use the transaction.
func (h Hold) Ended() bool { return h.hold.ctx.Err() != nil || h.hold.end != nil }

// Close records that the program has closed the rows.
func (h Hold) Close() { current.release(h.hold, h.hold.begin) }

func open(p *pool) *sql.DB {
	db := sql.OpenDB(p)
	db.SetMaxIdleConns(-1)
	current.pools = append(current.pools, db)
	return db
}

type pool struct {
	run   *run
	ended *hold // the transaction that the pool stands in for
}

func (p *pool) Driver() driver.Driver { return nil }

func (p *pool) Connect(ctx context.Context) (driver.Conn, error) {
	c := &conn{pool: p}
	if p.ended != nil {
		return c, nil
	}
	for _, h := range p.run.open() {
		if h.conn.pool == p {
			p.run.record(SecondConn, h, false)
		}
	}
	c.hold = p.run.take(connHold, c, ctx)
	return c, nil
}

type conn struct {
	*pool
	hold *hold
	tx   *hold
}

var errContextOnly = errors.New("database/sql calls the method that takes a context")

func (c *conn) Begin() (driver.Tx, error) { return nil, errContextOnly }

func (c *conn) Close() error {
	if c.hold != nil {
		c.run.closed(c.hold)
	}
	return nil
}

func (c *conn) BeginTx(ctx context.Context, opts driver.TxOptions) (driver.Tx, error) {
	if err := c.run.fail(); err != nil {
		return nil, err
	}
	c.tx = c.run.take(txHold, c, ctx)
	c.tx.readOnly = opts.ReadOnly
	return transaction{c.run, c.tx}, nil
}

// use records what is wrong with sending anything on the connection now.
func (c *conn) use(optional bool) {
	if c.ended != nil {
		c.run.record(Escape, c.ended, optional)
	}
	for _, h := range c.run.open() {
		if h.kind == rowsHold && h.conn == c {
			c.run.record(Busy, h, optional)
		}
	}
}

// transaction returns the one that is open on the connection, or nil.
func (c *conn) transaction() *hold {
	if c.tx == nil || c.tx.end != nil {
		return nil
	}
	return c.tx
}

// statement records a statement. Like SQLite, the driver runs one that a stricter
// database would refuse, so that one mistake hides no later one.
func (c *conn) statement(query string) error {
	c.use(false)
	c.run.calls = append(c.run.calls, c.run.tape.here())
	tx := c.transaction()
	writes := !strings.HasPrefix(query, "SELECT")
	if tx != nil && tx.readOnly && writes {
		c.run.record(Write, tx, false)
	}
	err := c.run.fail()
	if tx != nil && writes && err == nil {
		tx.wrote = true
	}
	return err
}

func (c *conn) ExecContext(_ context.Context, query string, _ []driver.NamedValue) (driver.Result, error) {
	if err := c.statement(query); err != nil {
		return nil, err
	}
	return result{c.run}, nil
}

func (c *conn) QueryContext(ctx context.Context, query string, _ []driver.NamedValue) (driver.Rows, error) {
	if err := c.statement(query); err != nil {
		return nil, err
	}
	r := &rows{run: c.run, left: 2 * c.run.tape.choose(2), text: strings.HasPrefix(query, "SELECT name")}
	r.hold = c.run.take(rowsHold, c, ctx)
	r.hold.within = cmp.Or(c.ended, c.transaction())
	return r, nil
}

func (c *conn) Prepare(query string) (driver.Stmt, error) {
	c.use(true)
	if err := c.run.fail(); err != nil {
		return nil, err
	}
	return stmt{c, query}, nil
}

type stmt struct {
	conn  *conn
	query string
}

func (s stmt) Close() error  { return nil }
func (s stmt) NumInput() int { return -1 }

func (s stmt) Exec([]driver.Value) (driver.Result, error) {
	return s.conn.ExecContext(s.conn.run.ctx, s.query, nil)
}

func (s stmt) Query([]driver.Value) (driver.Rows, error) {
	return s.conn.QueryContext(s.conn.run.ctx, s.query, nil)
}

type result struct{ run *run }

func (r result) LastInsertId() (int64, error) { return 1, nil }
func (r result) RowsAffected() (int64, error) { return int64(r.run.tape.choose(2)), nil }

// rows has one column: an identifier, or a name that may be empty.
type rows struct {
	run  *run
	hold *hold
	left int
	text bool
}

func (r *rows) Columns() []string { return []string{"value"} }

func (r *rows) Close() error {
	r.run.closed(r.hold)
	return nil
}

func (r *rows) Next(dest []driver.Value) error {
	if r.left == 0 {
		return io.EOF
	}
	dest[0] = int64(r.left)
	if r.text {
		dest[0] = []string{"", "a"}[r.run.tape.choose(2)]
	}
	r.left--
	return nil
}

// Fail lets the tape decide whether a call that the driver does not see fails.
func Fail() error { return current.fail() }

type transaction struct {
	run  *run
	hold *hold
}

func (t transaction) Commit() error {
	t.end()
	t.hold.committed, t.hold.commitErr = true, t.run.fail()
	return t.hold.commitErr
}

func (t transaction) Rollback() error {
	t.end()
	return nil
}

func (t transaction) end() {
	r, h := t.run, t.hold
	if h.ctx.Err() != nil { // database/sql rolls back by itself
		r.release(h, nil)
		return
	}
	r.release(h, r.tape.here())
	h.logs = len(r.logged)
	for i := range min(len(h.frames), len(r.frames)) {
		if h.frames[i] == r.frames[i] {
			h.owner = h.frames[i]
			h.deferred, h.leaving = h.owner.returned != 0, h.owner.err
		}
	}
}
