package tx

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// replicaPatience is how long a replica may take to connect and begin.
	replicaPatience = time.Second
	// replicaRest is the time between two checks of a silent replica, and the limit of each.
	replicaRest = 5 * time.Second
)

// A replica is a pool for read-only transactions. One that refuses a connection
// costs little, and is tried every time. One that keeps a read waiting is
// silent: it is passed over until a check in the background succeeds.
type replica struct {
	*pool
	index  int
	silent atomic.Bool

	checkMu   sync.Mutex
	nextCheck time.Time
}

// beginOnReplica returns an open transaction on the next replica that gives one, or nil.
func (db *DB) beginOnReplica(ctx context.Context, set settings, outer *transaction) *transaction {
	first, n := db.turn.Add(1)-1, uint64(len(db.replicas))
	for i := range n {
		r := db.replicas[(first+i)%n]
		if r.silent.Load() {
			db.checkIfDue(r)
			continue
		}
		// Leave the caller time for another try.
		patience := replicaPatience
		if deadline, ok := ctx.Deadline(); ok {
			patience = min(patience, time.Until(deadline)/2)
		}
		if patience < time.Millisecond {
			return nil
		}
		t, err := db.tryReplica(ctx, r, patience, set, outer)
		if err == nil || expired(ctx) != nil {
			return t
		}
		if isTimeout(err) && !r.silent.Swap(true) {
			if err == errNoAnswer && patience < replicaPatience {
				db.check(r) // it was this caller's haste, perhaps
			}
			r.rest()
		}
		db.logFallback(ctx, set, r, err)
	}
	return nil
}

func isTimeout(err error) bool {
	var timeout interface{ Timeout() bool }
	return err == errNoAnswer || errors.As(err, &timeout) && timeout.Timeout()
}

// tryReplica opens a transaction on r. It gives up with errNoAnswer after
// patience, not counting a wait for a pool that is merely busy.
func (db *DB) tryReplica(ctx context.Context, r *replica, patience time.Duration, set settings, outer *transaction) (_ *transaction, err error) {
	// The end of this context makes an attempt that is given up clean up after itself.
	ctx, cancel := context.WithCancel(ctx)
	defer func() {
		if err != nil {
			cancel()
		}
	}()
	t := db.newTransaction(ctx, r.pool, set, outer)
	t.forget = cancel
	began := r.began.Load()
	result := make(chan error, 1)
	go func() { result <- t.open() }()

	// Two looks in a row must find no excuse, since one may come just as the wait ends.
	look := time.NewTicker(patience / 2)
	defer look.Stop()
	excused := true
	for {
		select {
		case err := <-result:
			if err != nil {
				return nil, err
			}
			return t, nil
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-look.C:
		}
		queued := !t.connected.Load() && !r.silent.Load() && r.busy(began)
		if !queued && !excused {
			return nil, errNoAnswer
		}
		excused, began = queued, r.began.Load()
	}
}

// rest puts off the next check.
func (r *replica) rest() {
	r.checkMu.Lock()
	defer r.checkMu.Unlock()
	r.nextCheck = time.Now().Add(replicaRest)
}

func (db *DB) checkIfDue(r *replica) {
	r.checkMu.Lock()
	defer r.checkMu.Unlock()
	if now := time.Now(); now.After(r.nextCheck) {
		r.nextCheck = now.Add(replicaRest)
		db.check(r)
	}
}

// check tries an empty transaction on a silent replica, with nobody waiting for it.
func (db *DB) check(r *replica) {
	go func() {
		ctx, cancel := context.WithTimeout(context.Background(), replicaRest)
		defer cancel()
		t := db.newTransaction(ctx, r.pool, settings{readOnly: true}, nil)
		if t.open() == nil && t.finish(nil) == nil && r.silent.Swap(false) {
			db.logRecovery(r)
		}
	}()
}
