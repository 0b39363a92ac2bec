package txtest

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"sync"

	"github.com/rolint/rolint/internal/sqlclass"
	"github.com/rolint/rolint/tx"
)

// race has two transactions read both counters and then, once both have read,
// each store their sum plus one in a counter of its own. The engine must refuse
// one of them. Errors of the write pass through report.
func (f *fixture) race(report func(error) error, opts ...tx.Option) (failed, hooks int) {
	f.setUp("UPDATE counters SET n = 0")
	var read, done sync.WaitGroup
	var mu sync.Mutex
	read.Add(2)
	for id := 1; id <= 2; id++ {
		arrive := sync.OnceFunc(read.Done)
		done.Go(func() {
			defer arrive()
			err := f.db.Run(f.ctx, func(ctx context.Context) error {
				f.db.AfterCommit(ctx, func(context.Context) { mu.Lock(); hooks++; mu.Unlock() })
				var sum int
				if err := f.db.QueryRowContext(ctx, "SELECT sum(n) FROM counters").Scan(&sum); err != nil {
					return err
				}
				arrive()
				read.Wait()
				return f.db.Run(ctx, func(ctx context.Context) error {
					_, err := f.db.ExecContext(ctx, fmt.Sprintf("UPDATE counters SET n = %d WHERE id = %d", sum+1, id))
					return report(err)
				})
			}, opts...)
			if err != nil {
				mu.Lock()
				failed++
				mu.Unlock()
			}
		})
	}
	done.Wait()
	return failed, hooks
}

var retryCases = []testCase{
	{"Retry", func(f *fixture) {
		f.createCounters()
		serializable := tx.Isolation(sql.LevelSerializable)
		reports := map[string]func(error) error{
			"returned": func(err error) error { return err },
			"replaced": func(err error) error {
				if err != nil {
					return errBoom
				}
				return nil
			},
		}
		if f.Dialect != sqlclass.SQLite { // where the transaction survives, and would commit
			reports["ignored"] = func(error) error { return nil }
		}
		for name, report := range reports {
			failed, _ := f.race(report, serializable)
			equal(f, "failures without Retry, the error "+name, failed, 1)
			failed, hooks := f.race(report, serializable, tx.Retry(20))
			equal(f, "failures and hooks, the error "+name, [2]int{failed, hooks}, [2]int{0, 2})
			var sum int
			f.ok(f.peer.QueryRowContext(f.ctx, "SELECT sum(n) FROM counters").Scan(&sum))
			equal(f, "the sum", sum, 3)
		}
	}},
	{"RetryOfADeadlock", func(f *fixture) {
		if f.Dialect == sqlclass.SQLite {
			f.Skip("no row locks")
		}
		f.createCounters()
		var first, done sync.WaitGroup
		first.Add(2)
		var errs [2]error
		for i := range errs {
			arrive := sync.OnceFunc(first.Done)
			done.Go(func() {
				errs[i] = f.db.Run(f.ctx, func(ctx context.Context) error {
					add := "UPDATE counters SET n = n + 1 WHERE id = " + f.param()
					_, err1 := f.db.ExecContext(ctx, add, 1+i)
					arrive()
					first.Wait()
					_, err2 := f.db.ExecContext(ctx, add, 2-i)
					return errors.Join(err1, err2, f.insert(ctx, i))
				}, tx.Retry(20))
			})
		}
		done.Wait()
		f.ok(errors.Join(errs[:]...))
		f.wantCommitted(0, 1)
	}},
	{"OtherFailuresAreNotRetried", func(f *fixture) {
		f.setUp(insertSQL(1))
		calls := 0
		f.fails(f.db.Run(f.ctx, func(ctx context.Context) error { calls++; return f.insert(ctx, 1) }, tx.Retry(3)), "a duplicate key")
		equal(f, "calls", calls, 1)
	}},
}
