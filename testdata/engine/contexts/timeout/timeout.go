// The timeout is on the statement, not on the transaction, so cancelling it rolls nothing back.
package timeout

import (
	"context"
	"database/sql"
	"time"
)

func Retire(ctx context.Context, db *sql.DB, id int) error {
	ctx, cancel := context.WithTimeout(ctx, 3*time.Second)
	defer cancel()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if _, err := tx.ExecContext(ctx, "UPDATE kilns SET retired = true WHERE id = $1", id); err != nil {
		return err // want `longhold/leak`
	}
	return tx.Commit()
}
