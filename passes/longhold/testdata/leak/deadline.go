package leak

import (
	"context"
	"database/sql"
	"time"
)

func withDeadline(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, time.Minute)
}

// DeadlineFromHelper is rolled back by its cancel function, which a helper made.
func DeadlineFromHelper(ctx context.Context, db *sql.DB) error {
	ctx, cancel := withDeadline(ctx)
	defer cancel()
	tx, err := db.BeginTx(ctx, nil)
	if err != nil {
		return err
	}
	if _, err := tx.Exec("DELETE FROM orders"); err != nil {
		return err
	}
	return tx.Commit()
}
