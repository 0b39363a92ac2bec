package runtime

import (
	"context"
	"errors"
	"testing"
	"time"

	"github.com/rolint/rolint/integration/internal/server"
	"github.com/rolint/rolint/tx"
)

func nothing(context.Context) error { return nil }

func eventually(t *testing.T, what string, cond func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !cond(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("timed out waiting until %s", what)
		}
	}
}

// checkSilentCommit stops the network just before COMMIT, until Run has returned.
func checkSilentCommit(t *testing.T, s *server.Server, driver string) {
	t.Parallel() // it is mostly a wait
	relay := s.NewRelay(t)
	pool := relay.Open(t, driver, s.CreateDatabase(t))
	execute(t, pool, "CREATE TABLE items (id integer)")
	db := tx.New(pool)
	thaw := func() {}
	err := db.Run(t.Context(), func(ctx context.Context) error {
		db.AfterCommit(ctx, func(context.Context) { t.Error("a hook ran") })
		_, err := db.ExecContext(ctx, "INSERT INTO items VALUES (1)")
		thaw = relay.Freeze()
		return err
	}, tx.Timeout(3*time.Second))
	thaw()
	if !errors.Is(err, tx.ErrCommitUnknown) {
		t.Errorf("got %v, want ErrCommitUnknown", err)
	}
	eventually(t, "the connection is returned", func() bool { return pool.Stats().InUse == 0 })
}

// checkSilentReplica stops the network to a replica that has idle connections.
func checkSilentReplica(t *testing.T, s *server.Server, driver string) {
	t.Parallel() // it is mostly a wait
	relay, name := s.NewRelay(t), s.CreateDatabase(t)
	primary, replica := s.Open(t, driver, name), relay.Open(t, driver, name)
	db := tx.New(primary, tx.WithReplicas(replica))
	onReplica := func() (on bool) {
		must(t, db.ReadOnly(t.Context(), func(ctx context.Context) error {
			on = primary.Stats().InUse == 0
			return db.QueryRowContext(ctx, "SELECT 1").Scan(new(int))
		}))
		return on
	}
	eventually(t, "the replica is used", onReplica)

	thaw := relay.Freeze()
	defer thaw()
	for range 5 {
		if onReplica() {
			t.Fatal("a read ran on the silent replica")
		}
	}
	if n := replica.Stats().InUse; n > 2 {
		t.Errorf("the silent replica was tried %d times, want one read and at most one check", n)
	}
	thaw()
	eventually(t, "the replica is used again", onReplica)
}
