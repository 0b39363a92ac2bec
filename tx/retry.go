package tx

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

const (
	firstBackoff = 10 * time.Millisecond
	maxBackoff   = time.Second
)

// transact calls fn in a new transaction, as often as set allows, and returns
// the one that committed.
func (db *DB) transact(ctx context.Context, fn func(context.Context) error, set settings, outer *transaction) (*transaction, error) {
	backoff := firstBackoff
	for attempt := 1; ; attempt++ {
		t, err := db.begin(ctx, set, outer)
		if err == nil {
			err = db.call(ctx, scope{&t.root, t, set.readOnly}, fn, t.end)
		}
		if err == nil || attempt >= set.attempts || !mayRepeat(t, err) {
			return t, err
		}
		// The rivals of one conflict must not come back at the same moment.
		wait := backoff/2 + rand.N(backoff/2)
		backoff = min(2*backoff, maxBackoff)
		db.logRetry(ctx, set, attempt, wait, err)
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return nil, explain(ctx, false, err)
		}
	}
}

// mayRepeat reports whether t, which is nil if it never began, failed with err
// because of a conflict with another transaction.
func mayRepeat(t *transaction, err error) bool {
	if errors.Is(err, ErrCommitUnknown) {
		return false
	}
	if t == nil {
		return isConflict(err)
	}
	// The function may have ignored the database's error, or replaced it.
	t.mu.Lock()
	defer t.mu.Unlock()
	return isConflict(errors.Join(err, t.lost, t.failure))
}

// The drivers for MySQL and SQLite have no method in common that gives the
// code, so the start of their messages is read.
var conflictMessages = []string{
	"Error 1213",         // MySQL: deadlock
	"Error 1020",         // MariaDB: a row changed since the snapshot
	"database is locked", // SQLite: another writer, or a stale snapshot
}

// isConflict reports whether err or any error in its tree is a serialization
// failure or a deadlock.
func isConflict(err error) bool {
	switch e := err.(type) {
	case nil:
		return false
	case interface{ SQLState() string }:
		return e.SQLState() == "40001" || e.SQLState() == "40P01"
	case interface{ Unwrap() []error }:
		return slices.ContainsFunc(e.Unwrap(), isConflict)
	case interface{ Unwrap() error }:
		return isConflict(e.Unwrap())
	}
	return slices.ContainsFunc(conflictMessages, func(start string) bool { return strings.HasPrefix(err.Error(), start) })
}
