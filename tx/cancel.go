package tx

import (
	"database/sql"
	"errors"
	"fmt"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
)

// This file has what happens when a scope's context ends.

// How long the database may then still take to answer.
const (
	beginGrace    = 50 * time.Millisecond
	rollbackGrace = 250 * time.Millisecond
	commitGrace   = 5 * time.Second
)

// The phases of a transaction. It and the end of its context race for the next.
const (
	beginning int32 = iota
	cancelledWhileBeginning
	running
	cancelled
	committing
)

// contextEnded runs in a goroutine of its own.
func (t *transaction) contextEnded() {
	if t.phase.CompareAndSwap(beginning, cancelledWhileBeginning) {
		time.AfterFunc(beginGrace, func() {
			if t.phase.Load() == cancelledWhileBeginning {
				t.abort()
			}
		})
		return
	}
	wasRunning := t.phase.CompareAndSwap(running, cancelled)
	if t.dialect != sqlclass.SQLite { // which has no network to fall silent
		grace := commitGrace
		if wasRunning {
			grace = rollbackGrace
		}
		defer time.AfterFunc(grace, t.abort).Stop()
	}
	if wasRunning {
		t.mu.Lock()
		t.lose(fmt.Errorf("%w: %w", t.caller.Err(), sql.ErrTxDone))
		t.mu.Unlock()
	}
	t.done.Wait()
}

// begun moves on from BEGIN, and acts on a cancel that came during it.
func (t *transaction) begun() {
	if t.phase.Swap(running) == cancelledWhileBeginning {
		go t.contextEnded()
	}
}

var errNoAnswer = errors.New("the database does not answer")

// await runs step, which waits for the database, and which abort can interrupt
// only in some drivers. To keep a deadline with the others, await leaves step
// to finish in the background once the grace is over, and returns errNoAnswer.
// That costs a goroutine, so it is not done for a context without a deadline.
func (t *transaction) await(interruptible bool, grace time.Duration, step func(*transaction) error) error {
	if _, limited := t.caller.Deadline(); interruptible || !limited {
		return step(t)
	}
	result := make(chan error, 1)
	go func() { result <- step(t) }()
	select {
	case err := <-result:
		return err
	case <-t.caller.Done():
	}
	select {
	case err := <-result:
		return err
	case <-time.After(grace):
		return errNoAnswer
	}
}
