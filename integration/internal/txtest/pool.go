package txtest

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"sync"

	"github.com/rolint/rolint/tx"
)

// together opens the scopes, waits until all are open, has each call second,
// and returns how many of them got ErrPoolDeadlock.
func (f *fixture) together(scopes []method, second func(ctx context.Context, i int) error) (deadlocks int) {
	var open, done sync.WaitGroup
	open.Add(len(scopes))
	errs := make([]error, len(scopes))
	for i, scope := range scopes {
		done.Go(func() {
			arrive := sync.OnceFunc(open.Done)
			defer arrive()
			errs[i] = scope(f.ctx, func(ctx context.Context) error {
				arrive()
				open.Wait()
				return second(ctx, i)
			})
		})
	}
	done.Wait()
	for _, err := range errs {
		if errors.Is(err, tx.ErrPoolDeadlock) {
			deadlocks++
		} else {
			f.ok(err)
		}
	}
	return deadlocks
}

var poolCases = []testCase{
	{"PoolDeadlock", func(f *fixture) {
		read := f.ways("SELECT 1")[2]
		f.db = tx.New(f.pool)
		four := []method{f.db.Run, f.db.Run, f.db.ReadOnly, f.db.Run}
		for _, mode := range []tx.Option{tx.RequiresNew, tx.NotSupported} {
			for limit, want := range map[int]int{4: 1, 5: 0, 0: 0} {
				f.pool.SetMaxOpenConns(limit)
				equal(f, "deadlocks", f.together(four, func(ctx context.Context, _ int) error {
					return f.db.Run(ctx, read, mode)
				}), want)
			}
		}
	}},
	{"PoolDeadlockOfOneCaller", func(f *fixture) {
		f.pool.SetMaxOpenConns(2)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.db.Run(ctx, func(ctx context.Context) error {
				f.is(f.db.Run(ctx, f.notCalled, tx.RequiresNew), tx.ErrPoolDeadlock)
				return f.db.Run(ctx, func(ctx context.Context) error {
					f.is(f.db.Run(ctx, f.notCalled), tx.ErrPoolDeadlock)
					for _, way := range f.ways("SELECT 1") {
						f.is(way(ctx), tx.ErrPoolDeadlock)
					}
					return nil
				}, tx.NotSupported)
			}, tx.RequiresNew))
			return f.insert(ctx, 1)
		}))
		f.wantCommitted(1)
	}},
	{"BusyPoolIsNoDeadlock", func(f *fixture) {
		f.pool.SetMaxOpenConns(2)
		equal(f, "deadlocks", f.together([]method{f.db.Run, f.db.Run}, func(ctx context.Context, i int) error {
			if i == 0 {
				for f.pool.Stats().WaitCount < 3 && ctx.Err() == nil {
					runtime.Gosched()
				}
				return nil
			}
			// Three waiters, but they hold only one connection between them.
			var wg sync.WaitGroup
			errs := make([]error, 3)
			for i := range errs {
				wg.Go(func() { errs[i] = f.db.Run(ctx, nothing, tx.RequiresNew) })
			}
			wg.Wait()
			return errors.Join(errs...)
		}), 0)
	}},
	{"DeadlockAcrossPools", func(f *fixture) {
		replica := f.newPool()
		replica.SetMaxOpenConns(1)
		f.pool.SetMaxOpenConns(1)
		f.db = tx.New(f.pool, tx.WithReplicas(replica))
		scopes := []method{f.db.Run, f.db.ReadOnly}
		equal(f, "deadlocks", f.together(scopes, func(ctx context.Context, i int) error {
			return scopes[1-i](ctx, nothing, tx.RequiresNew)
		}), 1)
	}},
	{"Replicas", func(f *fixture) {
		a, b := f.newPool(), f.newPool()
		f.db = tx.New(f.pool, tx.WithReplicas(a, b))
		var route string
		note := func(ctx context.Context) error {
			f.count(ctx)
			s := f.db.Stats()
			route += strings.Repeat("P", s.Primary.InUse) + strings.Repeat("a", s.Replicas[0].InUse) + strings.Repeat("b", s.Replicas[1].InUse) + " "
			return nil
		}
		reads := func(n int, opts ...tx.Option) string {
			route = ""
			for range n {
				f.ok(f.db.ReadOnly(f.ctx, note, opts...))
			}
			return route
		}
		equal(f, "route", reads(4), "a b a b ")
		equal(f, "route with OnPrimary", reads(2, tx.OnPrimary), "P P ")

		route = ""
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error { return f.db.ReadOnly(ctx, note) }))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			f.fails(f.db.ReadOnly(ctx, f.notCalled, tx.OnPrimary), "OnPrimary in a replica's transaction")
			return f.db.ReadOnly(ctx, note, tx.OnPrimary, tx.RequiresNew)
		}))
		equal(f, "route of inner scopes", route, "P Pa ")

		a.Close()
		equal(f, "route without a", reads(3), "b b b ")
		b.Close()
		equal(f, "route without replicas", reads(2), "P P ")
		f.is(f.db.ReadOnly(f.ctx, f.inserts(1, nil)), tx.ErrReadOnly)
	}},
	{"Stats", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			return f.db.ReadOnly(ctx, func(ctx context.Context) error {
				return f.db.ReadOnly(ctx, func(ctx context.Context) error {
					return f.db.ReadOnly(ctx, func(context.Context) error {
						s := f.db.Stats()
						equal(f, "read-only, read-write, in use", [3]int{s.ReadOnly, s.ReadWrite, f.inUse()}, [3]int{2, 1, 3})
						return nil
					}, tx.RequiresNew)
				}, tx.RequiresNew)
			})
		}))
	}},
}
