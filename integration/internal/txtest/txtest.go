// Package txtest holds the contract of package tx as tests, so that the same
// ones run on every database and driver.
package txtest

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// An Engine is a database and a driver for it.
type Engine struct {
	Dialect sqlclass.Dialect

	// Create makes an empty database that lasts as long as the test.
	Create func(t testing.TB) Database

	// IsRefusal reports whether err wraps the driver's own error for a write in
	// a read-only transaction.
	IsRefusal func(err error) bool
}

// A Database opens a new pool on each call of its functions.
type Database struct {
	DSN         string
	Open        func() *sql.DB
	OpenReplica func() *sql.DB // optional; it must not lag
}

// Contract runs the tests of the contract as subtests.
func Contract(t *testing.T, e Engine) {
	for _, c := range slices.Concat(propagationCases, readOnlyCases, savepointCases, lifetimeCases, hookCases, poolCases, engineCases,
		lossCases, panicCases, nestedTimeoutCases, queueCases, routingCases, retryCases, bridgeCases, faultCases) {
		t.Run(c.name, func(t *testing.T) { c.run(newFixture(t, e)) })
	}
}

type testCase struct {
	name string
	run  func(f *fixture)
}

// A fixture is a DB over a new database with the table items. When the test
// ends, it checks that nothing was left behind.
type fixture struct {
	*testing.T
	Engine
	Database
	pool    *sql.DB
	peer    *sql.DB // a second pool, which sees only what was committed
	replica *sql.DB // nil if there is none
	db      *tx.DB
	ctx     context.Context // its deadline turns a hang into a failure
}

func newFixture(t *testing.T, e Engine) *fixture {
	f := &fixture{T: t, Engine: e, Database: e.Create(t)}
	var cancel context.CancelFunc
	f.ctx, cancel = context.WithTimeout(context.Background(), 2*time.Minute)
	t.Cleanup(cancel)
	f.pool, f.peer = f.newPool(), f.newPool()
	f.db = tx.New(f.pool)
	t.Cleanup(func() { f.db.SQL().Close() })
	if f.OpenReplica != nil {
		f.replica = f.OpenReplica()
		t.Cleanup(func() { f.replica.Close() })
		f.db = tx.New(f.pool, tx.WithReplicas(f.replica))
	}
	f.setUp("CREATE TABLE items (id integer PRIMARY KEY)")
	t.Cleanup(f.checkClean)
	return f
}

func (f *fixture) newPool() *sql.DB {
	pool := f.Open()
	pool.SetMaxIdleConns(16) // keep every connection, for checkClean to see
	f.Cleanup(func() { pool.Close() })
	return pool
}

func (f *fixture) setUp(statements ...string) {
	f.Helper()
	for _, s := range statements {
		_, err := f.peer.ExecContext(f.ctx, s)
		f.ok(err)
	}
}

// checkClean checks that no transaction is open, and that a write on each
// pooled connection is accepted and commits by itself.
func (f *fixture) checkClean() {
	f.eventually("all connections are returned", func() bool { return f.inUse() == 0 })
	if s := f.db.Stats(); s.ReadOnly != 0 || s.ReadWrite != 0 {
		f.Errorf("transactions left open: %+v", s)
	}
	for i := range f.pool.Stats().Idle {
		conn, err := f.pool.Conn(f.ctx)
		f.ok(err)
		defer conn.Close()
		if conn.PingContext(f.ctx) != nil {
			continue // killed, so it holds no state
		}
		id := -1 - i
		if _, err := conn.ExecContext(f.ctx, insertSQL(id)); err != nil {
			f.Errorf("a pooled connection cannot write: %v", err)
		} else if !slices.Contains(f.committed(), id) {
			f.Error("a pooled connection is still in a transaction")
		}
	}
}

// inUse counts the connections taken from the primary and the replicas.
func (f *fixture) inUse() int {
	s := f.db.Stats()
	n := s.Primary.InUse
	for _, r := range s.Replicas {
		n += r.InUse
	}
	return n
}

var errBoom = errors.New("boom")

func insertSQL(id int) string { return fmt.Sprintf("INSERT INTO items (id) VALUES (%d)", id) }

// param is the engine's first placeholder.
func (f *fixture) param() string {
	if f.Dialect == sqlclass.Postgres {
		return "$1"
	}
	return "?"
}

func (f *fixture) insert(ctx context.Context, id int) error {
	_, err := f.db.ExecContext(ctx, "INSERT INTO items (id) VALUES ("+f.param()+")", id)
	return err
}

// inserts returns a scope's function that inserts id and then returns result.
func (f *fixture) inserts(id int, result error) func(context.Context) error {
	return func(ctx context.Context) error {
		if err := f.insert(ctx, id); err != nil {
			return err
		}
		return result
	}
}

func (f *fixture) count(ctx context.Context) (n int) {
	f.Helper()
	f.ok(f.db.QueryRowContext(ctx, "SELECT count(*) FROM items").Scan(&n))
	return n
}

func (f *fixture) committed() []int {
	f.Helper()
	rows, err := f.peer.QueryContext(f.ctx, "SELECT id FROM items ORDER BY id")
	f.ok(err)
	defer rows.Close()
	var ids []int
	for rows.Next() {
		var id int
		f.ok(rows.Scan(&id))
		ids = append(ids, id)
	}
	f.ok(rows.Err())
	return ids
}

func (f *fixture) wantCommitted(want ...int) {
	f.Helper()
	if got := f.committed(); !slices.Equal(got, want) {
		f.Errorf("committed rows are %v, want %v", got, want)
	}
}

func (f *fixture) ok(err error) {
	f.Helper()
	if err != nil {
		f.Fatalf("unexpected error: %v", err)
	}
}

// is checks that err wraps all of want.
func (f *fixture) is(err error, want ...error) {
	f.Helper()
	for _, w := range want {
		if !errors.Is(err, w) {
			f.Errorf("got error %v, want %v", err, w)
		}
	}
}

func (f *fixture) fails(err error, what string) {
	f.Helper()
	if err == nil {
		f.Errorf("%s succeeded", what)
	}
}

func equal[T comparable](f *fixture, what string, got, want T) {
	f.Helper()
	if got != want {
		f.Errorf("%s = %v, want %v", what, got, want)
	}
}

func (f *fixture) eventually(what string, cond func() bool) {
	f.Helper()
	for deadline := time.Now().Add(30 * time.Second); !cond(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			f.Fatalf("timed out waiting until %s", what)
		}
	}
}

func (f *fixture) notCalled(context.Context) error {
	f.Error("the function of a refused scope was called")
	return nil
}

func nothing(context.Context) error { return nil }

// recovered returns what fn panics with.
func recovered(fn func()) (value any) {
	defer func() { value = recover() }()
	fn()
	return nil
}

// A method is DB.Run or DB.ReadOnly.
type method func(context.Context, func(context.Context) error, ...tx.Option) error
