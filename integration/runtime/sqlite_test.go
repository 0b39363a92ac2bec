package runtime

import (
	"context"
	"database/sql"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/tx"
	"modernc.org/sqlite"
)

func init() { sql.Register("wrapped-sqlite", wrapper((&sqlite.Driver{}).Open)) }

func TestSQLite(t *testing.T) {
	check(t, "sqlite", txtest.SQLite("sqlite"), nil)
	check(t, "wrapped", txtest.SQLite("wrapped-sqlite"), nil)
}

func TestSQLiteBeginTimeout(t *testing.T) { checkBeginTimeout(t, "sqlite", txtest.SQLite("sqlite")) }

func TestSQLiteTracing(t *testing.T) { checkTracing(t, "sqlite", txtest.SQLite("sqlite")) }

// checkBeginTimeout has BEGIN IMMEDIATE wait for a writer that ends only after
// Run has returned. Were Timeout ignored, Run would fail with "database is locked".
func checkBeginTimeout(t *testing.T, driver string, e txtest.Engine) {
	pool, err := sql.Open(driver, e.Create(t).DSN+"&_txlock=immediate")
	must(t, err)
	defer pool.Close()
	db := tx.New(pool)
	writer, err := pool.Begin()
	must(t, err)
	err = db.Run(t.Context(), nothing, tx.Timeout(100*time.Millisecond))
	must(t, writer.Rollback())
	if !errors.Is(err, context.DeadlineExceeded) || strings.Contains(err.Error(), "locked") {
		t.Errorf("got %v, want the deadline alone", err)
	}
	must(t, db.Run(t.Context(), nothing))
	eventually(t, "the abandoned connection is returned", func() bool { return pool.Stats().InUse == 0 })
}

func TestSQLiteCancelKeepsAnInMemoryDatabase(t *testing.T) {
	pool, err := sql.Open("sqlite", ":memory:")
	must(t, err)
	defer pool.Close()
	pool.SetMaxOpenConns(1)
	execute(t, pool, "CREATE TABLE notes (text TEXT)")
	db := tx.New(pool)
	for _, scope := range []func(context.Context, func(context.Context) error, ...tx.Option) error{db.Run, db.ReadOnly} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := scope(ctx, func(context.Context) error { cancel(); return nil }); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want context.Canceled", err)
		}
		execute(t, pool, "DELETE FROM notes")
	}
}
