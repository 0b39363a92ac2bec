// Package recipes tests the recipes of docs/tx.md with the real libraries.
// Package std is sqlc's output for testdata/libraries/sqlc.
package recipes

import (
	"context"
	"database/sql"
	"errors"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/tx"
)

// A store is what an application builds with a library, once, at start-up.
type store struct {
	remove func(ctx context.Context, id int64) error
	count  func(ctx context.Context) (int, error)
	// removeThen removes in a transaction of the library's, whose function then returns result.
	removeThen func(ctx context.Context, id int64, result error) error
}

// A fixture is a database with the users 1 to 4, behind a pool of one, so that
// a statement that misses its transaction cannot run.
type fixture struct {
	*testing.T
	driver string
	db     *tx.DB
	peer   *sql.DB
	ctx    context.Context
}

var errBoom = errors.New("boom")

func TestRecipes(t *testing.T) {
	for driver, start := range map[string]func(*testing.T) func(*testing.T) *sql.DB{
		"pgx":      func(t *testing.T) func(*testing.T) *sql.DB { return onServer(t, server.Postgres(t), "pgx") },
		"postgres": func(t *testing.T) func(*testing.T) *sql.DB { return onServer(t, server.Postgres(t), "postgres") },
		"mysql":    func(t *testing.T) func(*testing.T) *sql.DB { return onServer(t, server.MariaDB(t), "mysql") },
		"sqlite": func(t *testing.T) func(*testing.T) *sql.DB {
			database := txtest.SQLite("sqlite").Create(t)
			return func(t *testing.T) *sql.DB {
				pool := database.Open()
				t.Cleanup(func() { pool.Close() })
				return pool
			}
		},
	} {
		t.Run(driver, func(t *testing.T) {
			open := start(t)
			for name, recipe := range recipes {
				t.Run(name, func(t *testing.T) {
					f := newFixture(t, driver, open)
					f.check(recipe(f, f.db))
				})
			}
			t.Run("GORM associations", func(t *testing.T) { checkAssociations(newFixture(t, driver, open)) })
		})
	}
}

func onServer(t *testing.T, s *server.Server, driver string) func(*testing.T) *sql.DB {
	name := s.CreateDatabase(t)
	return func(t *testing.T) *sql.DB { return s.Open(t, driver, name) }
}

func newFixture(t *testing.T, driver string, open func(*testing.T) *sql.DB) *fixture {
	pool := open(t)
	pool.SetMaxOpenConns(1)
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	t.Cleanup(cancel)
	f := &fixture{T: t, driver: driver, db: tx.New(pool), peer: open(t), ctx: ctx}
	f.setUp("DROP TABLE IF EXISTS users",
		"CREATE TABLE users (id bigint PRIMARY KEY, name text NOT NULL)",
		"INSERT INTO users VALUES (1, 'a'), (2, 'b'), (3, 'c'), (4, 'd')")
	return f
}

func (f *fixture) check(s store) {
	// The library sees the transaction's work, and is undone with it.
	f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
		f.ok(s.remove(ctx, 1))
		_, err := f.db.ExecContext(ctx, "DELETE FROM users WHERE id = 2")
		f.ok(err)
		if n, err := s.count(ctx); n != 2 {
			f.Errorf("counted %d users in the transaction, want 2: %v", n, err)
		}
		return errBoom
	}), errBoom)
	f.is(f.db.ReadOnly(f.ctx, func(ctx context.Context) error { return s.remove(ctx, 1) }), tx.ErrReadOnly)
	f.wantUsers(1, 2, 3, 4)

	f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
		f.is(f.db.Run(ctx, func(ctx context.Context) error { return errors.Join(s.remove(ctx, 2), errBoom) }, tx.Nested), errBoom)
		f.is(f.db.ReadOnly(ctx, func(ctx context.Context) error { return s.remove(ctx, 3) }, tx.Nested), tx.ErrReadOnly)
		return s.remove(ctx, 1)
	}))
	f.ok(s.remove(f.ctx, 2))
	f.wantUsers(3, 4)

	if s.removeThen == nil {
		return
	}
	f.is(s.removeThen(f.ctx, 3, errBoom), errBoom)
	f.is(f.db.Run(f.ctx, func(ctx context.Context) error { return errors.Join(s.removeThen(ctx, 3, nil), errBoom) }), errBoom)
	f.is(f.db.Run(f.ctx, func(ctx context.Context) error { s.removeThen(ctx, 3, errBoom); return nil }), tx.ErrRollbackOnly)
	f.wantUsers(3, 4)
	f.ok(s.removeThen(f.ctx, 3, nil))
	f.ok(f.db.Run(f.ctx, func(ctx context.Context) error { return s.removeThen(ctx, 4, nil) }))
	f.wantUsers()
}

func (f *fixture) setUp(statements ...string) {
	f.Helper()
	for _, statement := range statements {
		_, err := f.peer.ExecContext(f.ctx, statement)
		f.ok(err)
	}
}

func (f *fixture) wantUsers(want ...int) {
	f.Helper()
	rows, err := f.peer.QueryContext(f.ctx, "SELECT id FROM users ORDER BY id")
	f.ok(err)
	var got []int
	for rows.Next() {
		var id int
		f.ok(rows.Scan(&id))
		got = append(got, id)
	}
	f.ok(rows.Err())
	if !slices.Equal(got, want) {
		f.Errorf("the users are %v, want %v", got, want)
	}
}

func (f *fixture) ok(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f *fixture) is(err, want error) {
	f.Helper()
	if !errors.Is(err, want) {
		f.Errorf("got error %v, want %v", err, want)
	}
}

// TestManualShowsTheTestedCode checks that each line of code under the heading
// Libraries is a line of the recipes.
func TestManualShowsTheTestedCode(t *testing.T) {
	manual, err1 := os.ReadFile("../../docs/tx.md")
	code, err2 := os.ReadFile("libraries_test.go")
	if err := errors.Join(err1, err2); err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(manual), "\n## Libraries\n")
	section, _, _ = strings.Cut(section, "\n## ")
	blocks := strings.Split(section, "```go\n")[1:]
	if len(blocks) != 4 {
		t.Errorf("found %d recipes, want 4", len(blocks))
	}
	for _, block := range blocks {
		block, _, _ = strings.Cut(block, "```")
		for line := range strings.Lines(block) {
			line, _, _ = strings.Cut(line, "//")
			if !strings.Contains(string(code), strings.TrimSpace(line)) {
				t.Errorf("no recipe has the line %s", line)
			}
		}
	}
}
