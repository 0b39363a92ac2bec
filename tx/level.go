package tx

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"strconv"
	"sync/atomic"

	"github.com/rolint/rolint/internal/sqlclass"
)

// A level is work that is kept or undone as one: a whole transaction, or what
// follows a savepoint. Scopes that join share a level.
type level struct {
	t       *transaction
	parent  *level // nil for the whole transaction
	name    string // of the savepoint
	hooks   []func(context.Context)
	running int   // inner scopes that have not returned
	failed  error // the first failure of a joined scope
	ended   atomic.Bool
	kept    bool // it ended in a commit or a release
}

// usable returns why a context at l may not use the transaction now, if so.
func (l *level) usable() error {
	t := l.t
	if l.ended.Load() || t.root.ended.Load() {
		return errEnded
	}
	t.checkRows()
	if t.lost != nil {
		return rollbackOnly(t.lost)
	}
	if l != t.top {
		// The work would be undone with a savepoint that it knows nothing of.
		return errShadowed
	}
	return nil
}

// veto returns why the work of l must not be kept, if so.
func (l *level) veto() error {
	l.t.checkRows()
	if cause := cmp.Or(l.failed, l.t.lost); cause != nil {
		return rollbackOnly(cause)
	}
	if l.running > 0 {
		return rollbackOnly(errRunning)
	}
	return nil
}

func (l *level) fail(cause error) {
	if l.failed == nil {
		l.failed = cause
	}
}

// addHook queues or drops hook, or reports that it is due now.
func (l *level) addHook(hook func(context.Context)) (due bool) {
	l.t.mu.Lock()
	defer l.t.mu.Unlock()
	for ; l != nil; l = l.parent {
		if !l.ended.Load() {
			l.hooks = append(l.hooks, hook)
			return false
		}
		if !l.kept {
			return false
		}
	}
	return true
}

// enter starts a scope inside the level outer, and returns the level it runs
// at. If it succeeds, leave must follow.
func (t *transaction) enter(outer *level, set settings) (*level, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if err := outer.usable(); err != nil {
		return nil, err
	}
	if err := t.admits(set); err != nil {
		return nil, err
	}
	l := outer
	if set.propagation == Nested {
		t.liftLimit() // or a rollback to the savepoint could bring it back
		t.savepoints++
		l = &level{t: t, parent: outer, name: "tx_" + strconv.Itoa(t.savepoints)}
		if err := t.exec("SAVEPOINT " + l.name); err != nil {
			return nil, fmt.Errorf("tx: savepoint: %w", err)
		}
	}
	if set.readOnly && !t.readOnly {
		if t.guards == 0 {
			if err := t.guard(); err != nil {
				err = fmt.Errorf("tx: making the transaction read-only: %w", err)
				outer.fail(err)
				return nil, err
			}
		}
		t.guards++
	}
	t.top = l
	outer.running++
	return l, nil
}

// admits returns an error if t cannot give what a joining scope asks for.
func (t *transaction) admits(set settings) error {
	if t.guards > 0 && !set.readOnly {
		return errJoin
	}
	// A server's default level is not known, but none is below read committed.
	have := cmp.Or(t.isolation, sql.LevelReadCommitted)
	if set.isolation > have && t.dialect != sqlclass.SQLite {
		return fmt.Errorf("tx: a scope with isolation %v cannot join a transaction with isolation %v; "+
			"pass tx.RequiresNew, or raise the outer scope's level", set.isolation, t.isolation)
	}
	return nil
}

// leave ends a scope that ran at l with the outcome err.
func (t *transaction) leave(ctx context.Context, l *level, set settings, err error) error {
	undone, err := t.settle(l, set, explain(ctx, set.readOnly, err))
	if undone {
		t.logUndo(ctx, set, err)
	}
	return err
}

// settle also reports whether the work at l is undone, or will have to be.
func (t *transaction) settle(l *level, set settings, err error) (undone bool, _ error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.root.ended.Load() {
		return false, cmp.Or(err, errEnded)
	}
	// A reader leaves nothing half done, so its "not found" harms nobody. A
	// write that it was refused is work that is missing.
	harmless := set.readOnly && !errors.Is(err, errAbandoned) && !errors.Is(err, ErrReadOnly)
	if set.readOnly && !t.readOnly {
		if t.guards--; t.guards == 0 {
			if failure := t.unguard(); failure != nil {
				harmless = false
				err = cmp.Or(err, fmt.Errorf("tx: ending the read-only scope: %w", failure))
			}
		}
	}
	if set.propagation == Nested {
		err = t.endSavepoint(l, err)
		return err != nil, err
	}
	l.running--
	if l.ended.Load() {
		return false, cmp.Or(err, errEnded)
	}
	if err == nil || harmless {
		return false, err
	}
	l.fail(err)
	return true, err
}

// endSavepoint releases the savepoint of l if err is nil and nothing else
// forbids it, or rolls back to it.
func (t *transaction) endSavepoint(l *level, err error) error {
	defer t.liftLimit()
	l.ended.Store(true)
	l.parent.running--
	t.top = l.parent
	if l.running > 0 {
		t.lose(errRunning)
	}
	if err == nil {
		err = l.veto()
	}
	if err == nil {
		if err = t.exec("RELEASE SAVEPOINT " + l.name); err == nil {
			l.kept = true
			l.parent.hooks = append(l.parent.hooks, l.hooks...)
			return nil
		}
		err = fmt.Errorf("tx: release savepoint: %w", err)
	}
	t.checkRows()
	if failure := cmp.Or(t.exec("ROLLBACK TO SAVEPOINT "+l.name), t.exec("RELEASE SAVEPOINT "+l.name)); failure != nil {
		t.lose(fmt.Errorf("%w (rolling back to the savepoint failed: %w)", err, failure))
	} else {
		t.failure = nil
	}
	return err
}
