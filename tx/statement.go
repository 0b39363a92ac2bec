package tx

import (
	"context"
	"database/sql"
)

// ExecContext runs a statement in the context's transaction, or else on the primary.
func (db *DB) ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error) {
	r, err := db.send(ctx, db.scope(ctx), statement{use: execute, query: query, args: args})
	return r.result, err
}

// QueryContext runs a query in the context's transaction, or else on the
// primary. An error that arrives only through the rows is the driver's own
// until the scope's function returns it.
func (db *DB) QueryContext(ctx context.Context, query string, args ...any) (*sql.Rows, error) {
	r, err := db.send(ctx, db.scope(ctx), statement{use: fetch, query: query, args: args})
	return r.rows, err
}

// QueryRowContext is like [DB.QueryContext] for at most one row. Errors are
// deferred to the row's Scan method.
func (db *DB) QueryRowContext(ctx context.Context, query string, args ...any) *sql.Row {
	r, err := db.send(ctx, db.scope(ctx), statement{use: fetchOne, query: query, args: args})
	if err != nil {
		return db.primary.QueryRowContext(failedContext{context.Background(), err}, "")
	}
	return r.row
}

// PrepareContext prepares a statement in the context's transaction, or else on
// the primary. It stays where it was prepared, whatever context it is later
// run with: in the first case it is closed when the transaction ends, and in
// the second it takes part in no transaction. In a read-only scope, preparing
// a write fails with [ErrReadOnly].
func (db *DB) PrepareContext(ctx context.Context, query string) (*sql.Stmt, error) {
	s := db.scope(ctx)
	if s.level == nil {
		r, err := db.send(ctx, s, statement{use: prepare, query: query})
		return r.stmt, err
	}
	// An sql.Tx's own statement would run, and fail, where the package cannot see it.
	conn, err := s.level.bridge(ctx)
	if err != nil {
		return nil, err
	}
	if s.readOnly {
		if v := classify(s.level.t.dialect, query); forbidden(v) {
			return nil, refusal(v)
		}
	}
	return conn.PrepareContext(ctx, query)
}

type statement struct {
	use      use
	query    string
	args     []any
	prepared *sql.Stmt // query, prepared in the transaction; for execute and fetch
	bound    bool      // to the transaction, and so runs at whichever level is innermost
}

type use uint8

const (
	execute use = iota
	fetch
	fetchOne
	prepare
)

// A reply has the field set that the statement's use calls for.
type reply struct {
	result sql.Result
	rows   *sql.Rows
	row    *sql.Row
	stmt   *sql.Stmt
}

// A target is a pool or a transaction.
type target interface {
	ExecContext(context.Context, string, ...any) (sql.Result, error)
	QueryContext(context.Context, string, ...any) (*sql.Rows, error)
	QueryRowContext(context.Context, string, ...any) *sql.Row
	PrepareContext(context.Context, string) (*sql.Stmt, error)
}

func (st statement) runOn(ctx context.Context, to target) (r reply, err error) {
	switch {
	case st.use == prepare:
		r.stmt, err = to.PrepareContext(ctx, st.query)
	case st.use == fetchOne:
		r.row = to.QueryRowContext(ctx, st.query, st.args...)
		err = r.row.Err()
	case st.use == fetch && st.prepared != nil:
		r.rows, err = st.prepared.QueryContext(ctx, st.args...)
	case st.use == fetch:
		r.rows, err = to.QueryContext(ctx, st.query, st.args...)
	case st.prepared != nil:
		r.result, err = st.prepared.ExecContext(ctx, st.args...)
	default:
		r.result, err = to.ExecContext(ctx, st.query, st.args...)
	}
	return r, err
}

// send runs st where the scope s says, unless it must be refused.
func (db *DB) send(ctx context.Context, s scope, st statement) (reply, error) {
	if s.level == nil {
		r, err := db.sendToPool(ctx, s, st)
		return r, explain(ctx, s.readOnly, err)
	}
	l, t := s.level, s.level.t
	t.mu.Lock()
	defer t.mu.Unlock()
	if st.bound {
		l = t.top
	}
	if err := l.usable(); err != nil {
		return reply{}, explain(ctx, false, err)
	}
	if err := ctx.Err(); err != nil {
		return reply{}, err
	}
	readOnly := s.readOnly || t.guards > 0
	if readOnly {
		if err := t.screen(ctx, st); err != nil {
			return reply{}, explain(ctx, true, err)
		}
	}
	r, err := t.run(t.limitOnServer(ctx, l), st)
	if err != nil {
		err = explain(ctx, readOnly, err)
		t.noteFailure(err)
		return reply{}, err
	}
	if st.use != prepare {
		t.failure = nil
		t.watchRows(r)
	}
	return r, nil
}

func (db *DB) sendToPool(ctx context.Context, s scope, st statement) (reply, error) {
	if s.readOnly {
		if v := classify(db.engine.known(), st.query); forbidden(v) {
			return reply{}, refusal(v)
		}
	}
	w, err := db.waiters.add(s.held, db.primary)
	if err != nil {
		return reply{}, err
	}
	defer db.waiters.remove(w)
	return st.runOn(ctx, db.primary.DB)
}

// A failedContext is done, with an error of choice. It is the one way to make
// an sql.Row that holds that error: a pool given it takes no connection.
type failedContext struct {
	context.Context
	err error
}

func (c failedContext) Err() error { return c.err }

func (failedContext) Done() <-chan struct{} {
	done := make(chan struct{})
	close(done)
	return done
}
