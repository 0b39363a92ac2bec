// Package mode asks for propagation modes that hold, and that cannot.
package mode

import (
	"context"

	"github.com/rolint/rolint/tx"
)

func nothing(context.Context) error { return nil }

func Without(db *tx.DB) {
	db.Run(context.Background(), nothing, tx.Mandatory) // want `propagation/mode`
	db.Run(context.Background(), nothing, tx.Never)
}

func Unknown(ctx context.Context, db *tx.DB) { db.Run(ctx, nothing, tx.Mandatory) }

func Inside(ctx context.Context, db *tx.DB) error {
	return db.Run(ctx, func(ctx context.Context) error {
		db.Run(ctx, nothing, tx.Mandatory)
		db.Run(ctx, nothing, tx.Nested)
		db.Run(ctx, nothing, tx.RequiresNew)
		db.Run(ctx, nothing, tx.Never) // want `propagation/mode`
		if !db.InTx(ctx) {
			db.Run(ctx, nothing, tx.Never)
		}
		return db.Run(ctx, func(ctx context.Context) error {
			db.ExecContext(ctx, "DELETE FROM a")
			return db.Run(ctx, nothing, tx.Mandatory) // want `propagation/mode`
		}, tx.NotSupported)
	})
}

func Guarded(ctx context.Context, db *tx.DB) error {
	return db.ReadOnly(ctx, func(ctx context.Context) error {
		if !db.IsReadOnly(ctx) {
			db.ExecContext(ctx, "DELETE FROM a")
		}
		return nil
	})
}
