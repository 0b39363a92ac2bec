package join

import (
	"context"
	"database/sql"

	"github.com/rolint/rolint/tx"
)

func ByHand(ctx context.Context, db *sql.DB) {
	t, _ := db.BeginTx(ctx, &sql.TxOptions{ReadOnly: true})
	defer t.Rollback()
	save(context.WithValue(ctx, key{}, t), db) // want `joins a read-only transaction`
	t.Exec("DELETE FROM a")
}

func ReadWrite(ctx context.Context, db *sql.DB) {
	t, _ := db.Begin()
	defer t.Rollback()
	save(context.WithValue(ctx, key{}, t), db)
}

type key struct{}

func save(ctx context.Context, db *sql.DB) {
	t, ok := ctx.Value(key{}).(*sql.Tx)
	if !ok {
		t, _ = db.Begin()
		defer t.Commit()
	}
	t.Exec("DELETE FROM b")
}

func nothing(context.Context) error { return nil }

func Scopes(ctx context.Context, db *tx.DB) {
	db.ReadOnly(ctx, func(ctx context.Context) error {
		db.Run(ctx, nothing, tx.RequiresNew)
		return db.Run(ctx, purge(db)) // want `joins a read-only transaction`
	})
}

func purge(db *tx.DB) func(context.Context) error {
	return func(ctx context.Context) error {
		_, err := db.ExecContext(ctx, "DELETE FROM a")
		return err
	}
}
