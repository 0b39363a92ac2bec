//go:build cgo

package runtime

import (
	"database/sql"
	"errors"
	"path/filepath"
	"testing"

	"github.com/mattn/go-sqlite3"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/internal/sqlclass"
)

// TestMattn covers the SQLite driver that reports a query's errors only when
// its rows are read.
func TestMattn(t *testing.T) {
	check(t, "sqlite3", mattn(), nil)
}

func TestMattnBeginTimeout(t *testing.T) { checkBeginTimeout(t, "sqlite3", mattn()) }

func TestMattnTracing(t *testing.T) { checkTracing(t, "sqlite3", mattn()) }

func mattn() txtest.Engine {
	return txtest.Engine{
		Dialect: sqlclass.SQLite,
		Create: func(t testing.TB) txtest.Database {
			dsn := filepath.Join(t.TempDir(), "test.db") + "?_busy_timeout=30000&_journal_mode=wal&_sync=off&_foreign_keys=on"
			return txtest.Database{DSN: dsn, Open: func() *sql.DB {
				pool, err := sql.Open("sqlite3", dsn)
				must(t, err)
				return pool
			}}
		},
		IsRefusal: func(err error) bool {
			e, ok := errors.AsType[sqlite3.Error](err)
			return ok && e.Code == sqlite3.ErrReadonly
		},
	}
}
