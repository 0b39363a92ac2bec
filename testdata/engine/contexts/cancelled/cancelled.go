// The helper cancels the context of BeginTx as it returns, which rolls the transaction back.
package cancelled

import (
	"context"
	"database/sql"
	"time"
)

func begin(ctx context.Context, db *sql.DB) (*sql.Tx, error) {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	return db.BeginTx(ctx, nil)
}

func Cool(ctx context.Context, db *sql.DB) error {
	tx, err := begin(ctx, db)
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.ExecContext(ctx, "UPDATE kilns SET hot = false"); err != nil { // want `propagation/escape`
		return err
	}
	return tx.Commit()
}
