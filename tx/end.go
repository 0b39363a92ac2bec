package tx

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/sqlclass"
)

// end commits if given is nil and nothing else forbids it, or rolls back, and
// returns the connection to the pool.
func (t *transaction) end(ctx context.Context, given error) error {
	err := t.finish(given)
	if t.unwatch != nil {
		t.unwatch()
	}
	if t.forget != nil {
		t.forget()
	}
	t.counter().Add(-1)
	t.logEnd(ctx, given, err)
	return err
}

func (t *transaction) finish(err error) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.checkRows()
	if err == nil {
		err = t.root.veto()
	}
	if err == nil {
		err = t.checkAborted()
	}
	// From here on, a cancel comes too late to roll back.
	if err == nil && !t.phase.CompareAndSwap(running, committing) {
		err = t.caller.Err()
	}
	t.root.ended.Store(true)
	rollingBack := t.ending.Swap(true)
	// SQLite has no network to fall silent. A panic must stay on the stack for rescue.
	inPlace := t.db.engine.interrupts.end || t.dialect == sqlclass.SQLite || err == errAbandoned

	if err != nil {
		t.await(inPlace, rollbackGrace, func(t *transaction) error {
			if !rollingBack {
				t.rollBack()
			}
			t.done.Wait()
			return nil
		})
		return err
	}
	err = t.await(inPlace, commitGrace, (*transaction).commit)
	if err == errNoAnswer {
		err = t.inDoubt(err)
	}
	t.root.kept = err == nil
	return err
}

// lose dooms the whole transaction, whatever savepoints it has, and frees its
// locks and its connection without waiting for the scope to return.
func (t *transaction) lose(cause error) {
	if t.lost == nil {
		t.lost = cause
	}
	if !t.ending.Swap(true) {
		go t.rollBack() // it waits for open rows, which the caller may be reading
	}
}

func (t *transaction) rollBack() {
	err := t.tx.Rollback()
	clean := err == nil || errors.Is(err, sql.ErrTxDone)
	if !clean && t.dialect == sqlclass.SQLite {
		t.probe("ROLLBACK") // it had most likely rolled back by itself
		clean = true
	}
	t.release(clean)
}

func (t *transaction) commit() error {
	err := t.tx.Commit()
	if err == nil {
		late := t.lateFailure()
		t.release(true)
		if late != nil {
			return t.inDoubt(late)
		}
		return nil
	}
	refused := t.refused(err)
	// After an abort, database/sql may be closing the connection itself.
	t.release(refused || t.ctx.Err() != nil)
	if refused || sqlState(err) == idleInTransactionTimeout {
		return fmt.Errorf("tx: commit: %w", err)
	}
	return t.inDoubt(err)
}

// The SQLSTATE of a server that hung up before it had read the next statement.
const idleInTransactionTimeout = "25P03"

// refused reports whether the error of COMMIT is the database's answer, which
// it is if the connection still works. It leaves no transaction open.
func (t *transaction) refused(err error) bool {
	if t.dialect == sqlclass.SQLite {
		t.probe("ROLLBACK") // some failures leave the transaction open
		return true
	}
	// A proxy or a cluster that lost its own connection says so with these.
	if state := sqlState(err); state == "40003" || strings.HasPrefix(state, "08") {
		return false
	}
	if t.ctx.Err() != nil {
		return false
	}
	_, err = t.conn.ExecContext(t.ctx, "ROLLBACK")
	return err == nil
}

// inDoubt returns the error for a COMMIT whose outcome is not known.
func (t *transaction) inDoubt(cause error) error {
	if t.readOnly { // either outcome leaves the database as it was
		return fmt.Errorf("tx: commit: %w", cause)
	}
	return fmt.Errorf("%w: %w", ErrCommitUnknown, cause)
}

// release returns the connection to the pool, or closes it if it is not clean.
func (t *transaction) release(clean bool) {
	if clean && t.queryOnly {
		_, err := t.conn.ExecContext(t.ctx, "PRAGMA query_only = OFF")
		clean = err == nil
	}
	if !clean || t.limit.outlastsTransaction() {
		t.discard()
	}
	t.db.watchdog.remove(&t.rows)
	t.prepared.close()
	t.pool.ended.Add(1)
	t.pool.give(t.conn)
	t.released.Store(true)
	t.done.Done()
}

// discard closes the connection, so that the pool cannot hand it out again.
func (t *transaction) discard() {
	t.conn.Raw(func(any) error { return driver.ErrBadConn })
}
