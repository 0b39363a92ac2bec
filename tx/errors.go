package tx

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"time"
)

// These errors may be wrapped: test for them with [errors.Is].
var (
	// ErrReadOnly reports a write in a read-only scope, or a [DB.Run] that
	// would join one. If the database refused the write, the driver's error is
	// wrapped too.
	ErrReadOnly = errors.New("tx: read-only scope")

	// ErrRollbackOnly reports that work cannot be committed because of an
	// earlier failure, which is wrapped too.
	ErrRollbackOnly = errors.New("tx: transaction can only roll back")

	// ErrCommitUnknown reports that COMMIT may have reached the database, and
	// that no answer came. The work is all there or all absent, and only the
	// database can say which. No hook has run.
	ErrCommitUnknown = errors.New("tx: the outcome of the commit is unknown")

	// ErrNoTransaction reports a [Mandatory] scope outside a transaction.
	ErrNoTransaction = errors.New("tx: Mandatory scope has no transaction to join")

	// ErrInTransaction reports a [Never] scope inside a transaction.
	ErrInTransaction = errors.New("tx: Never scope is inside a transaction")

	// ErrPoolDeadlock reports a wait for a connection that would never end.
	ErrPoolDeadlock = errors.New("tx: every connection of the pool is held by a scope that waits for another")
)

var (
	errJoin = fmt.Errorf("%w: Run cannot join it; pass tx.RequiresNew to write in a separate transaction, "+
		"or open the outer scope with Run", ErrReadOnly)
	errEnded     = fmt.Errorf("tx: the context outlived its transaction or savepoint: %w", sql.ErrTxDone)
	errShadowed  = errors.New("tx: a Nested scope is open; only its context may use the transaction until it returns")
	errRunning   = errors.New("tx: an inner scope is still running in another goroutine")
	errAbandoned = errors.New("tx: a scope panicked or its goroutine exited")
	errOnReplica = errors.New("tx: a scope that must be on the primary cannot join a transaction on a replica; " +
		"pass tx.RequiresNew, or give the outer scope tx.OnPrimary")
)

// explain adds to err what drivers each spell in their own way: that a write
// was refused, or that ctx is done.
func explain(ctx context.Context, readOnly bool, err error) error {
	if err == nil {
		return nil
	}
	if readOnly && !errors.Is(err, ErrReadOnly) && isRefusal(err) {
		return fmt.Errorf("%w: %w", ErrReadOnly, err)
	}
	if done := expired(ctx); done != nil && !errors.Is(err, done) {
		return fmt.Errorf("%w: %w", done, err)
	}
	return err
}

func rollbackOnly(cause error) error {
	return fmt.Errorf("%w: %w", ErrRollbackOnly, cause)
}

// expired is ctx.Err, but does not wait for the timer of a deadline that has
// passed. A server that was given the same deadline may answer first.
func expired(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if deadline, ok := ctx.Deadline(); ok && !time.Now().Before(deadline) {
		return context.DeadlineExceeded
	}
	return nil
}

// sqlState returns the SQLSTATE code that PostgreSQL's drivers put in err, if any.
func sqlState(err error) string {
	var coded interface{ SQLState() string }
	if errors.As(err, &coded) {
		return coded.SQLState()
	}
	return ""
}
