package tx

import (
	"context"
	"fmt"
	"strings"

	"github.com/rolint/rolint/internal/sqlclass"
)

// This file keeps writes out of read-only scopes.

func classify(d sqlclass.Dialect, query string) sqlclass.Verdict {
	return sqlclass.Classifier{Dialect: d}.Classify(query)
}

// forbidden reports whether a statement writes, or would let later ones write.
func forbidden(v sqlclass.Verdict) bool {
	return v.Effect == sqlclass.Write || v.Control != sqlclass.NoControl && v.Control != sqlclass.SetReadOnly
}

func refusal(v sqlclass.Verdict) error {
	if v.Effect != sqlclass.Write {
		return fmt.Errorf("%w: a statement may not end the transaction or make it writable", ErrReadOnly)
	}
	return fmt.Errorf("%w: %s is a write", ErrReadOnly, v.What)
}

// screen returns an error if st is forbidden in a read-only scope. Where it is
// safe, the database gets to refuse it, so that the caller has the driver's
// error too. It is then executed, never queried: some drivers hold a query's
// error back until the first row is read, where it could not be wrapped.
func (t *transaction) screen(ctx context.Context, st statement) error {
	v := classify(t.dialect, st.query)
	if t.dialect == sqlclass.SQLite && t.guards > 0 && v.Effect != sqlclass.Read {
		if err := t.setQueryOnly(); err != nil {
			return err
		}
	}
	if !forbidden(v) {
		return nil
	}
	if st.use == prepare || !t.engineRefuses(st.query, v) {
		return refusal(v)
	}
	_, err := t.tx.ExecContext(ctx, st.query, st.args...)
	if err == nil {
		// It was let through, as a write to a temporary table is.
		t.top.fail(refusal(v))
		return refusal(v)
	}
	t.noteFailure(err)
	return fmt.Errorf("%w: %w", refusal(v), err)
}

// guard has the database refuse writes when a read-only scope joins a
// read-write transaction. MySQL has no way to. SQLite's way can abort a query
// whose rows are open, so screen uses it only for what is no plain read.
func (t *transaction) guard() error {
	if t.dialect != sqlclass.Postgres {
		return nil
	}
	// The end of a savepoint is the only way back to read-write.
	return t.exec("SAVEPOINT tx_read_only; SET TRANSACTION READ ONLY")
}

// setQueryOnly has SQLite refuse writes, which its drivers do not ask of it.
func (t *transaction) setQueryOnly() error {
	var on bool
	if err := t.tx.QueryRowContext(t.ctx, "PRAGMA query_only").Scan(&on); err != nil || on {
		return err
	}
	t.queryOnly = true
	return t.exec("PRAGMA query_only = ON")
}

// unguard undoes guard.
func (t *transaction) unguard() error {
	if t.dialect == sqlclass.Postgres {
		return t.exec("RELEASE SAVEPOINT tx_read_only")
	}
	if !t.queryOnly {
		return nil
	}
	if err := t.exec("PRAGMA query_only = OFF"); err != nil {
		return err
	}
	t.queryOnly = false
	return nil
}

// engineRefuses reports whether a forbidden statement can be sent without
// harm. MariaDB, for one, runs DDL in a read-only transaction and commits.
func (t *transaction) engineRefuses(query string, v sqlclass.Verdict) bool {
	if v.Control != sqlclass.NoControl {
		return false
	}
	switch t.dialect {
	case sqlclass.Postgres, sqlclass.SQLite:
		return t.readOnly || t.guards > 0
	case sqlclass.MySQL:
		switch v.What {
		case "INSERT", "UPDATE", "DELETE", "REPLACE":
			// The verdict names one write, but a list of statements may hold DDL too.
			return t.readOnly && !strings.Contains(strings.TrimRight(query, "; \t\r\n"), ";")
		}
	}
	return false
}

// isRefusal reports whether err is a database's answer to a write in a
// read-only transaction. The drivers for MySQL and SQLite have no method in
// common that gives the code, so their messages are read.
func isRefusal(err error) bool {
	if state := sqlState(err); state != "" {
		return state == "25006"
	}
	msg := err.Error()
	return strings.Contains(msg, "Error 1792") || strings.Contains(msg, "attempt to write a readonly database")
}
