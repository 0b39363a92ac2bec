// Only the down migration defines a routine that writes.
package a

import (
	"context"
	"database/sql"
)

func Check(db *sql.DB) {
	tx, _ := db.BeginTx(context.Background(), &sql.TxOptions{ReadOnly: true})
	defer tx.Rollback()
	tx.Exec("SELECT refill_carts()") // reported only without the guess
}
