package tx

import (
	"context"
	"fmt"
)

// A scope is what a context carries for one DB. It never changes.
type scope struct {
	level    *level       // where statements run; nil without a transaction
	held     *transaction // the innermost enclosing transaction, even if suspended
	readOnly bool
}

type scopeKey struct{ db *DB }

func (db *DB) scope(ctx context.Context) scope {
	s, _ := ctx.Value(scopeKey{db}).(scope)
	return s
}

func (db *DB) with(ctx context.Context, s scope) context.Context {
	return context.WithValue(ctx, scopeKey{db}, s)
}

// Run calls fn in a read-write scope: by default in the context's transaction,
// or else in a new one.
//
// A transaction that Run began commits if fn returns nil and ctx is still
// live. It rolls back on an error, a panic or [runtime.Goexit]. If a scope
// that joined it failed and fn returns nil all the same, it rolls back and Run
// returns [ErrRollbackOnly]. Any error means that nothing was committed, except
// [ErrCommitUnknown].
//
// If Run would join or nest in a read-only scope, it returns [ErrReadOnly]
// without calling fn.
func (db *DB) Run(ctx context.Context, fn func(ctx context.Context) error, opts ...Option) error {
	return db.enter(ctx, fn, settings{}, opts)
}

// ReadOnly is like [DB.Run], but a write in the scope fails with
// [ErrReadOnly]. That holds too if the scope joins a read-write transaction,
// or runs without one. A transaction that ReadOnly begins goes to a replica,
// if there is any.
//
// When ReadOnly joins a transaction, an error that fn returns, such as
// [database/sql.ErrNoRows], does not keep that transaction from committing. A
// refused write or a panic does.
func (db *DB) ReadOnly(ctx context.Context, fn func(ctx context.Context) error, opts ...Option) error {
	return db.enter(ctx, fn, settings{readOnly: true}, opts)
}

func (db *DB) enter(caller context.Context, fn func(context.Context) error, set settings, opts []Option) error {
	for _, opt := range opts {
		if opt != nil {
			set = opt.apply(set)
		}
	}
	if set.propagation > Never {
		return fmt.Errorf("tx: unknown propagation %d", set.propagation)
	}
	ctx := caller
	if set.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, set.timeout)
		defer cancel()
	}
	set.site = db.callSite()
	outer := db.scope(ctx)

	if outer.level != nil && set.propagation != RequiresNew && set.propagation != NotSupported {
		l, err := db.join(ctx, set, outer)
		if err != nil {
			return err
		}
		return db.call(ctx, scope{l, l.t, set.readOnly}, func(ctx context.Context) error {
			l.t.logJoin(ctx, set)
			return fn(ctx)
		}, func(ctx context.Context, err error) error {
			return l.t.leave(ctx, l, set, err)
		})
	}
	switch set.propagation {
	case Mandatory:
		return ErrNoTransaction
	case Supports, NotSupported, Never:
		err := fn(db.with(ctx, scope{held: outer.held, readOnly: set.readOnly}))
		return explain(ctx, set.readOnly, err)
	}

	t, err := db.transact(ctx, fn, set, outer.held)
	if err != nil {
		return err
	}
	for _, hook := range t.root.hooks {
		hook(db.forHook(caller, outer))
	}
	return nil
}

// join starts a scope in the transaction of outer, and returns the level it
// runs at. If it succeeds, leave must follow.
func (db *DB) join(ctx context.Context, set settings, outer scope) (*level, error) {
	switch {
	case outer.level.ended.Load():
		return nil, errEnded
	case set.propagation == Never:
		return nil, ErrInTransaction
	case outer.readOnly && !set.readOnly:
		return nil, errJoin
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	t := outer.level.t
	if t.pool != db.primary && needsPrimary(ctx, set) {
		return nil, errOnReplica
	}
	l, err := t.enter(outer.level, set)
	return l, explain(ctx, false, err)
}

// call runs fn in s, and then end with fn's outcome, however fn stops.
func (db *DB) call(ctx context.Context, s scope, fn func(context.Context) error, end func(context.Context, error) error) (err error) {
	err = errAbandoned
	defer func() { err = explain(ctx, s.readOnly, end(ctx, err)) }()
	if err = fn(db.with(ctx, s)); err == nil {
		err = expired(ctx)
	}
	return err
}

// InTx reports whether ctx carries an open transaction of db.
func (db *DB) InTx(ctx context.Context) bool {
	l := db.scope(ctx).level
	return l != nil && !l.ended.Load() && !l.t.root.ended.Load()
}

// IsReadOnly reports whether the innermost scope of db in ctx was opened by
// [DB.ReadOnly], with or without a transaction.
func (db *DB) IsReadOnly(ctx context.Context) bool {
	return db.scope(ctx).readOnly
}

// AfterCommit arranges for hook to run if the context's transaction commits,
// once its connection is back in the pool. Hooks run in the order they were
// added, before the scope that began the transaction returns. They get that
// scope's caller's context, without any transaction and under [StayOnPrimary].
// A hook is dropped if its transaction or savepoint rolls back.
//
// With no transaction, or one that has already committed, hook runs at once.
func (db *DB) AfterCommit(ctx context.Context, hook func(ctx context.Context)) {
	s := db.scope(ctx)
	if s.level == nil || s.level.addHook(hook) {
		hook(db.forHook(ctx, s))
	}
}

// forHook returns the context for a hook, given one that carries s.
func (db *DB) forHook(ctx context.Context, s scope) context.Context {
	return StayOnPrimary(db.with(ctx, scope{held: s.held}))
}
