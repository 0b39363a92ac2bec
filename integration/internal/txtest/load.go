package txtest

import (
	"context"
	"database/sql"
	"errors"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/rolint/rolint/tx"
)

// Load runs transactions from several goroutines, with random cancels,
// timeouts and panics, and checks that nothing leaks, that every acknowledged
// commit is there, whole, and that no refused one is. If kill is not nil, it
// is called now and then to end one of the other connections to the database.
func Load(t *testing.T, e Engine, rounds int, kill func(peer *sql.DB)) {
	const workers = 6
	f := newFixture(t, e)
	f.pool.SetMaxOpenConns(4)
	f.peer.SetMaxOpenConns(1)
	f.wantCommitted()
	goroutines := runtime.NumGoroutine()

	fates := make([]fate, workers*rounds)
	var wg sync.WaitGroup
	for w := range workers {
		wg.Go(func() {
			r := rand.New(rand.NewPCG(1, uint64(w)))
			for n := w * rounds; n < (w+1)*rounds; n++ {
				if kill != nil && r.IntN(12) == 0 {
					kill(f.peer)
				}
				fates[n] = f.attempt(r, n)
			}
		})
	}
	wg.Wait()
	f.ok(f.ctx.Err())

	ids := f.committed()
	has := func(id int) bool { _, ok := slices.BinarySearch(ids, id); return ok }
	tally := map[fate]int{}
	for n, fate := range fates {
		tally[fate]++
		first, undone, last := has(3*n), has(3*n+1), has(3*n+2)
		if undone || first != last || fate == acknowledged && !first || fate == refused && first {
			t.Errorf("attempt %d was %s, but its rows are there: %v, %v, %v", n, fate, first, undone, last)
		}
	}
	t.Log(tally)
	if kill == nil && tally[inDoubt] > 0 {
		t.Errorf("commits are in doubt though no connection was lost: %v", tally)
	}
	if tally[acknowledged] == 0 || tally[refused] == 0 {
		t.Errorf("the load did not cover both outcomes: %v", tally)
	}

	f.checkClean()
	f.db.SQL().Close()
	f.pool.SetMaxIdleConns(0) // drivers keep a goroutine for each connection
	if f.replica != nil {
		f.replica.SetMaxIdleConns(0)
	}
	f.eventually("the goroutines end", func() bool { return runtime.NumGoroutine() <= goroutines })
}

type fate string

const (
	acknowledged fate = "acknowledged"
	refused      fate = "refused"
	inDoubt      fate = "in doubt" // the connection was lost during COMMIT
)

// attempt runs one transaction that writes rows 3n and 3n+2, or neither, and
// tries to write 3n+1 in a way that must not last.
func (f *fixture) attempt(r *rand.Rand, n int) (result fate) {
	ctx, cancel := context.WithCancel(f.ctx)
	defer cancel()
	if r.IntN(4) == 0 {
		defer time.AfterFunc(time.Duration(r.IntN(5000))*time.Microsecond, cancel).Stop()
	}
	mishap := func() error {
		switch r.IntN(30) {
		case 0:
			panic(errBoom)
		case 1:
			cancel()
		case 2:
			return errBoom
		}
		return nil
	}
	stray := func(ctx context.Context) error {
		return errors.Join(mishap(), f.insert(ctx, 3*n+1), mishap(), errBoom)
	}
	read := func(ctx context.Context) error {
		return errors.Join(f.ways("SELECT count(*) FROM items")[r.IntN(6)](ctx), mishap())
	}

	result = refused
	hooked := false
	panicked := recovered(func() {
		if r.IntN(4) == 0 {
			f.db.ReadOnly(ctx, func(ctx context.Context) error { return errors.Join(read(ctx), f.insert(ctx, 3*n+1)) })
			return
		}
		err := f.db.Run(ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(context.Context) { hooked = true })
			if err := f.insert(ctx, 3*n); err != nil {
				return err
			}
			switch r.IntN(4) { // these errors are ignored on purpose
			case 0:
				f.db.Run(ctx, stray, tx.Nested)
			case 1:
				f.db.ReadOnly(ctx, stray, tx.Nested)
			case 2:
				f.db.ReadOnly(ctx, read)
			case 3:
				f.db.ReadOnly(ctx, read, tx.RequiresNew, tx.Timeout(20*time.Millisecond))
			}
			return errors.Join(f.insert(ctx, 3*n+2), mishap())
		})
		if err == nil {
			result = acknowledged
		} else if errors.Is(err, tx.ErrCommitUnknown) {
			result = inDoubt
		}
	})
	if panicked != nil && panicked != errBoom {
		f.Errorf("attempt %d: panic: %v", n, panicked)
	}
	equal(f, "the hook ran", hooked, result == acknowledged)
	return result
}
