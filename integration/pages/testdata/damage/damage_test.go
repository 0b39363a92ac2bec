package damage

import (
	"database/sql"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	_ "modernc.org/sqlite"

	"github.com/rolint/rolint/integration/internal/server"
)

// A trial runs one example on a new database, and reports whether the damage was done.
type trial func(*database) (damaged bool)

// A page has the trials of a rule's two examples.
type page struct {
	rule      string
	bad, good trial
}

// A database is empty when a trial starts.
type database struct {
	*testing.T
	dsn string
	// pool is for the example, and observer for the trial itself.
	pool, observer *sql.DB
}

func run(t *testing.T, driver string, newDSN func(*testing.T) string, pages []page) {
	for _, p := range pages {
		for _, side := range []struct {
			name    string
			trial   trial
			damages bool
		}{{"bad", p.bad, true}, {"good", p.good, false}} {
			t.Run(p.rule+"/"+side.name, func(t *testing.T) {
				db := &database{T: t, dsn: newDSN(t)}
				db.pool, db.observer = db.open(driver), db.open(driver)
				if damaged := side.trial(db); damaged != side.damages {
					t.Errorf("damage done: %t, want %t", damaged, side.damages)
				}
			})
		}
	}
}

func TestPostgreSQL(t *testing.T) {
	s := server.Postgres(t)
	run(t, "pgx", func(t *testing.T) string { return s.DSN(s.CreateDatabase(t)) }, postgresPages)
}

func TestMariaDB(t *testing.T) {
	s := server.MariaDB(t)
	run(t, "mysql", func(t *testing.T) string { return s.DSN(s.CreateDatabase(t)) }, mariaDBPages)
}

func TestSQLite(t *testing.T) {
	run(t, "sqlite", func(t *testing.T) string { return filepath.Join(t.TempDir(), "shop.db") }, sqlitePages)
}

func (db *database) open(driver string) *sql.DB {
	pool, err := sql.Open(driver, db.dsn)
	db.must(err)
	db.Cleanup(func() { pool.Close() })
	return pool
}

func (db *database) must(err error) {
	db.Helper()
	if err != nil {
		db.Fatal(err)
	}
}

func (db *database) exec(statements ...string) {
	db.Helper()
	for _, s := range statements {
		_, err := db.observer.Exec(s)
		db.must(err)
	}
}

func (db *database) number(query string) (n int) {
	db.Helper()
	db.must(db.observer.QueryRow(query).Scan(&n))
	return n
}

// begin starts a rival transaction with some statements.
func (db *database) begin(statements ...string) *sql.Tx {
	db.Helper()
	tx, err := db.observer.Begin()
	db.must(err)
	for _, s := range statements {
		_, err := tx.Exec(s)
		db.must(err)
	}
	return tx
}

// await returns once a condition holds. The test's timeout ends it otherwise.
func await(condition func() bool) {
	for !condition() {
		time.Sleep(5 * time.Millisecond)
	}
}

// awaitBlocked returns once a PostgreSQL session waits for a lock.
func (db *database) awaitBlocked() {
	await(func() bool {
		return db.number("SELECT count(*) FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'") > 0
	})
}

// start runs f in a goroutine.
func start(f func() error) <-chan error {
	done := make(chan error, 1)
	go func() { done <- f() }()
	return done
}

// inGoroutine reports whether some goroutine's stack, or the state above it, has all of some texts.
func inGoroutine(texts ...string) bool {
	buf := make([]byte, 1<<20)
	for stack := range strings.SplitSeq(string(buf[:runtime.Stack(buf, true)]), "\n\n") {
		if !slices.ContainsFunc(texts, func(text string) bool { return !strings.Contains(stack, text) }) {
			return true
		}
	}
	return false
}
