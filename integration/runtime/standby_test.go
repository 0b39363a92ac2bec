package runtime

import (
	"context"
	"database/sql"
	"errors"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/integration/internal/txtest"
	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func execute(t testing.TB, pool *sql.DB, query string) {
	t.Helper()
	_, err := pool.Exec(query)
	must(t, err)
}

func waitUntil(t *testing.T, pool *sql.DB, condition string) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(10 * time.Millisecond) {
		var ok bool
		err := pool.QueryRow("SELECT " + condition).Scan(&ok)
		if ok {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("timed out waiting until %s: %v", condition, err)
		}
	}
}

// TestStandbyContract runs the contract with read-only transactions on a
// standby. Each commit waits until the standby has applied it.
func TestStandbyContract(t *testing.T) {
	primary := server.Postgres(t)
	standby := server.Standby(t, primary)
	admin := primary.Open(t, "pgx", "postgres")
	execute(t, admin, "ALTER SYSTEM SET synchronous_standby_names = '*'")
	execute(t, admin, "ALTER SYSTEM SET synchronous_commit = remote_apply")
	execute(t, admin, "SELECT pg_reload_conf()")
	waitUntil(t, admin, "count(*) = 1 FROM pg_stat_replication WHERE sync_state = 'sync'")

	for driver, isRefusal := range map[string]func(error) bool{"pgx": pgxRefusal, "postgres": pqRefusal} {
		check(t, driver, txtest.Engine{
			Dialect:   sqlclass.Postgres,
			IsRefusal: isRefusal,
			Create: func(t testing.TB) txtest.Database {
				name := primary.CreateDatabase(t)
				return txtest.Database{
					DSN:         primary.DSN(name),
					Open:        func() *sql.DB { return primary.Open(t, driver, name) },
					OpenReplica: func() *sql.DB { return standby.Open(t, driver, name) },
				}
			},
		}, nil)
	}
}

func TestStandby(t *testing.T) {
	primary := server.Postgres(t)
	execute(t, primary.Open(t, "pgx", "postgres"), "CREATE TABLE items (id integer)")
	standby := server.Standby(t, primary)

	for _, driver := range []string{"pgx", "postgres"} {
		t.Run(driver, func(t *testing.T) {
			ctx := t.Context()
			pool, replica := primary.Open(t, driver, "postgres"), standby.Open(t, driver, "postgres")
			db := tx.New(pool, tx.WithReplicas(replica))
			want := func(when string, onStandby bool, rows int, opts ...tx.Option) {
				t.Helper()
				var recovering bool
				var n int
				must(t, db.ReadOnly(ctx, func(ctx context.Context) error {
					return db.QueryRowContext(ctx, "SELECT pg_is_in_recovery(), count(*) FROM items").Scan(&recovering, &n)
				}, opts...))
				if recovering != onStandby || n != rows {
					t.Errorf("%s: on the standby %v, %d rows; want %v, %d", when, recovering, n, onStandby, rows)
				}
			}

			execute(t, replica, "SELECT pg_wal_replay_pause()")
			waitUntil(t, replica, "pg_get_wal_replay_pause_state() = 'paused'")
			execute(t, pool, "INSERT INTO items VALUES (1)")
			want("lagging", true, 0)
			want("lagging, with OnPrimary", false, 1, tx.OnPrimary)
			must(t, db.Run(ctx, func(ctx context.Context) error {
				db.AfterCommit(ctx, func(ctx context.Context) {
					must(t, db.ReadOnly(ctx, func(ctx context.Context) error {
						return db.QueryRowContext(ctx, "SELECT id FROM items").Scan(new(int))
					}))
				})
				return nil
			}))
			execute(t, replica, "SELECT pg_wal_replay_resume()")
			waitUntil(t, replica, "count(*) = 1 FROM items")
			want("caught up", true, 1)

			notify := func(ctx context.Context) error {
				_, err := db.ExecContext(ctx, "NOTIFY events")
				return err
			}
			if err := db.ReadOnly(ctx, notify); !errors.Is(err, tx.ErrReadOnly) {
				t.Errorf("NOTIFY on the standby: got %v, want ErrReadOnly", err)
			}
			must(t, db.ReadOnly(ctx, notify, tx.OnPrimary))

			calls := 0
			err := db.ReadOnly(ctx, func(ctx context.Context) error {
				calls++
				want("beside an open transaction", true, 1) // leaves an idle connection to go stale
				standby.Stop(t)
				return db.QueryRowContext(ctx, "SELECT 1").Scan(new(int))
			})
			if err == nil || calls != 1 {
				t.Errorf("losing the standby midway: error %v after %d calls, want an error after 1", err, calls)
			}
			for range 3 {
				want("stopped", false, 1)
			}
			standby.Start(t)
			waitUntil(t, replica, "count(*) = 1 FROM items")
			want("restarted", true, 1)

			execute(t, pool, "DELETE FROM items")
			waitUntil(t, replica, "count(*) = 0 FROM items")
			if s := db.Stats(); s.ReadOnly+s.Primary.InUse+s.Replicas[0].InUse != 0 {
				t.Errorf("left open: %+v", s)
			}
		})
	}
}

// TestRestart checks that dead connections in the pool do not fail a begin
// where database/sql's own BeginTx would have tried again.
func TestRestart(t *testing.T) {
	s := server.Postgres(t)
	pool := s.Open(t, "postgres", "postgres")
	pool.SetMaxIdleConns(8)
	db := tx.New(pool)
	var fill func(ctx context.Context) error
	fill = func(ctx context.Context) error {
		if pool.Stats().InUse == 8 {
			return nil
		}
		return db.Run(ctx, fill, tx.RequiresNew)
	}
	must(t, fill(t.Context()))
	s.Stop(t)
	s.Start(t)
	must(t, fill(t.Context()))
}
