package txtest

import (
	"database/sql"
	"errors"
	"path/filepath"
	"testing"

	"github.com/rolint/rolint/internal/sqlclass"
	"modernc.org/sqlite"
)

// SQLite is embedded SQLite through modernc.org/sqlite, under the given
// driver name: "sqlite", or that of a wrapper.
func SQLite(driver string) Engine {
	return Engine{
		Dialect: sqlclass.SQLite,
		Create: func(t testing.TB) Database {
			dsn := filepath.Join(t.TempDir(), "test.db") +
				"?_pragma=busy_timeout(30000)&_pragma=journal_mode(wal)&_pragma=synchronous(off)&_pragma=foreign_keys(on)"
			return Database{DSN: dsn, Open: func() *sql.DB {
				pool, err := sql.Open(driver, dsn)
				if err != nil {
					t.Fatal(err)
				}
				return pool
			}}
		},
		IsRefusal: func(err error) bool {
			e, ok := errors.AsType[*sqlite.Error](err)
			return ok && e.Code() == 8
		},
	}
}
