package tx_test

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/rolint/rolint/tx"
)

// These tests run on the fake clock of package synctest.

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

func TestOutcomeOfCommit(t *testing.T) {
	type outcome string
	const committed, refused, unknown outcome = `tx: commit"`, "tx: rollback", "tx: commit unknown"
	for name, c := range map[string]struct {
		commit   func(context.Context) error
		rollback error // nil if the connection still works
		want     outcome
	}{
		"slower than Timeout": {func(ctx context.Context) error { return sleep(ctx, 3*time.Second) }, nil, committed},
		"never answered":      {func(ctx context.Context) error { return sleep(ctx, time.Hour) }, io.EOF, unknown},
		"refused":             {func(context.Context) error { return errBoom }, nil, refused},
		"cut off":             {func(context.Context) error { return io.EOF }, io.EOF, unknown},
		"cut off at a proxy":  {func(context.Context) error { return stateError("08006") }, nil, unknown},
		"idle for too long":   {func(context.Context) error { return stateError("25P03") }, io.EOF, refused},
	} {
		synctest.Test(t, func(t *testing.T) {
			f := &fake{answer: func(ctx context.Context, statement string) error {
				if statement == "COMMIT" {
					return c.commit(ctx)
				}
				if statement == "ROLLBACK" {
					return c.rollback
				}
				return nil
			}}
			log := make(lines, 10)
			db := tx.New(f.open(t), log.logger(slog.LevelDebug), tx.WithLongHold(0))
			hooked := false
			err := db.Run(t.Context(), func(ctx context.Context) error {
				db.AfterCommit(ctx, func(context.Context) { hooked = true })
				return nil
			}, tx.Timeout(time.Second), tx.Retry(2))
			<-log // the begin
			logged := <-log
			kept := c.want == committed
			if (err == nil) != kept || hooked != kept || errors.Is(err, tx.ErrCommitUnknown) != (c.want == unknown) || !strings.Contains(logged, string(c.want)) {
				t.Errorf("%s: error %v, hook %v, logged %s", name, err, hooked, logged)
			}
		})
	}
}

func TestRetryBacksOffAndGivesUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const conflict = stateError("40P01")
		db := tx.New(memory(t))
		var calls []time.Time
		fails := func(context.Context) error { calls = append(calls, time.Now()); return conflict }

		if err := db.Run(t.Context(), fails, tx.Retry(12)); err != conflict || len(calls) != 12 {
			t.Fatalf("got %v after %d calls", err, len(calls))
		}
		first, last := calls[1].Sub(calls[0]), calls[11].Sub(calls[10])
		if first > 10*time.Millisecond || last < time.Second/2 || last > time.Second {
			t.Errorf("the waits went from %v to %v", first, last)
		}

		err := db.Run(t.Context(), fails, tx.Retry(1000), tx.Timeout(time.Minute))
		if !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("got %v, want the deadline", err)
		}

		calls = nil
		db.Run(t.Context(), func(ctx context.Context) error { return db.Run(ctx, fails, tx.Retry(5)) })
		if len(calls) != 1 {
			t.Errorf("a joined scope was called %d times", len(calls))
		}
	})
}

// timed returns how long a read takes, and whether it ran on the only replica.
func timed(t *testing.T, db *tx.DB, opts ...tx.Option) (took time.Duration, onReplica bool) {
	start := time.Now()
	err := db.ReadOnly(t.Context(), func(context.Context) error {
		onReplica = db.Stats().Primary.InUse == 0
		return nil
	}, opts...)
	if err != nil {
		t.Error(err)
	}
	return time.Since(start), onReplica
}

func TestSilentReplica(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var delay atomic.Int64
		replica := &fake{answer: func(ctx context.Context, _ string) error { return sleep(ctx, time.Duration(delay.Load())) }}
		db := tx.New(memory(t), tx.WithReplicas(replica.open(t)))
		want := func(when string, wait time.Duration, onReplica bool, opts ...tx.Option) {
			if took, on := timed(t, db, opts...); took != wait || on != onReplica {
				t.Errorf("%s: took %v, on the replica %v", when, took, on)
			}
		}
		delay.Store(int64(time.Hour))
		want("the first read", time.Second, false)
		for range 20 {
			want("while it is silent", 0, false)
			time.Sleep(time.Second)
		}
		delay.Store(0)
		time.Sleep(time.Minute)
		want("the read that starts a check", 0, false)
		synctest.Wait()
		want("after the check", 0, true)

		// A caller in a hurry does not take a healthy replica from the others.
		delay.Store(int64(100 * time.Millisecond))
		want("in a hurry", 50*time.Millisecond, false, tx.Timeout(100*time.Millisecond))
		time.Sleep(time.Second)
		want("at leisure", 200*time.Millisecond, true)
	})
}

func TestFullReplicaIsWaitedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		replica := memory(t)
		replica.SetMaxOpenConns(1)
		db := tx.New(memory(t), tx.WithReplicas(replica))
		go db.ReadOnly(t.Context(), func(ctx context.Context) error { return sleep(ctx, time.Minute) })
		synctest.Wait()
		if took, on := timed(t, db); took != time.Minute || !on {
			t.Errorf("took %v, on the replica %v", took, on)
		}
	})
}

func TestInnerScopesComeFirst(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := memory(t)
		pool.SetMaxOpenConns(10)
		db := tx.New(pool)
		var refused atomic.Int64
		var wg sync.WaitGroup
		for range 200 {
			wg.Go(func() {
				err := db.Run(t.Context(), func(ctx context.Context) error {
					time.Sleep(100 * time.Millisecond)
					return db.Run(ctx, nothing, tx.RequiresNew)
				})
				if err != nil {
					refused.Add(1)
				}
			})
		}
		wg.Wait()
		if n := refused.Load(); n != 1 {
			t.Errorf("%d calls were refused, want the one that first filled the pool", n)
		}
	})
}

func TestReserveLapses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		pool := memory(t)
		pool.SetMaxOpenConns(2)
		db := tx.New(pool)
		err := db.Run(t.Context(), func(ctx context.Context) error {
			err := db.Run(ctx, func(ctx context.Context) error { return db.Run(ctx, nothing, tx.RequiresNew) }, tx.RequiresNew)
			if !errors.Is(err, tx.ErrPoolDeadlock) {
				t.Errorf("got %v, want ErrPoolDeadlock", err)
			}
			// These are new transactions, for which only the reserve is left.
			if err := db.Run(t.Context(), nothing, tx.Timeout(time.Second)); !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("got %v, want the deadline", err)
			}
			return db.Run(t.Context(), nothing, tx.Timeout(time.Minute))
		})
		if s := db.Stats().Primary; err != nil || s.WaitCount != 2 || s.WaitDuration != 2*time.Second {
			t.Errorf("got %v, with %d waits of %v in all", err, s.WaitCount, s.WaitDuration)
		}
	})
}
