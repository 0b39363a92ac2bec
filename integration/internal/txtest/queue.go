package txtest

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rolint/rolint/tx"
)

var queueCases = []testCase{
	{"InnerScopesComeFirst", func(f *fixture) {
		const callers, each = 60, 5
		f.db = tx.New(f.pool)
		f.pool.SetMaxOpenConns(6)
		read := f.ways("SELECT 1")[2]
		within := func(mode tx.Option, fn func(context.Context) error) func(context.Context) error {
			return func(ctx context.Context) error {
				time.Sleep(time.Millisecond)
				return f.db.Run(ctx, fn, mode)
			}
		}
		for name, inner := range map[string]func(context.Context) error{
			"RequiresNew":       within(tx.RequiresNew, read),
			"NotSupported":      within(tx.NotSupported, read),
			"RequiresNew twice": within(tx.RequiresNew, within(tx.RequiresNew, read)),
		} {
			var refused atomic.Int64
			var wg sync.WaitGroup
			for range callers {
				wg.Go(func() {
					for range each {
						if err := f.db.Run(f.ctx, inner); errors.Is(err, tx.ErrPoolDeadlock) {
							refused.Add(1)
						} else if err != nil {
							f.Error(err)
						}
					}
				})
			}
			wg.Wait()
			if n := refused.Load(); n > callers*each/20 {
				f.Errorf("%s: %d of %d calls were refused", name, n, callers*each)
			}
		}
		// With the rush over, nothing is kept in reserve.
		all := []method{f.db.Run, f.db.Run, f.db.Run, f.db.Run, f.db.Run, f.db.Run}
		equal(f, "deadlocks", f.together(all, func(context.Context, int) error { return nil }), 0)
	}},
}
