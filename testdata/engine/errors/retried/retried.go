// Begin is tried a second time only if the first failed with a particular error.
// errors.Is is false for a nil error, so no transaction is open at the second try.
package retried

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
)

func Clear(ctx context.Context, db *sql.DB) error {
	tx, err := db.BeginTx(ctx, nil)
	if errors.Is(err, driver.ErrBadConn) {
		tx, err = db.BeginTx(ctx, nil)
	}
	if err != nil {
		return err
	}
	defer tx.Rollback()
	if _, err := tx.ExecContext(ctx, "DELETE FROM stock WHERE n = 0"); err != nil {
		return err
	}
	return tx.Commit()
}
