package tx

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/rolint/rolint/internal/sqlclass"
)

// A transaction is one sql.Tx and the connection it is pinned to. Pinning
// lets it clean the connection after the end, and know when it is returned.
type transaction struct {
	db        *DB
	pool      *pool
	conn      *sql.Conn
	tx        *sql.Tx
	outer     *transaction // the transaction that this one suspends
	dialect   sqlclass.Dialect
	readOnly  bool
	isolation sql.IsolationLevel
	trace     trace
	root      level
	rows      openRows

	// The driver never gets the scope's context for BEGIN. A cancel would then
	// cut COMMIT short, and may close an in-memory SQLite database with its
	// connection. So the package rolls back by itself when caller ends, and calls
	// abort only on a database that keeps it waiting.
	caller  context.Context
	ctx     context.Context    // for the sql.Tx and the package's own statements
	abort   context.CancelFunc // ends ctx; nil if caller cannot end
	unwatch func() bool        // stops contextEnded; nil likewise
	forget  context.CancelFunc // frees a caller that was made for this transaction alone

	// mu is held for the whole of a statement, so that none slips in between a
	// check and what it allows. It guards the fields below and those of levels.
	// Once ending is set, only lost, failure and the counts still change.
	mu         sync.Mutex
	top        *level // the innermost open level
	savepoints int    // how many were ever set
	guards     int    // open read-only scopes in a read-write transaction
	queryOnly  bool   // the SQLite pragma must be turned off again
	limit      serverLimit
	prepared   *preparedBridge // nil until a statement is prepared
	failure    error           // of the first statement to fail since one worked
	lost       error           // why no further statement may run

	phase     atomic.Int32
	connected atomic.Bool    // it has been given a connection
	ending    atomic.Bool    // some goroutine has taken on the commit or rollback
	released  atomic.Bool    // the connection is back in the pool
	done      sync.WaitGroup // waits for that
}

// begin opens a transaction on a replica if it may and can, else on the
// primary. If it succeeds, end must follow.
func (db *DB) begin(ctx context.Context, set settings, outer *transaction) (t *transaction, err error) {
	if len(db.replicas) > 0 && set.readOnly && !needsPrimary(ctx, set) {
		t = db.beginOnReplica(ctx, set, outer)
	}
	if t == nil {
		t = db.newTransaction(ctx, db.primary, set, outer)
		if err := t.open(); err != nil {
			return nil, fmt.Errorf("tx: begin: %w", explain(ctx, false, err))
		}
	}
	t.counter().Add(1)
	t.logBegin(ctx, set)
	return t, nil
}

func (db *DB) newTransaction(ctx context.Context, p *pool, set settings, outer *transaction) *transaction {
	t := &transaction{db: db, pool: p, outer: outer, readOnly: set.readOnly, isolation: set.isolation, caller: ctx, ctx: ctx}
	t.root.t, t.top = t, &t.root
	if ctx.Done() != nil {
		t.ctx, t.abort = context.WithCancel(context.WithoutCancel(ctx))
		t.unwatch = context.AfterFunc(ctx, t.contextEnded)
	}
	return t
}

// open takes a connection and begins on it. If it fails, t holds nothing, or
// will let go as soon as the database answers.
func (t *transaction) open() error {
	// A pinned connection gets no retry from database/sql when it turns out to
	// be dead, and after a server's restart all the idle ones are.
	err := t.openOnce()
	if errors.Is(err, driver.ErrBadConn) {
		for n := t.pool.Stats().Idle + 2; n > 0 && errors.Is(err, driver.ErrBadConn); n-- {
			err = t.openOnce()
		}
	}
	if err != nil && t.unwatch != nil {
		t.unwatch()
	}
	return err
}

func (t *transaction) openOnce() error {
	w, err := t.db.waiters.add(t.outer, t.pool)
	if err != nil {
		return err
	}
	t.conn, err = t.pool.take(t.caller, w != nil)
	t.db.waiters.remove(w)
	if err != nil {
		return err
	}
	t.connected.Store(true)
	return t.await(t.db.engine.interrupts.begin, beginGrace, (*transaction).start)
}

// start begins on the connection, or gives it back.
func (t *transaction) start() (err error) {
	if t.dialect, err = t.db.engine.ask(t.ctx, t.conn); err == nil {
		t.tx, err = t.conn.BeginTx(t.ctx, &sql.TxOptions{Isolation: t.isolation, ReadOnly: t.readOnly})
	}
	if err == nil && t.readOnly && t.dialect == sqlclass.SQLite {
		if err = t.setQueryOnly(); err != nil && !errors.Is(t.tx.Rollback(), sql.ErrTxDone) {
			t.discard()
		}
	}
	if err != nil {
		t.pool.give(t.conn)
		return err
	}
	t.done.Add(1)
	t.pool.began.Add(1)
	t.begun()
	return nil
}

func (t *transaction) counter() *atomic.Int64 {
	if t.readOnly {
		return &t.db.readers
	}
	return &t.db.writers
}

// exec runs one of the package's own statements.
func (t *transaction) exec(query string) error {
	if t.lost != nil {
		return rollbackOnly(t.lost)
	}
	_, err := t.tx.ExecContext(t.ctx, query)
	return err
}
