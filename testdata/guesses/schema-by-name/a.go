// Only the migration says that the routine writes.
package a

import (
	"context"
	"database/sql"
)

func Check(db *sql.DB) {
	tx, _ := db.BeginTx(context.Background(), &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	tx.Exec("SELECT empty_carts()") // reported only with the guess
}
