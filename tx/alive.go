package tx

import (
	"database/sql/driver"
	"errors"
	"reflect"
	"strings"

	"github.com/rolint/rolint/internal/sqlclass"
)

// When a statement fails, MySQL and SQLite may roll back the whole transaction,
// after which each statement would commit by itself. Which errors do that
// depends on the version and the settings, so after any failure the database is
// asked whether the transaction is still open. PostgreSQL refuses further
// statements by itself.

// noteFailure dooms the transaction if err made the database roll it back.
func (t *transaction) noteFailure(err error) {
	if t.failure == nil {
		t.failure = err
	}
	if t.lost == nil && !t.alive() {
		t.lose(err)
	}
}

func (t *transaction) alive() bool {
	switch t.dialect {
	case sqlclass.MySQL:
		return t.aliveMySQL()
	case sqlclass.SQLite:
		// BEGIN fails inside a transaction. If it works, lose rolls it back.
		err := t.probe("BEGIN")
		return err != nil && strings.Contains(err.Error(), "within a transaction")
	}
	return true
}

func (t *transaction) aliveMySQL() bool {
	var autocommit bool
	if err := t.tx.QueryRowContext(t.ctx, "SELECT @@autocommit").Scan(&autocommit); err != nil {
		return false
	}
	if autocommit {
		// Outside a transaction, a savepoint ends with the statement that sets it.
		return t.exec("SAVEPOINT tx_alive") == nil && t.exec("RELEASE SAVEPOINT tx_alive") == nil
	}
	// Here the savepoint would begin a new transaction. This is refused inside one.
	err := t.probe("SET TRANSACTION READ WRITE")
	return err != nil && strings.Contains(err.Error(), "Error 1568")
}

// checkAborted returns an error if PostgreSQL can no longer commit, because of
// a failure that the scope's function ignored. COMMIT would not say which, and
// on a connection that the failure closed, its outcome would seem unknown.
func (t *transaction) checkAborted() error {
	if t.dialect == sqlclass.Postgres && t.failure != nil && t.exec("SELECT 1") != nil {
		return rollbackOnly(t.failure)
	}
	return nil
}

// probe runs a statement that is expected to fail. It goes beneath any tracing
// wrapper that lets it, where the failure would be recorded as an error.
func (t *transaction) probe(query string) error {
	err := errors.ErrUnsupported
	t.conn.Raw(func(conn any) error {
		if execer, ok := unwrap(conn).(driver.ExecerContext); ok {
			_, err = execer.ExecContext(t.ctx, query, nil)
		}
		return nil
	})
	if err == errors.ErrUnsupported || err == driver.ErrSkip {
		_, err = t.conn.ExecContext(t.ctx, query)
	}
	return err
}

// unwrap returns the innermost connection that conn offers, by a method or by
// embedding it.
func unwrap(conn any) any {
	for range maxWrappers {
		if wrapper, ok := conn.(interface{ Raw() driver.Conn }); ok {
			conn = wrapper.Raw()
			continue
		}
		v := reflect.Indirect(reflect.ValueOf(conn))
		if v.Kind() != reflect.Struct {
			break
		}
		field, ok := v.Type().FieldByName("Conn")
		if !ok || len(field.Index) > 1 || field.Type != reflect.TypeFor[driver.Conn]() {
			break
		}
		conn = v.Field(field.Index[0]).Interface()
	}
	return conn
}
