package txtest

import (
	"context"
	"database/sql"

	"github.com/rolint/rolint/tx"
)

var savepointCases = []testCase{
	{"SavepointUndoesOnlyItsOwn", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			f.is(f.db.Run(ctx, func(ctx context.Context) error {
				f.ok(f.db.Run(ctx, f.inserts(2, nil), tx.Nested))
				return errBoom
			}, tx.Nested), errBoom)
			return f.db.Run(ctx, func(ctx context.Context) error {
				f.ok(f.insert(ctx, 3))
				f.is(f.db.Run(ctx, f.inserts(4, errBoom), tx.Nested), errBoom)
				return f.insert(ctx, 5)
			}, tx.Nested)
		}))
		f.wantCommitted(1, 3, 5)
	}},
	{"SavepointRecoversFromAFailedStatement", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.ok(f.insert(ctx, 1))
			f.fails(f.db.Run(ctx, f.inserts(1, nil), tx.Nested), "a duplicate key")
			// PostgreSQL refuses to release this one, the others do not.
			f.db.Run(ctx, func(ctx context.Context) error {
				f.fails(f.insert(ctx, 1), "a duplicate key")
				return nil
			}, tx.Nested)
			return f.insert(ctx, 2)
		}))
		f.wantCommitted(1, 2)
	}},
	{"SavepointBoundsRollbackOnly", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.is(f.db.Run(ctx, func(ctx context.Context) error {
				f.is(f.db.Run(ctx, f.inserts(1, errBoom)), errBoom)
				return nil
			}, tx.Nested), tx.ErrRollbackOnly, errBoom)
			f.is(f.db.Run(ctx, func(ctx context.Context) error {
				return f.db.ReadOnly(ctx, f.inserts(2, nil))
			}, tx.Nested), tx.ErrReadOnly)
			return f.insert(ctx, 3)
		}))
		f.wantCommitted(3)
	}},
	{"SavepointKeepsAnEarlierMark", func(f *fixture) {
		f.is(f.db.Run(f.ctx, func(ctx context.Context) error {
			f.is(f.db.Run(ctx, f.inserts(1, errBoom)), errBoom)
			f.is(f.db.Run(ctx, f.inserts(2, sql.ErrNoRows), tx.Nested), sql.ErrNoRows)
			return nil
		}), tx.ErrRollbackOnly, errBoom)
		f.wantCommitted()
	}},
	{"SavepointPanic", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			equal(f, "the panic", recovered(func() {
				f.db.Run(ctx, func(ctx context.Context) error { panic(f.inserts(1, errBoom)(ctx)) }, tx.Nested)
			}), any(errBoom))
			return f.insert(ctx, 2)
		}))
		f.wantCommitted(2)
	}},
	{"SavepointCancel", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(ctx context.Context) error {
			inner, cancel := context.WithCancel(ctx)
			defer cancel()
			f.is(f.db.Run(inner, func(ctx context.Context) error {
				defer cancel()
				return f.insert(ctx, 1)
			}, tx.Nested), context.Canceled)
			return f.insert(ctx, 2)
		}))
		f.wantCommitted(2)
	}},
	{"SavepointOwnsTheTransaction", func(f *fixture) {
		f.ok(f.db.Run(f.ctx, func(outer context.Context) error {
			var kept context.Context
			f.ok(f.db.Run(outer, func(ctx context.Context) error {
				kept = ctx
				f.fails(f.insert(outer, 1), "a statement beside an open savepoint")
				f.fails(f.db.Run(outer, f.notCalled, tx.Nested), "a savepoint beside an open one")
				return f.insert(ctx, 2)
			}, tx.Nested))
			f.is(f.insert(kept, 3), sql.ErrTxDone)
			return f.insert(outer, 4)
		}))
		f.wantCommitted(2, 4)
	}},
}
