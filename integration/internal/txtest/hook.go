package txtest

import (
	"context"
	"time"

	"github.com/rolint/rolint/tx"
)

// A journal records the order in which hooks run.
type journal string

func (j *journal) hook(name journal) func(context.Context) {
	return func(context.Context) { *j += name }
}

var hookCases = []testCase{
	{"HookRunsAfterRelease", func(f *fixture) {
		type key struct{}
		f.pool.SetMaxOpenConns(1)
		f.ok(f.db.Run(context.WithValue(f.ctx, key{}, "kept"), func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(ctx context.Context) {
				equal(f, "connections in use", f.pool.Stats().InUse, 0)
				equal(f, "InTx", f.db.InTx(ctx), false)
				equal(f, "the caller's value", ctx.Value(key{}), "kept")
				got, _ := ctx.Deadline()
				want, _ := f.ctx.Deadline()
				equal(f, "the deadline", got, want)
				f.wantCommitted(1)
				f.ok(f.insert(ctx, 2))
				f.ok(f.db.Run(ctx, f.inserts(3, nil)))
			})
			return f.insert(ctx, 1)
		}, tx.Timeout(time.Minute)))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(ctx context.Context) { f.ok(f.insert(ctx, 4)) })
			return nil
		}))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, func(ctx context.Context) { f.ok(f.insert(ctx, 5)) })
			return nil
		}, tx.Supports))
		f.wantCommitted(1, 2, 3, 4, 5)
	}},
	{"HooksFollowTheirWork", func(f *fixture) {
		var j journal
		adds := func(name journal, result error) func(context.Context) error {
			return func(ctx context.Context) error { f.db.AfterCommit(ctx, j.hook(name)); return result }
		}
		f.db.AfterCommit(f.ctx, j.hook("a"))
		f.is(f.db.Run(f.ctx, adds("X", errBoom)), errBoom)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.db.AfterCommit(ctx, j.hook("d"))
			f.ok(f.db.Run(ctx, adds("e", nil)))
			f.ok(f.db.Run(ctx, adds("f", nil), tx.Nested))
			f.is(f.db.Run(ctx, func(ctx context.Context) error {
				f.ok(f.db.Run(ctx, adds("Y", nil), tx.Nested))
				return adds("Z", errBoom)(ctx)
			}, tx.Nested), errBoom)
			f.ok(f.db.Run(ctx, adds("b", nil), tx.RequiresNew))
			f.ok(f.db.Run(ctx, adds("c", nil), tx.NotSupported))
			equal(f, "hooks before the commit", j, "abc")
			return adds("g", nil)(ctx)
		}))
		equal(f, "hooks", j, "abcdefg")
	}},
	{"HookOfInnerTransactionIsFreeOfTheOuter", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.db.Run(ctx, func(ctx context.Context) error {
				f.db.AfterCommit(ctx, func(ctx context.Context) { f.ok(f.insert(ctx, 1)) })
				return nil
			}, tx.RequiresNew))
			return errBoom
		}), errBoom)
		f.wantCommitted(1)
	}},
	{"LateHook", func(f *fixture) {
		for result, want := range map[error]journal{nil: "a", errBoom: ""} {
			var j journal
			var released, undone context.Context
			f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
				f.db.Run(ctx, func(ctx context.Context) error { released = ctx; return nil }, tx.Nested)
				f.db.Run(ctx, func(ctx context.Context) error { undone = ctx; return errBoom }, tx.Nested)
				return result
			}), result)
			f.db.AfterCommit(released, j.hook("a"))
			f.db.AfterCommit(undone, j.hook("X"))
			equal(f, "hooks", j, want)
		}
	}},
	{"HookPanicKeepsTheCommit", func(f *fixture) {
		equal(f, "the panic", recovered(func() {
			f.db.Run(f.ctx, func(ctx context.Context) error {
				f.db.AfterCommit(ctx, func(context.Context) { panic(errBoom) })
				return f.insert(ctx, 1)
			})
		}), any(errBoom))
		f.wantCommitted(1)
	}},
}
