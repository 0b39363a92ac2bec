package txtest

import (
	"context"
	"time"

	"github.com/rolint/rolint/tx"
)

var routingCases = []testCase{
	{"StayOnPrimary", func(f *fixture) {
		replica := f.newPool()
		f.db = tx.New(f.pool, tx.WithReplicas(replica))
		onReplica := func(ctx context.Context) (on bool) {
			f.ok(f.db.ReadOnly(ctx, func(context.Context) error {
				on = replica.Stats().InUse > 0
				return nil
			}))
			return on
		}
		equal(f, "on the replica", onReplica(f.ctx), true)
		equal(f, "on the replica under StayOnPrimary", onReplica(tx.StayOnPrimary(f.ctx)), false)
		equal(f, "on the replica when also detached", onReplica(tx.Detach(tx.StayOnPrimary(f.ctx))), false)

		hook := func(ctx context.Context) { equal(f, "a hook on the replica", onReplica(ctx), false) }
		f.db.AfterCommit(f.ctx, hook)
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error { f.db.AfterCommit(ctx, hook); return nil }))
		f.ok(f.db.ReadOnly(f.ctx, func(ctx context.Context) error {
			f.fails(f.db.ReadOnly(tx.StayOnPrimary(ctx), f.notCalled), "joining a replica's transaction")
			return nil
		}))
	}},
	{"Detach", func(f *fixture) {
		type key struct{}
		other := tx.New(f.pool)
		var background context.Context
		f.ok(f.db.ReadOnly(context.WithValue(f.ctx, key{}, "kept"), func(ctx context.Context) error {
			return other.Run(ctx, func(ctx context.Context) error {
				background = tx.Detach(ctx)
				equal(f, "in a scope", f.db.InTx(background) || f.db.IsReadOnly(background) || other.InTx(background), false)
				return nil
			})
		}, tx.Timeout(time.Minute)))
		equal(f, "the value", background.Value(key{}), "kept")
		f.ok(f.insert(background, 1))
		f.is(f.db.Run(background, f.inserts(2, errBoom)), errBoom)
		f.wantCommitted(1)
	}},
}
